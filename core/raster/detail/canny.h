#pragma once

#include "core/raster/filters.h"

namespace tawami::raster_detail {

/// A place where a field rises most steeply.
struct EdgePixel {
    Pixel pixel;
    /// Towards the higher values, per pixel.
    Vec2 gradient;
    /// The field's value at the steepest point, to a fraction of a pixel.
    float level = 0;
};

/// Canny's edges. Strong ones stand out from both the paper's grain and the fainter edges, and weak
/// ones count where they continue those. `demand` scales how strong they have to be. The thresholds
/// are heuristics.
std::vector<EdgePixel> strongEdges(const Field& darkness, double demand);

} // namespace tawami::raster_detail
