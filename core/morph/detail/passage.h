#pragma once

#include "core/morph/detail/correspondence.h"

namespace tawami::morph_detail {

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

/// Lets the holes ride along with their outline, inside it and clear of each other.
void keepInside(std::vector<Passage>& holes, const Passage& outline);

} // namespace tawami::morph_detail
