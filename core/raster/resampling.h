#pragma once

#include "core/raster/image_view.h"

namespace tawami {

/// Smaller by `factor`, which is 1 or more, to the nearest whole size. Each new pixel is the mean
/// of the middle of what it covers: this share of its side, but one old pixel at least.
Bitmap reduced(const ImageView& image, double factor, double sideShare = 1);
GreyImage reduced(const GreyImage& image, double factor, double sideShare = 1);

} // namespace tawami
