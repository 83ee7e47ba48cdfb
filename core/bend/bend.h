#pragma once

#include "core/bend/bend_field.h"
#include "core/bend/rigid_solver.h"

namespace tawami {

/// A body that is held at one point, from the press to the release.
class Bend {
public:
    /// `reach` is measured through the body. The pins stay, and so does whatever `holds` says.
    Bend(std::span<const BodyPart> parts, Vec2 grab, double reach, std::span<const Vec2> pins = {},
         const std::function<bool(Vec2)>& holds = {});

    [[nodiscard]] const Lattice& lattice() const { return m_lattice; }
    /// For the curves that follow it: too little to see, since a limb is about sixty cells long.
    [[nodiscard]] double usualTolerance() const {
        constexpr double kShareOfCell = 0.03;
        return kShareOfCell * m_lattice.cellSize();
    }
    /// It cannot if the point is outside the body, or is held itself.
    [[nodiscard]] bool canMove() const { return m_response > 0; }

    /// With the grabbed point exactly at `target`. It must be able to move.
    [[nodiscard]] BendField fieldFor(Vec2 target) const;

private:
    Vec2 m_grab;
    Lattice m_lattice;
    RigidSolver m_solver;
    Lattice::Place m_place;
    /// How far the grabbed point goes when each corner goes by its share.
    double m_response = 0;
};

} // namespace tawami
