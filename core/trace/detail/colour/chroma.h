#pragma once

#include "core/raster/picture.h"

namespace tawami::trace_detail {

/// Whether hue changes over several pixels even at the sharpest edges.
bool hasBlurredHue(const Bitmap& image);

/// JPEG keeps hue at half the resolution of brightness or less, so thin coloured lines turn pale
/// and bleed. Where hue follows brightness, as it does between two flat colours, this takes its
/// detail from the brightness, by a guided filter. A heuristic, for opaque images.
Bitmap withChromaRestored(const Bitmap& image);

} // namespace tawami::trace_detail
