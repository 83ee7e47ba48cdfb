#include "core/geometry/cubics.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/conic.h"

namespace tawami {

namespace {

/// Stops the halving where a tolerance is finer than the coordinates' digits.
constexpr int kMaxHalvings = 12;

/// Halves a curve where its two parts are about equally hard to approximate.
std::pair<Bezier, Bezier> halve(Bezier curve) {
    // Equal end weights describe the same shape with a more even parameter.
    const int n = curve.degree();
    const double first = curve.weight(0);
    const double ratio = std::pow(first / curve.weight(n), 1.0 / n);
    double factor = 1 / first;
    for (ControlPoint& control : curve.controls()) {
        if (control.isDirection())
            control.position = factor * control.position;
        control.weight *= factor;
        factor *= ratio;
    }
    return split(curve, 0.5);
}

/// The cubic with the same ends and end tangents.
Bezier matchingCubic(const Bezier& curve) {
    const Vec2 a = curve.start();
    const Vec2 b = curve.end();
    if (curve.degree() == 2 && curve.hasPositiveWeights()) {
        // This reach makes the cubic pass through the conic's shoulder.
        const double weight = standardWeight(curve);
        const double reach = 4 * weight / (3 * (1 + weight));
        return {a, lerp(a, curve.point(1), reach), lerp(b, curve.point(1), reach), b};
    }
    return {a, a + derivativeAt(curve, 0) / 3, b - derivativeAt(curve, 1) / 3, b};
}

void appendCubics(const Bezier& curve, double tolerance, int depth, std::vector<Bezier>& cubics) {
    constexpr double kSamplingMargin = 0.8;
    const Bezier cubic = matchingCubic(curve);
    if (depth == kMaxHalvings || deviation(curve, cubic) <= kSamplingMargin * tolerance) {
        cubics.push_back(cubic);
        return;
    }
    const auto [front, back] = halve(curve);
    appendCubics(front, tolerance, depth + 1, cubics);
    appendCubics(back, tolerance, depth + 1, cubics);
}

bool hugsChord(const Bezier& curve, double tolerance) {
    const Bezier chord{curve.start(), curve.end()};
    return std::ranges::all_of(curve.controls(), [&](const ControlPoint& control) {
        return control.weight > 0 && closestPoint(chord, control.position).distance <= tolerance;
    });
}

void appendChords(const Bezier& curve, double tolerance, int depth, std::vector<Vec2>& points) {
    if (depth == kMaxHalvings || hugsChord(curve, tolerance)) {
        points.push_back(curve.end());
        return;
    }
    const auto [front, back] = halve(curve);
    appendChords(front, tolerance, depth + 1, points);
    appendChords(back, tolerance, depth + 1, points);
}

} // namespace

std::vector<Bezier> toCubics(const Bezier& curve, double tolerance) {
    if (curve.degree() == 1)
        return {Bezier{curve.start(), curve.end()}};
    if (curve.degree() <= 3 && !curve.isRational())
        return {elevated(curve, 3)};
    std::vector<Bezier> cubics;
    appendCubics(curve, tolerance, 0, cubics);
    return cubics;
}

void appendFlattened(const Bezier& curve, double tolerance, std::vector<Vec2>& points) {
    appendChords(curve, tolerance, 0, points);
}

double deviation(const Bezier& a, const Bezier& b) {
    constexpr int kSamplesPerDegree = 4;
    const int samples = kSamplesPerDegree * std::max(a.degree(), b.degree());
    double worst = 0;
    for (int i = 0; i <= samples; ++i) {
        // Denser near the ends, where uneven weights pack much of a curve's length.
        const double t = static_cast<double>(i) / samples;
        const double u = t * t * (3 - 2 * t);
        worst = std::max({worst, closestPoint(a, pointAt(b, u)).distance,
                          closestPoint(b, pointAt(a, u)).distance});
    }
    return worst;
}

} // namespace tawami
