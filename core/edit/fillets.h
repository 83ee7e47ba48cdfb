#pragma once

#include "core/geometry/path.h"

#include <set>

namespace tawami {

/// A corner, sharp or rounded already.
struct Corner {
    /// Its node; of a rounded one, the node at which the arc starts.
    std::size_t node = 0;
    /// Where it is, or would be if it were sharp.
    Vec2 tip;
    /// The unit vector that halves its angle.
    Vec2 inwards;
    /// How far the centre of a fillet is from the tip, for each pixel of radius.
    double depthPerRadius = 1;
    /// 0 while it is sharp.
    double radius = 0;
};

/// The nodes at which the contour turns, and the circular arcs that join two lines smoothly.
std::vector<Corner> cornersOf(const Contour& contour);

/// Replaces corners, named by `Corner::node`, with arcs of a circle that touch both sides. Where
/// the sides are too short for the radius, the arc is as large as fits. A radius of 0 makes rounded
/// corners sharp again.
Contour withCornersRounded(const Contour& contour, const std::set<std::size_t>& corners,
                           double radius);

} // namespace tawami
