#pragma once

#include "core/raster/filters.h"

namespace tawami::raster_detail {

/// Takes out printed rules and grids: three or more long, thin, straight lines that are paler than
/// `inkLevel`. Only their own darkness goes, so the strokes that cross them stay whole. Returns how
/// many there were. A heuristic.
int removeRules(Field& darkness, double inkLevel);

} // namespace tawami::raster_detail
