#include "core/geometry/bezier_clipping.h"

#include "core/geometry/bernstein.h"

namespace tawami {

namespace {

// Every curve below has been moved so that the query is the origin.

using Cubic = FixedBernstein<Vec2, 3>;
using Quintic = FixedBernstein<double, 5>;
using PolynomialCurve = Bernstein<Vec2, kMaxDegree>;

struct Range {
    double from = 0;
    double to = 1;

    [[nodiscard]] double width() const { return to - from; }
    [[nodiscard]] double at(double t) const { return from + t * width(); }
    [[nodiscard]] Range part(Range inner) const { return {at(inner.from), at(inner.to)}; }
};

Vec2 position(Vec2 p) {
    return p;
}
Vec2 position(Homogeneous p) {
    return p.xy / p.w;
}
Vec2 numerator(Vec2 p) {
    return p;
}
Vec2 numerator(Homogeneous p) {
    return p.xy;
}
double denominator(Vec2 /*p*/) {
    return 1;
}
double denominator(Homogeneous p) {
    return p.w;
}

/// The dot product of two vector polynomials.
template <class Result, class A, class B>
Result product(const A& a, const B& b) {
    Result result(a.degree() + b.degree());
    for (int i = 0; i <= a.degree(); ++i) {
        for (int j = 0; j <= b.degree(); ++j) {
            result[i + j] +=
                kBinomials[a.degree()][i] * kBinomials[b.degree()][j] * dot(a[i], numerator(b[j]));
        }
    }
    for (int k = 0; k <= result.degree(); ++k)
        result[k] /= kBinomials[result.degree()][k];
    return result;
}

// g, up to a positive factor: it has the sign of the distance's derivative.

Quintic distanceSlope(const Cubic& c) {
    const Vec2 d0 = c[1] - c[0];
    const Vec2 d1 = c[2] - c[1];
    const Vec2 d2 = c[3] - c[2];
    Quintic g(5);
    g.coefficients = {dot(d0, c[0]),
                      0.6 * dot(d0, c[1]) + 0.4 * dot(d1, c[0]),
                      0.3 * dot(d0, c[2]) + 0.6 * dot(d1, c[1]) + 0.1 * dot(d2, c[0]),
                      0.1 * dot(d0, c[3]) + 0.6 * dot(d1, c[2]) + 0.3 * dot(d2, c[1]),
                      0.4 * dot(d1, c[3]) + 0.6 * dot(d2, c[2]),
                      dot(d2, c[3])};
    return g;
}

auto distanceSlope(const PolynomialCurve& c) {
    PolynomialCurve steps(c.degree() - 1);
    for (int i = 0; i < c.degree(); ++i)
        steps[i] = c[i + 1] - c[i];
    return product<Bernstein<double, 2 * kMaxDegree - 1>>(steps, c);
}

Polynomial distanceSlope(const HomogeneousCurve& c) {
    return product<Polynomial>(hodograph(c), c);
}

template <class G>
double isolatedRoot(const G& g) {
    return bracketedRoot([&](double t) { return evaluate(g, t); }, polygonCrossing(g));
}

/// Each Newton step waits for the last, so the cubic's are written for latency: in the power
/// basis, by Estrin's scheme.
double isolatedRoot(const Quintic& g) {
    const double a0 = g[0];
    const double a1 = 5 * (g[1] - g[0]);
    const double a2 = 10 * (g[2] - 2 * g[1] + g[0]);
    const double a3 = 10 * (g[3] - g[0] + 3 * (g[1] - g[2]));
    const double a4 = 5 * (g[4] + g[0] - 4 * (g[3] + g[1]) + 6 * g[2]);
    const double a5 = g[5] - g[0] + 5 * (g[1] - g[4]) + 10 * (g[3] - g[2]);
    const auto function = [=](double t) {
        const double t2 = t * t;
        const double t4 = t2 * t2;
        return ValueAndSlope<double>{a0 + a1 * t + t2 * (a2 + a3 * t) + t4 * (a4 + a5 * t),
                                     a1 + 2 * a2 * t + t2 * (3 * a3 + 4 * a4 * t) + 5 * a5 * t4};
    };
    return bracketedRoot(function, polygonCrossing(g));
}

/// The range outside which the convex hull of `p` shows it to be positive; reversed if that is
/// everywhere.
template <class P>
Range whereNotPositive(const P& p) {
    const int n = p.degree();
    double from = n + 1;
    double to = -1;
    for (int i = 0; i <= n; ++i) {
        if (p[i] > 0)
            continue;
        from = std::min<double>(from, i);
        to = std::max<double>(to, i);
        for (int j = 0; j <= n; ++j) {
            if (p[j] > 0) {
                const double crossing = i + (j - i) * p[i] / (p[i] - p[j]);
                from = std::min(from, crossing);
                to = std::max(to, crossing);
            }
        }
    }
    return {from / n, to / n};
}

/// The range in which `curve` may be inside the band of half-width `radius` that runs through the
/// query, across the chord. In homogeneous form this holds for weights of any sign.
template <class Curve>
Range insideBand(const Curve& curve, double radius) {
    const Vec2 along = normalized(position(curve[curve.degree()]) - position(curve[0]));
    Bernstein<double, Curve::kLimit> ahead(curve.degree());
    Bernstein<double, Curve::kLimit> behind(curve.degree());
    for (int i = 0; i <= curve.degree(); ++i) {
        const double offset = dot(numerator(curve[i]), along);
        ahead[i] = offset - radius * denominator(curve[i]);
        behind[i] = -offset - radius * denominator(curve[i]);
    }
    const Range a = whereNotPositive(ahead);
    const Range b = whereNotPositive(behind);
    return {std::max(a.from, b.from), std::min(a.to, b.to)};
}

/// The range in which the convex hull of `g` allows it to rise through zero.
template <class G>
Range whereMayRise(const G& g) {
    const int n = g.degree();
    double from = n;
    double to = 0;
    for (int i = 0; i < n; ++i) {
        for (int j = i + 1; j <= n; ++j) {
            const double crossing = i + (j - i) * g[i] / (g[i] - g[j]);
            const bool crosses = (g[i] < 0) != (g[j] < 0);
            from = std::min(from, crosses ? crossing : from);
            to = std::max(to, crosses ? crossing : to);
        }
    }
    return {from / n, to / n};
}

/// Whether the distance is constant to rounding error, as from a circle's centre. Every
/// coefficient of g is then noise, and splitting would never separate its roots.
template <class Curve, class G>
bool isEquidistant(const Curve& curve, const G& g) {
    constexpr double kNoise = 1e-12;
    double lightest = denominator(curve[0]);
    for (int i = 1; i <= curve.degree(); ++i)
        lightest = std::min(lightest, denominator(curve[i]));
    double steepest = 0;
    for (int i = 0; i <= g.degree(); ++i)
        steepest = std::max(steepest, std::abs(g[i]));
    return steepest <= kNoise * lightest * lightest * lightest * squaredLength(position(curve[0]));
}

/// A lower bound on the squared distance, from the control points' box.
template <class Curve>
double squaredClearance(const Curve& curve) {
    Rect box;
    for (int i = 0; i <= curve.degree(); ++i) {
        if (denominator(curve[i]) <= 0)
            return 0;
        box.include(position(curve[i]));
    }
    return box.squaredDistanceTo({});
}

template <class Curve>
class Search {
public:
    Search(const Curve& curve, double radius) : m_squaredRadius(radius * radius) {
        consider(0, position(curve[0]));
        consider(1, position(curve[curve.degree()]));
        // The ends bound the answer too, but a band that wide costs more than it saves; they
        // discard whole pieces instead.
        if (m_squaredRadius < m_squaredDistance)
            clip(curve, {}, insideBand(curve, radius));
        else
            examine(curve, {});
    }

    [[nodiscard]] ClippingResult result(Vec2 query) const {
        return {{m_u, query + m_offset, std::sqrt(m_squaredDistance)}, m_steps};
    }

private:
    void consider(double u, Vec2 offset) {
        if (const double squared = squaredLength(offset); squared < m_squaredDistance) {
            m_squaredDistance = squared;
            m_u = u;
            m_offset = offset;
        }
    }

    /// Goes on with the part `keep` of `curve`, which covers `range` of the whole.
    void clip(const Curve& curve, Range range, Range keep) {
        // Without a margin, rounding could cut off a root that lies on the boundary.
        constexpr double kMargin = 1e-7;
        if (keep.from > keep.to + kMargin)
            return;
        keep = {std::max(keep.from - kMargin, 0.0), std::min(keep.to + kMargin, 1.0)};
        examine(restricted(curve, keep.from, keep.to), range.part(keep));
    }

    void examine(const Curve& curve, Range range) {
        constexpr double kNarrowest = 1e-13;
        // A clip that keeps more than this gains less than a halving.
        constexpr double kWorthClipping = 0.5;
        ++m_steps;
        const auto g = distanceSlope(curve);
        const int changes = signChanges(g);
        // Only a root where g rises is a minimum.
        const int rises = (changes + static_cast<int>(g[0] < 0)) / 2;
        if (rises == 0 || squaredClearance(curve) > std::min(m_squaredDistance, m_squaredRadius))
            return;
        if (changes == 1) {
            const double t = isolatedRoot(g);
            consider(range.at(t), position(evaluate(curve, t).value));
            return;
        }
        Curve back = curve;
        const Curve front = splitOffFront(back, 0.5);
        consider(range.at(0.5), position(back[0]));
        // While a piece is long, its hull is too loose to be worth finding.
        if (range.width() < 0.5) {
            if (range.width() < kNarrowest || isEquidistant(curve, g))
                return;
            if (const Range keep = whereMayRise(g); keep.width() < kWorthClipping) {
                clip(curve, range, keep);
                return;
            }
        }
        examine(front, range.part({0, 0.5}));
        examine(back, range.part({0.5, 1}));
    }

    double m_squaredRadius;
    double m_squaredDistance = kInfinity;
    double m_u = 0;
    Vec2 m_offset;
    int m_steps = 0;
};

template <class Curve>
Curve seenFrom(const Bezier& curve, Vec2 query) {
    const auto controls = curve.controls();
    Curve moved(curve.degree());
    for (int i = 0; i <= moved.degree(); ++i)
        moved[i] = controls[i].position - query;
    return moved;
}

ClippingResult projectOntoLine(Vec2 start, Vec2 end, Vec2 query) {
    const Vec2 chord = end - start;
    const double size = squaredLength(chord);
    const double u = size > 0 ? std::clamp(dot(query - start, chord) / size, 0.0, 1.0) : 0.0;
    const Vec2 offset = lerp(start - query, end - query, u);
    return {{u, query + offset, length(offset)}, 0};
}

} // namespace

ClippingResult clipToClosestPoint(const Bezier& curve, Vec2 query, double radius) {
    if (curve.isRational())
        return Search(lifted(curve, query), radius).result(query);
    if (curve.degree() == 3)
        return Search(seenFrom<Cubic>(curve, query), radius).result(query);
    if (curve.degree() == 1)
        return projectOntoLine(curve.start(), curve.end(), query);
    return Search(seenFrom<PolynomialCurve>(curve, query), radius).result(query);
}

} // namespace tawami
