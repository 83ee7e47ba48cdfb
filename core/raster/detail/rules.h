#pragma once

#include "core/raster/detail/filters.h"

namespace tawami::detail {

/// Takes out printed rules and grids: three or more long, thin, straight lines that are paler than
/// `inkLevel`. Only their own darkness goes, so the strokes that cross them stay whole. Returns how
/// many there were. A heuristic.
int removeRules(Field& darkness, double inkLevel);

} // namespace tawami::detail
