#pragma once

#include "core/geometry/path.h"
#include "core/raster/filters.h"

namespace tawami {

/// Gives `value` to the pixels whose centres the path covers by the non-zero rule, to within a
/// fifth of a pixel. Its time goes with the path, and not with the grid.
void drawFill(Grid<std::uint8_t>& grid, const Path& path, std::uint8_t value);

/// The pixels of the grid within `radius` of a line's middle, some of them more than once.
std::vector<Pixel> pixelsNear(const Grid<std::uint8_t>& grid, const Contour& middle, double radius);

} // namespace tawami
