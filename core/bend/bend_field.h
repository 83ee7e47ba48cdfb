#pragma once

#include "core/bend/lattice.h"

namespace tawami {

/// Where a lattice's corners have gone, as a map of the points between them. It is exact for a bend
/// of even curvature: James's Phong deformation (2020).
class BendField {
public:
    /// The lattice must outlive it.
    BendField(const Lattice& lattice, std::vector<Vec2> shifts);

    [[nodiscard]] Vec2 shiftAt(const Lattice::Place& place) const;
    /// What becomes of a direction there. It is continuous, so a smooth join stays smooth.
    [[nodiscard]] Vec2 turned(const Lattice::Place& place, Vec2 direction) const;

private:
    const Lattice& m_lattice;
    std::vector<Vec2> m_shifts;
    /// The change of the shift over one cell, across and down, at each corner.
    std::vector<Affine> m_slopes;
};

} // namespace tawami
