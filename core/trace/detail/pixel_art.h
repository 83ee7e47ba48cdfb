#pragma once

#include "core/raster/borders.h"

#include <span>

namespace tawami::trace_detail {

/// Whether the squares of a two-level image are meant, as in a QR code or a tiny icon, and are not
/// the steps of a scanned curve. A heuristic.
bool isPixelArt(std::span<const Border> borders, int longerSide);

/// The corners of the pixels at which the border turns.
std::vector<Vec2> pixelCorners(const Border& border);

} // namespace tawami::trace_detail
