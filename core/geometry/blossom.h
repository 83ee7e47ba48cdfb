#pragma once

#include "core/geometry/bspline.h"

namespace tawami {

/// The index of the knot that starts the non-empty span holding `parameter`, or the nearest one.
inline std::size_t spanAt(const BSpline& spline, double parameter) {
    const auto knots = std::span(spline.knots).first(spline.points.size());
    const auto after =
        parameter < spline.lastParameter()
            ? std::ranges::upper_bound(knots, std::max(parameter, spline.firstParameter()))
            : std::ranges::lower_bound(knots, spline.lastParameter());
    return static_cast<std::size_t>(after - knots.begin()) - 1;
}

/// The Cox–de Boor recurrence for the basis functions of points `span - degree` to `span`.
inline ControlValues basisInSpan(std::span<const double> knots, int degree, std::size_t span,
                                 double parameter) {
    ControlValues values{1};
    for (int level = 1; level <= degree; ++level) {
        double carried = 0;
        for (int i = 0; i < level; ++i) {
            const double low = knots[span + i + 1 - level];
            const double high = knots[span + i + 1];
            const double term = values[i] / (high - low);
            values[i] = carried + (high - parameter) * term;
            carried = (parameter - low) * term;
        }
        values[level] = carried;
    }
    return values;
}

/// The polar form of one span's polynomial, at the first `degree` of `arguments`. At consecutive
/// knots of any knot vector it gives that vector's control point for the same curve.
inline Vec2 blossom(const BSpline& spline, std::size_t span, std::span<const double> arguments) {
    const int n = spline.degree;
    const std::size_t first = span - n;
    std::array<Vec2, kMaxDegree + 1> points;
    std::ranges::copy(std::span(spline.points).subspan(first, n + 1), points.begin());
    for (int level = 1; level <= n; ++level) {
        for (int i = n; i >= level; --i) {
            const double low = spline.knots[first + i];
            const double high = spline.knots[span + i + 1 - level];
            points[i] = lerp(points[i - 1], points[i], (arguments[level - 1] - low) / (high - low));
        }
    }
    return points[n];
}

} // namespace tawami
