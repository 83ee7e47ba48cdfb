#include "core/geometry/measure.h"

#include "core/geometry/detail/bernstein.h"
#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

/// Gravesen's estimate from the chord and the control polygon, halving until the two agree.
double arcLengthWithin(const Bezier& curve, int halvings) {
    constexpr double kAgreement = 0.003;
    const int degree = curve.degree();
    const double chord = distance(curve.start(), curve.end());
    double polygon = 0;
    for (int i = 0; i < degree; ++i)
        polygon += distance(curve.point(i), curve.point(i + 1));
    if (curve.hasPositiveWeights() && polygon - chord <= kAgreement * polygon)
        return (2 * chord + (degree - 1) * polygon) / (degree + 1);
    if (halvings == 0)
        return chord;
    const auto [front, back] = split(curve, 0.5);
    return arcLengthWithin(front, halvings - 1) + arcLengthWithin(back, halvings - 1);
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
    return arcLengthWithin(curve, kMostHalvings);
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
