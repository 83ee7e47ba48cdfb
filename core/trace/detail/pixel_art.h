#pragma once

#include "core/raster/borders.h"

namespace tawami::trace_detail {

/// The corners of the pixels at which the border turns.
std::vector<Vec2> pixelCorners(const Border& border);

} // namespace tawami::trace_detail
