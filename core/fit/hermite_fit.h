#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// How Ichida, Yoshimoto and Kiyono's method decides that it has enough knots.
enum class StopCriterion : unsigned char {
    /// Powell's test: the residuals in every interval look like noise.
    Trend,
    /// Akaike's criterion. It needs independent, normal errors, which outlines of images lack.
    Aic,
};

struct HermiteOptions {
    StopCriterion criterion = StopCriterion::Trend;
    /// Errors below this do not count. Without it, clean data would never look like noise.
    double resolution = 0;
    /// Lets the curve turn sharply where the points do. The paper's curve never does.
    bool keepsCorners = true;
};

/// The least-squares C¹ piecewise cubic over the chord length, with knots added one by one until
/// the criterion is met. Repeated points count once. Throws std::invalid_argument without points.
Contour fitHermite(std::span<const Vec2> points, bool closed, const HermiteOptions& options = {});

} // namespace tawami
