#pragma once

#include "core/raster/ink_search.h"

namespace tawami::raster_detail {

/// Finds dark ink on paper that has stains, grain, shadows, glare or writing on its back. Ink is
/// what lies between strong edges, so its level may differ from place to place. A heuristic. Throws
/// Cancelled.
std::optional<FoundInk> findRoughInk(const GreyImage& image, const InkOptions& options,
                                     const Progress& progress);

} // namespace tawami::raster_detail
