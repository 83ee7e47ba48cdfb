#pragma once

#include "core/base/progress.h"
#include "core/font/boxes.h"
#include "core/font/glyph.h"
#include "core/raster/ink.h"

namespace tawami {

/// A place on a sheet for one character.
struct SheetCell {
    /// Without its character. It has no contours if the cell is empty.
    Lettering lettering;
    /// In the image's pixels.
    Box place;

    [[nodiscard]] bool isEmpty() const { return lettering.outline.contours.empty(); }
};

/// The boxes of a grid, row by row, without what is printed in them. Throws Cancelled.
std::vector<SheetCell> cellsInBoxes(const GreyImage& image, const Progress& progress);

/// The characters of writing in rows, on plain or ruled paper. Throws Cancelled.
std::vector<SheetCell> cellsInRows(const GreyImage& image, const Progress& progress);

} // namespace tawami
