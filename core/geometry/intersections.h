#pragma once

#include "core/geometry/path.h"

namespace tawami {

struct Intersection {
    Vec2 point;
    /// The contours that cross there; the same one twice if it crosses itself.
    std::size_t firstContour = 0;
    std::size_t secondContour = 0;
};

/// Where different segments of a path cross, to within `tolerance`. Touching is not crossing.
std::vector<Intersection> selfIntersections(const Path& path, double tolerance);

/// The same for closed polylines. Of crossings that are close together, some may be left out.
std::vector<Intersection> selfIntersections(std::span<const std::vector<Vec2>> loops);

} // namespace tawami
