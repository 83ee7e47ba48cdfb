#include "core/operations/snap/curve_spots.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

/// The points at which `measure(point - from, derivative)` changes its sign.
std::vector<Vec2> signChanges(const Bezier& curve, Vec2 from, double (*measure)(Vec2, Vec2)) {
    constexpr int kSamples = 16;
    constexpr int kHalvings = 44;
    const auto isPositive = [&](double u) {
        return measure(pointAt(curve, u) - from, derivativeAt(curve, u)) > 0;
    };
    std::vector<Vec2> points;
    for (int i = 0; i < kSamples; ++i) {
        double low = 1.0 * i / kSamples;
        double high = (i + 1.0) / kSamples;
        const bool startsPositive = isPositive(low);
        if (startsPositive == isPositive(high))
            continue;
        for (int step = 0; step < kHalvings; ++step) {
            const double middle = (low + high) / 2;
            (isPositive(middle) == startsPositive ? low : high) = middle;
        }
        points.push_back(pointAt(curve, low));
    }
    return points;
}

} // namespace

std::optional<Vec2> crossingNear(const Bezier& a, const Bezier& b, Vec2 near) {
    constexpr int kNewtonSteps = 8;
    constexpr double kLeastSine = 0.02;
    double u = closestPoint(a, near).u;
    double v = closestPoint(b, near).u;
    for (int step = 0; step < kNewtonSteps; ++step) {
        const Vec2 alongA = derivativeAt(a, u);
        const Vec2 alongB = derivativeAt(b, v);
        const double area = cross(alongA, alongB);
        if (std::abs(area) <= kLeastSine * length(alongA) * length(alongB))
            return std::nullopt;
        const Vec2 gap = pointAt(b, v) - pointAt(a, u);
        u = std::clamp(u + cross(gap, alongB) / area, 0.0, 1.0);
        v = std::clamp(v + cross(gap, alongA) / area, 0.0, 1.0);
    }
    return distance(pointAt(a, u), pointAt(b, v)) < kDistanceEpsilon ? std::optional(pointAt(a, u))
                                                                     : std::nullopt;
}

std::vector<Vec2> tangentPoints(const Bezier& curve, Vec2 from) {
    return curve.degree() == 1 ? std::vector<Vec2>() : signChanges(curve, from, cross);
}

std::vector<Vec2> normalPoints(const Bezier& curve, Vec2 from) {
    return signChanges(curve, from, dot);
}

} // namespace tawami
