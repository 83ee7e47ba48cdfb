#include "core/geometry/measure.h"

#include "core/geometry/detail/bernstein.h"
#include "core/geometry/epsilon.h"

#include <optional>

namespace tawami {

namespace {

/// Gravesen's estimate from the chord and the control polygon, if the two agree.
template <class ControlAt>
std::optional<double> gravesenLength(int degree, const ControlAt& control) {
    constexpr double kAgreement = 0.003;
    const double chord = distance(control(0), control(degree));
    double polygon = 0;
    for (int i = 0; i < degree; ++i)
        polygon += distance(control(i), control(i + 1));
    if (!(polygon - chord <= kAgreement * polygon))
        return std::nullopt;
    return (2 * chord + (degree - 1) * polygon) / (degree + 1);
}

double arcLengthWithin(const Bezier& curve, int halvings) {
    const auto estimate = gravesenLength(curve.degree(), [&](int i) { return curve.point(i); });
    if (estimate && curve.hasPositiveWeights())
        return *estimate;
    if (halvings == 0)
        return distance(curve.start(), curve.end());
    const auto [front, back] = split(curve, 0.5);
    return arcLengthWithin(front, halvings - 1) + arcLengthWithin(back, halvings - 1);
}

/// The same without weights, which is many times as quick: a pull measures at every frame.
double arcLengthWithin(detail::FixedBernstein<Vec2, 3> cubic, int halvings) {
    if (const auto estimate = gravesenLength(3, [&](int i) { return cubic[i]; }))
        return *estimate;
    if (halvings == 0)
        return distance(cubic[0], cubic[3]);
    const auto front = detail::splitOffFront(cubic, 0.5);
    return arcLengthWithin(front, halvings - 1) + arcLengthWithin(cubic, halvings - 1);
}

double startCurvature(const Bezier& curve) {
    const int degree = curve.degree();
    if (degree == 1)
        return 0;
    const Vec2 first = detail::lifted(curve.controls()[1], curve.start()).xy;
    const Vec2 second = detail::lifted(curve.controls()[2], curve.start()).xy;
    if (length(first) <= kDistanceEpsilon)
        return 0;
    return (degree - 1.0) / degree * curve.weight(0) * cross(first, second) /
           std::pow(length(first), 3);
}

} // namespace

double arcLength(const Bezier& curve) {
    // Only a cusp goes this deep.
    constexpr int kMostHalvings = 10;
    if (curve.degree() != 3 || curve.isRational())
        return arcLengthWithin(curve, kMostHalvings);
    detail::FixedBernstein<Vec2, 3> cubic(3);
    for (int i = 0; i <= 3; ++i)
        cubic[i] = curve.point(i) - curve.start();
    return arcLengthWithin(cubic, kMostHalvings);
}

double arcLength(const Contour& contour) {
    double sum = 0;
    for (const Segment& segment : contour.segments)
        sum += arcLength(segment.curve);
    return sum;
}

double parameterAtLength(const Bezier& curve, double length) {
    const double whole = arcLength(curve);
    if (length <= 0 || length >= whole)
        return length <= 0 ? 0 : 1;
    return detail::bracketedRoot(
        [&](double u) {
            return detail::ValueAndSlope<double>{arcLength(split(curve, u).first) - length,
                                                 tawami::length(derivativeAt(curve, u))};
        },
        length / whole);
}

double curvatureAt(const Bezier& curve, double u) {
    // The longer part keeps more digits.
    const auto [front, back] = split(curve, u);
    return u < 0.5 ? startCurvature(back) : -startCurvature(reversed(front));
}

} // namespace tawami
