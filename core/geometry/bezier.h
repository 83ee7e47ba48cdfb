#pragma once

#include "core/geometry/affine.h"

#include <array>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

namespace tawami {

inline constexpr int kMaxDegree = 15;

/// One number for each control point of a curve.
using ControlValues = std::array<double, kMaxDegree + 1>;

struct ControlPoint {
    Vec2 position;
    double weight = 1;

    /// With weight 0, `position` is a vector that enters the curve's numerator unweighted.
    [[nodiscard]] constexpr bool isDirection() const { return weight == 0; }

    friend constexpr bool operator==(const ControlPoint&, const ControlPoint&) = default;
};

/// A polynomial or rational Bézier curve over the parameter range [0, 1].
///
/// Inner weights may be zero or negative. Every function expects a curve that `isBounded`; check
/// that where curves come from outside. Curves up to cubics do not touch the heap.
class Bezier {
public:
    /// The line from the origin to itself.
    Bezier() = default;
    /// These throw std::invalid_argument unless there are 2 to kMaxDegree + 1 points.
    Bezier(std::initializer_list<Vec2> points);
    explicit Bezier(std::span<const Vec2> points);
    explicit Bezier(std::span<const ControlPoint> controls);

    /// An ellipse for -1 < weight < 1, a parabola at 1 and a hyperbola above.
    static Bezier conic(Vec2 start, Vec2 middle, Vec2 end, double weight);

    friend bool operator==(const Bezier& a, const Bezier& b);

    [[nodiscard]] int degree() const { return m_degree; }
    [[nodiscard]] std::span<const ControlPoint> controls() const {
        return m_large.empty() ? std::span(m_small).first(m_degree + 1) : std::span(m_large);
    }
    [[nodiscard]] std::span<ControlPoint> controls() {
        return m_large.empty() ? std::span(m_small).first(m_degree + 1) : std::span(m_large);
    }
    [[nodiscard]] Vec2 point(int index) const { return controls()[index].position; }
    [[nodiscard]] double weight(int index) const { return controls()[index].weight; }
    [[nodiscard]] Vec2 start() const { return controls().front().position; }
    [[nodiscard]] Vec2 end() const { return controls().back().position; }
    void setPoint(int index, Vec2 position) { controls()[index].position = position; }
    void setStart(Vec2 position) { setPoint(0, position); }
    void setEnd(Vec2 position) { setPoint(m_degree, position); }

    /// Whether any weight differs from 1.
    [[nodiscard]] bool isRational() const {
        return std::ranges::any_of(controls(), [](const auto& c) { return c.weight != 1; });
    }
    /// Only then does the curve lie inside its control points' convex hull.
    [[nodiscard]] bool hasPositiveWeights() const {
        return std::ranges::all_of(controls(), [](const auto& c) { return c.weight > 0; });
    }

private:
    void setPointCount(std::size_t count);

    std::array<ControlPoint, 4> m_small{};
    std::vector<ControlPoint> m_large;
    int m_degree = 1;
};

/// Whether the denominator is positive throughout, so that the curve never runs to infinity.
bool isBounded(const Bezier& curve);

Vec2 pointAt(const Bezier& curve, double u);
Vec2 derivativeAt(const Bezier& curve, double u);

/// The unit direction of travel at each end, also where a handle lies on its node.
/// Zero for a curve that is a single point.
Vec2 startTangent(const Bezier& curve);
Vec2 endTangent(const Bezier& curve);

/// How far the point at `u` moves for each pixel that each control point moves.
ControlValues basisAt(const Bezier& curve, double u);

/// The parts before and after `u`. Each one's parameter is linear in the original's.
std::pair<Bezier, Bezier> split(const Bezier& curve, double u);

/// The part between two parameters. A range beyond [0, 1] extends the curve.
Bezier portion(const Bezier& curve, double from, double to);

Bezier reversed(Bezier curve);
Bezier transformed(Bezier curve, const Affine& map);

/// The same curve, with the same parameter, at no less than `degree` (at most kMaxDegree).
Bezier elevated(const Bezier& curve, int degree);

} // namespace tawami
