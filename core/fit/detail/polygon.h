#pragma once

#include "core/fit/track.h"

namespace tawami::fit_detail {

/// The samples, in order, of a polygon within `tolerance` of the track, by Douglas and Peucker's
/// method. It includes every forced corner and landmark. On a closed track it starts at its
/// sharpest vertex and ends with the same one, a lap later.
std::vector<int> polygonVertices(const Track& track, double tolerance);

/// Adds the places where long, straight edges start to curve; a polygon's vertices lie beyond them.
std::vector<int> withStraightEnds(const Track& track, std::span<const int> vertices,
                                  double tolerance);

} // namespace tawami::fit_detail
