#include "core/geometry/bezier.h"

#include "core/geometry/bernstein.h"
#include "core/geometry/epsilon.h"

#include <stdexcept>
#include <string>

namespace tawami {

namespace {

Bezier curveFrom(const HomogeneousCurve& lifted, Vec2 origin) {
    std::array<ControlPoint, kMaxDegree + 1> controls;
    for (int i = 0; i <= lifted.degree(); ++i)
        controls[i] = lowered(lifted[i], origin);
    return Bezier(std::span<const ControlPoint>(controls).first(lifted.degree() + 1));
}

/// The direction from the first control to the next one that lies elsewhere.
template <class Iterator>
Vec2 leavingDirection(Iterator first, Iterator last) {
    // Far from the origin, rounding errors outgrow the usual epsilon.
    constexpr double kGrowthWithDistance = 1e-6;
    const Vec2 node = first->position;
    const double noise = kDistanceEpsilon * std::max(1.0, kGrowthWithDistance * length(node));
    for (++first; first != last; ++first) {
        const Vec2 arm = lifted(*first, node).xy;
        if (length(arm) > noise)
            return normalized(arm);
    }
    return {};
}

} // namespace

Bezier::Bezier(std::initializer_list<Vec2> points) : Bezier(std::span(points)) {}

Bezier::Bezier(std::span<const Vec2> points) {
    setPointCount(points.size());
    std::ranges::transform(points, controls().begin(), [](Vec2 p) { return ControlPoint{p}; });
}

Bezier::Bezier(std::span<const ControlPoint> controls) {
    setPointCount(controls.size());
    std::ranges::copy(controls, this->controls().begin());
}

Bezier Bezier::conic(Vec2 start, Vec2 middle, Vec2 end, double weight) {
    Bezier curve{start, middle, end};
    curve.controls()[1].weight = weight;
    return curve;
}

void Bezier::setPointCount(std::size_t count) {
    if (count < 2 || count > kMaxDegree + 1)
        throw std::invalid_argument("a segment needs 2 to " + std::to_string(kMaxDegree + 1) +
                                    " points, not " + std::to_string(count));
    m_degree = static_cast<int>(count) - 1;
    if (count > m_small.size())
        m_large.resize(count);
}

bool operator==(const Bezier& a, const Bezier& b) {
    return std::ranges::equal(a.controls(), b.controls());
}

bool isBounded(const Bezier& curve) {
    if (curve.hasPositiveWeights())
        return true;
    // A denominator that only touches zero has no sign change, hence the margin.
    constexpr double kMargin = 1e-9;
    const double margin = kMargin * std::max(curve.weight(0), curve.weight(curve.degree()));
    Polynomial denominator(curve.degree());
    for (int i = 0; i <= curve.degree(); ++i)
        denominator[i] = curve.weight(i) - margin;
    bool positive = denominator[0] > 0;
    forEachCrossing(denominator, [&](double, bool) { positive = false; });
    return positive;
}

Vec2 pointAt(const Bezier& curve, double u) {
    if (u == 1)
        return curve.end();
    // Horner's scheme for the Bernstein form, relative to the start to keep digits.
    const int n = curve.degree();
    const Vec2 origin = curve.start();
    Homogeneous sum{{}, curve.weight(0)};
    double power = 1;
    for (int i = 1; i <= n; ++i) {
        power *= u;
        sum = (1 - u) * sum + power * kBinomials[n][i] * lifted(curve.controls()[i], origin);
    }
    return origin + sum.xy / sum.w;
}

Vec2 derivativeAt(const Bezier& curve, double u) {
    const auto [value, slope] = evaluate(lifted(curve, curve.start()), u);
    return (value.w * slope.xy - slope.w * value.xy) / (value.w * value.w);
}

Vec2 startTangent(const Bezier& curve) {
    return leavingDirection(curve.controls().begin(), curve.controls().end());
}

Vec2 endTangent(const Bezier& curve) {
    return -leavingDirection(curve.controls().rbegin(), curve.controls().rend());
}

ControlValues basisAt(const Bezier& curve, double u) {
    const int n = curve.degree();
    ControlValues basis{};
    double power = 1;
    for (int i = 0; i <= n; ++i, power *= u)
        basis[i] = kBinomials[n][i] * power;
    double denominator = 0;
    power = 1;
    for (int i = n; i >= 0; --i, power *= 1 - u) {
        basis[i] *= power;
        denominator += basis[i] * curve.weight(i);
    }
    for (int i = 0; i <= n; ++i)
        basis[i] *= (curve.controls()[i].isDirection() ? 1 : curve.weight(i)) / denominator;
    return basis;
}

std::pair<Bezier, Bezier> split(const Bezier& curve, double u) {
    // Most curves are these, and need no homogeneous form.
    if (curve.degree() == 3 && !curve.isRational()) {
        // In this form, what is level stays exactly so.
        const auto between = [u](Vec2 a, Vec2 b) { return a + u * (b - a); };
        const Vec2 middle = between(curve.point(1), curve.point(2));
        const Vec2 first = between(curve.start(), curve.point(1));
        const Vec2 last = between(curve.point(2), curve.end());
        const Vec2 arriving = between(first, middle);
        const Vec2 leaving = between(middle, last);
        std::pair parts{curve, curve};
        for (int i = 1; const Vec2 point : {first, arriving, between(arriving, leaving)})
            parts.first.setPoint(i++, point);
        for (int i = 0; const Vec2 point : {parts.first.end(), leaving, last})
            parts.second.setPoint(i++, point);
        return parts;
    }
    HomogeneousCurve back = lifted(curve, curve.start());
    const HomogeneousCurve front = splitOffFront(back, u);
    std::pair parts{curveFrom(front, curve.start()), curveFrom(back, curve.start())};
    parts.second.setEnd(curve.end());
    return parts;
}

Bezier portion(const Bezier& curve, double from, double to) {
    const Vec2 origin = curve.start();
    Bezier part = curveFrom(restricted(lifted(curve, origin), from, to), origin);
    part.setStart(pointAt(curve, from));
    part.setEnd(pointAt(curve, to));
    return part;
}

Bezier reversed(Bezier curve) {
    std::ranges::reverse(curve.controls());
    return curve;
}

Bezier transformed(Bezier curve, const Affine& map) {
    for (ControlPoint& control : curve.controls()) {
        control.position =
            control.isDirection() ? map.mapVector(control.position) : map.map(control.position);
    }
    return curve;
}

Bezier elevated(const Bezier& curve, int degree) {
    if (curve.degree() >= std::min(degree, kMaxDegree))
        return curve;
    HomogeneousCurve points = lifted(curve, curve.start());
    while (points.degree() < std::min(degree, kMaxDegree)) {
        const int n = points.order++;
        points[n] = points[n - 1];
        for (int i = n - 1; i > 0; --i)
            points[i] = points[i] + (static_cast<double>(i) / n) * (points[i - 1] - points[i]);
    }
    Bezier result = curveFrom(points, curve.start());
    result.setEnd(curve.end());
    return result;
}

} // namespace tawami
