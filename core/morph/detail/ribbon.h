#pragma once

#include "core/morph/detail/strokes.h"

namespace tawami::morph_detail {

/// The part of an area that one stroke paints. The ribbons of a stroke and of all its branches
/// overlap, and together they are the area exactly.
class Ribbon {
public:
    /// A point of one side, and the share of the spine that it lies beside.
    struct Rib {
        double share = 0;
        Vec2 point;
    };

    Ribbon(const MedialAxis& axis, const PenStroke& stroke);

    /// The shares rise from 0 to 1. The outline runs forwards on side 0, and back on side 1.
    [[nodiscard]] const std::vector<Rib>& side(std::size_t which) const { return m_sides[which]; }
    [[nodiscard]] Vec2 sideAt(std::size_t which, double share) const;
    /// The outline from one side to the other, round the start or round the end.
    [[nodiscard]] const Ring& cap(std::size_t end) const { return m_caps[end]; }

    /// Smoothed, so that it runs straight past a junction.
    [[nodiscard]] Vec2 spineAt(double share) const;
    [[nodiscard]] Vec2 directionAt(double share) const;
    /// Of one of the stroke's discs.
    [[nodiscard]] double shareOf(int disc) const;

private:
    std::vector<int> m_discs;
    std::vector<double> m_shares;
    Ring m_spine;
    std::array<std::vector<Rib>, 2> m_sides;
    std::array<Ring, 2> m_caps;
};

} // namespace tawami::morph_detail
