#pragma once

#include "core/raster/image_view.h"

namespace tawami::raster_detail {

/// What the exact values of neighbouring pixels tell. These are heuristics.
struct PixelPattern {
    bool isPixelArt = false;
    bool isDithered = false;
    /// The side of the equal squares that each pixel of a smooth image was blown up to, or 1.
    double blockSide = 1;
};

PixelPattern pixelPatternOf(const ImageView& image);

} // namespace tawami::raster_detail
