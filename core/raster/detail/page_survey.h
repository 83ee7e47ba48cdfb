#pragma once

#include "core/raster/ink.h"

namespace tawami::raster_detail {

// These are all heuristics.

/// Whether the image shows a light sheet, with marks on it, on something darker.
bool showsSheetOnTable(const GreyImage& image);

/// Whether one level of ink on evenly lit paper explains the image: what is neither lies on the
/// edges between them.
bool isClean(const InkMap& ink);

/// Whether nearly all of the image is one exact level, but for the marks on it and their edges.
bool isRendered(const GreyImage& image);

} // namespace tawami::raster_detail
