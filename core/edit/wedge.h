#pragma once

#include "core/geometry/path.h"
#include "core/geometry/symmetry.h"

namespace tawami {

/// The part of the plane clockwise from one ray to another, at most half of it.
struct Wedge {
    Vec2 centre;
    Vec2 from;
    Vec2 to;

    [[nodiscard]] bool contains(Vec2 point, double margin = 0) const {
        return cross(from, point - centre) >= -margin && cross(point - centre, to) >= -margin;
    }
    /// The nearest point of its two rays.
    [[nodiscard]] Vec2 nearestOnEdge(Vec2 point) const;
};

/// The part around `focus` that the symmetry repeats. Without mirrors to bound it, it starts at a
/// node of `path` where one is near, so that a cut there adds none.
Wedge wedgeAt(const Symmetry& symmetry, Vec2 focus, const Path& path);

/// Where the curve crosses the wedge's edge, in order.
std::vector<double> crossingsOf(const Bezier& curve, const Wedge& wedge);

} // namespace tawami
