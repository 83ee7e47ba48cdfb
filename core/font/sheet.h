#pragma once

#include "core/base/progress.h"
#include "core/font/glyph.h"
#include "core/raster/ink.h"

namespace tawami {

/// What is written in each box of a photographed or scanned grid, row by row, without its
/// character. Each is upright and in a box of height 1000. An empty box has no contours. Throws
/// Cancelled.
std::vector<Lettering> readSheet(const GreyImage& image, const Progress& progress = {});

/// Gives the boxes their characters, and leaves out the empty ones. There is one character for
/// each box, or one for each box that is not empty. Otherwise it throws std::invalid_argument with
/// the numbers.
std::vector<Lettering> withCharacters(std::vector<Lettering> boxes, std::u32string_view characters);

} // namespace tawami
