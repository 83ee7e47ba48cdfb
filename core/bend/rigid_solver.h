#pragma once

#include "core/bend/lattice.h"

#include <memory>

namespace tawami {

/// Moves a lattice as rigidly as it can: Sorkine and Alexa's energy with a term that keeps areas,
/// minimised by L-BFGS on the Laplacian, which is factored once (Liu, Bouaziz and Kavan 2017).
class RigidSolver {
public:
    /// The hand is the part of the body about the lattice's point. The lattice must outlive this.
    explicit RigidSolver(const Lattice& lattice);
    ~RigidSolver();
    RigidSolver(const RigidSolver&) = delete;
    RigidSolver& operator=(const RigidSolver&) = delete;

    /// How far each corner goes when the hand goes by `move`. It depends on nothing else.
    [[nodiscard]] std::vector<Vec2> shiftsFor(Vec2 move) const;
    /// The share of a small move that each corner would take if nothing turned.
    [[nodiscard]] std::span<const double> shares() const;

private:
    class System;
    std::unique_ptr<const System> m_system;
    double m_cellSize;
};

} // namespace tawami
