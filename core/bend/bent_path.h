#pragma once

#include "core/bend/bend_field.h"

namespace tawami {

/// A path that has been sampled on a lattice, to be bent by any field of that.
class BoundPath {
public:
    BoundPath(Path path, const Lattice& lattice);

    [[nodiscard]] bool moves() const { return !m_runs.empty(); }

    /// Segments that cannot move are the same, bit for bit. One that moves rigidly keeps its kind,
    /// and the rest become as few cubics as follow within `tolerance`.
    [[nodiscard]] Path bentBy(const BendField& field, double tolerance) const;

private:
    struct Sample {
        double u = 0;
        Vec2 point;
        Vec2 tangent;
        std::optional<Lattice::Place> place;
    };
    /// A stretch of one segment that moves.
    struct Run {
        std::size_t contour = 0;
        std::size_t segment = 0;
        std::vector<Sample> samples;
    };
    class Fitter;

    void addRuns(const Bezier& curve, std::size_t contour, std::size_t segment,
                 const Lattice& lattice);

    Path m_path;
    /// In the order of the path.
    std::vector<Run> m_runs;
};

} // namespace tawami
