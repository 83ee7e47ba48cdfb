#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

/// Keeps a quotient finite where the curve stands still.
inline constexpr double kLeastDivisor = 1e-300;

/// The point of a piece that answers for one sample. Positions are seen from the piece's start.
struct Foot {
    double u = 0;
    Vec2 point;
    Vec2 velocity;
    double denominator = 1;
    /// Whether it is the nearest point, rather than one that the time or the order of samples set.
    bool isNearest = false;
};

template <bool IsRational>
class PieceCurve {
public:
    explicit PieceCurve(const PieceControls& c)
        : m_a(c[0]), m_b(3 * (c[1] - c[0])), m_c(3 * (c[2] - c[1]) - m_b),
          m_d(c[3] - c[0] - m_b - m_c) {}

    [[nodiscard]] Foot at(double u) const {
        const Homogeneous value = (m_a + u * m_b) + (u * u) * (m_c + u * m_d);
        const Homogeneous slope = m_b + u * (2 * m_c + (3 * u) * m_d);
        if constexpr (!IsRational)
            return {u, value.xy, slope.xy};
        const double scale = 1 / value.w;
        const Vec2 point = scale * value.xy;
        return {u, point, scale * (slope.xy - slope.w * point), value.w};
    }

    /// Walks on from `previous` to the nearest point to `target`, to within `precision`.
    [[nodiscard]] Foot after(const Foot& previous, Vec2 target, double precision) const {
        // The next sample's foot is near, so a few short steps reach it.
        constexpr int kMostSteps = 8;
        constexpr double kLongestStep = 0.2;
        // Later steps are halved, since on the outside of a tight bend full ones overshoot.
        constexpr int kFullSteps = 3;
        Foot foot = previous;
        for (int step = 0; step < kMostSteps; ++step) {
            const double squaredSpeed = squaredLength(foot.velocity);
            const double along = dot(target - foot.point, foot.velocity);
            foot.isNearest = along * along < precision * precision * squaredSpeed;
            if (foot.isNearest)
                break;
            const double change =
                std::clamp(along / (squaredSpeed + kLeastDivisor), -kLongestStep, kLongestStep);
            const double u =
                std::clamp(foot.u + (step < kFullSteps ? change : change / 2), previous.u, 1.0);
            if (u == foot.u)
                break;
            foot = at(u);
        }
        return foot;
    }

private:
    Homogeneous m_a, m_b, m_c, m_d;
};

/// Calls `visit(index, foot, target)` for each sample of a piece. The feet never go backwards.
template <bool IsRational, class Visit>
void forEachFoot(const Track& track, const Piece& piece, const Node& end,
                 const PieceCurve<IsRational>& curve, double tolerance, const Visit& visit) {
    // In tolerances, along the curve, which hardly changes the distance across it.
    constexpr double kPrecision = 0.2;
    const double perTime = track.isTimed() ? 1 / (end.time - piece.start.time) : 0;
    Foot foot = curve.at(0);
    for (int index = piece.start.index; index < end.index; ++index) {
        const Sample& sample = track[index];
        const Vec2 target = sample.point - piece.start.point;
        foot = track.isTimed()
                   ? curve.at(std::clamp((sample.time - piece.start.time) * perTime, 0.0, 1.0))
                   : curve.after(foot, target, kPrecision * tolerance);
        visit(index, foot, target);
    }
}

} // namespace tawami::fit_detail
