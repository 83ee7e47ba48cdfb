#pragma once

#include "core/geometry/path.h"

#include <span>

namespace tawami::region_detail {

struct Dash {
    Contour contour;
    /// Where the path runs at its start, which a dash of no length cannot tell.
    Vec2 heading{1, 0};
};

/// The parts of a path that a dash pattern paints, as SVG lays them out; its contours if there is
/// no pattern. Throws std::length_error for over 100,000.
std::vector<Dash> dashesOf(const Path& path, std::span<const double> pattern, double offset);

} // namespace tawami::region_detail
