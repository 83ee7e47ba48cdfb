#pragma once

#include "core/raster/image_view.h"

namespace tawami::raster_detail {

/// The standard deviation of the levels in the calmer parts of an image.
double noiseOf(const ImageView& image);

/// Resampling ripples at edges, and grain and JPEG farther off too.
enum class Ripples : unsigned char { None, AtEdges, Everywhere };

/// Where levels go up and down a little though nothing is drawn. A gradient's go only one way.
Ripples ripplesIn(const ImageView& image);

/// Each pixel becomes the mean of those around it that differ by no more than the noise explains:
/// Lee's sigma filter.
Bitmap denoised(const Bitmap& image, double noise);

} // namespace tawami::raster_detail
