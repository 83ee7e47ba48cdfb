#pragma once

#include "core/raster/borders.h"
#include "core/trace/construction.h"

namespace tawami::trace_detail {

/// The corners of the pixels at which the border turns.
std::vector<Vec2> pixelCorners(const Border& border);

/// A rectangle, if that is all that these outlines of pixels are.
Construction constructionOfPixels(const Path& outline);

} // namespace tawami::trace_detail
