#pragma once

#include "core/raster/image_view.h"

namespace tawami::raster_detail {

/// That of an edge that is only anti-aliased, as `blurOf` measures it.
inline constexpr double kCrispBlur = 0.46;

/// The standard deviation of the sharper edges, in pixels; 0 if there are none.
double blurOf(const ImageView& image);

/// Interpolation leaves a pattern in the second differences that repeats with the pixels of the
/// original (Gallagher, 2005). This looks for it at factors near `guess`, and gives 1 if there is
/// none.
double enlargementNear(const ImageView& image, double guess);

} // namespace tawami::raster_detail
