#pragma once

#include "core/geometry/epsilon.h"
#include "core/geometry/path.h"

#include <optional>

namespace tawami {

enum class CurveFamily : unsigned char {
    /// Lines and polynomial cubics.
    Cubic,
    /// Lines and Saito and Hosaka's rational quadratics, whose weights may be zero or negative.
    Conic,
};

/// The search is a heuristic either way, and a fit with fewer segments may exist.
enum class FitAim : unsigned char {
    /// Searches long for segments to save, and uses up the tolerance.
    FewSegments,
    /// Keeps straight edges straight and corners sharp, and stops searching sooner.
    TrueShape,
};

struct FitOptions {
    CurveFamily family = CurveFamily::Cubic;
    /// The greatest distance, both ways, between the result and the input. Must be positive.
    double tolerance = 0.5;
    /// A segment is added wherever it lowers the sum of squared errors, in squared tolerances, by
    /// more than 1 / fidelity. So at 0, only the tolerance adds segments.
    double fidelity = 0;
    /// Joins that turn by less than this are made smooth.
    double cornerAngle = radiansFromDegrees(20);
    /// Left out, it is TrueShape if any fidelity is asked for.
    std::optional<FitAim> aim{};
};

/// Few segments that follow the polyline through `points`. Open ends are kept exactly. A single
/// point gives a line of no length. Time is in proportion to the polyline's length over the
/// tolerance. Throws std::invalid_argument without points.
Contour fitCurves(std::span<const Vec2> points, bool closed, const FitOptions& options);

} // namespace tawami
