#pragma once

#include "core/morph/rings.h"

#include <functional>

namespace tawami {

/// Which point of one outline becomes which of another.
struct Correspondence {
    /// At even steps, for working out the motion.
    RingPair coarse;
    /// With every vertex of both, so that the ends are exact.
    RingPair fine;
    /// For each fine point, its place among the coarse ones.
    std::vector<double> places;
};

/// One outline on its way. Its points go straight, but for detours that are worked out at even
/// moments, so that any frame is quick.
class Passage {
public:
    static constexpr int kMoments = 12;
    using CoarseAt = std::function<Ring(double t)>;

    /// Straight throughout.
    Passage(Correspondence correspondence, bool isClosed);
    /// `coarseAt` says where the coarse points are between the ends.
    Passage(Correspondence correspondence, bool isClosed, const CoarseAt& coarseAt);

    /// With no other points than these, which go straight.
    static Passage straight(RingPair points, bool isClosed);
    /// With no other points than those that `pointsAt` gives.
    static Passage through(const CoarseAt& pointsAt, bool isClosed);

    [[nodiscard]] bool isClosed() const { return m_isClosed; }
    /// Always with the same number of points.
    [[nodiscard]] Ring at(double t) const;
    [[nodiscard]] Ring coarseAt(double t) const;

    /// Moves and shrinks it at one of the moments between the ends.
    void adjust(int moment, const Affine& map) { m_adjustments[moment] = map; }

private:
    [[nodiscard]] Ring detoursAt(double t) const;
    [[nodiscard]] Ring adjusted(Ring ring, double t) const;

    Correspondence m_points;
    bool m_isClosed;
    std::array<Ring, kMoments + 1> m_detours;
    std::array<Affine, kMoments + 1> m_adjustments;
};

} // namespace tawami
