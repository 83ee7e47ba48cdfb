#pragma once

#include "core/raster/ink.h"

#include <QImage>

namespace tawami::image {

/// How little of each pixel is covered, for a logo whose marks stand on transparency, or in several
/// exact colours side by side on a plain ground. There a bright mark counts as much as a dark one.
/// Nothing for any other image.
std::optional<GreyImage> groundOfFlatArt(const QImage& image);

} // namespace tawami::image
