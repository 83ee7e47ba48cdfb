#pragma once

#include "core/geometry/affine.h"
#include "core/raster/grid.h"

#include <array>

namespace tawami {

/// The inside of a printed box: its corners, clockwise from the top left.
struct Box {
    std::array<Vec2, 4> corners;
    /// From 0 at the top.
    int row = 0;

    /// The point at these fractions of the width and the height.
    [[nodiscard]] Vec2 at(Vec2 uv) const {
        return lerp(lerp(corners[0], corners[1], uv.x), lerp(corners[3], corners[2], uv.x), uv.y);
    }
    /// The nearest parallelogram, as a map from the unit square. A box is too small for its
    /// perspective to matter.
    [[nodiscard]] Affine frame() const {
        const Vec2 across = at({1, 0.5}) - at({0, 0.5});
        const Vec2 down = at({0.5, 1}) - at({0.5, 0});
        return {across, down, at({0.5, 0.5}) - 0.5 * (across + down)};
    }
};

/// The boxes of a sheet's grid, row by row. `coverage` is as in an InkMap. A heuristic.
std::vector<Box> findBoxes(const Grid<std::uint8_t>& coverage);

} // namespace tawami
