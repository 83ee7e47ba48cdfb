#pragma once

#include "core/geometry/bspline.h"

namespace tawami {

struct SplineSample {
    double parameter = 0;
    Vec2 point;
    double weight = 1;
};

/// The spline on the same knots that is nearest to the samples in the least-squares sense. On a
/// closed spline, parameters up to a period out of range wrap round. Nothing without samples.
std::optional<BSpline> withFittedPoints(BSpline spline, std::span<const SplineSample> samples);

} // namespace tawami
