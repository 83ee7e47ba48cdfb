#pragma once

#include "core/trace/detail/colour/unmixing.h"

namespace tawami::trace_detail {

/// Adds up to `count` tints that stand for the shaded and textured pixels, by k-means, and gives
/// each of those pixels the nearest. Texture is first averaged over squares of this side.
void addPosterColours(FlatPalette& palette, const Bitmap& image, const Grid<Surface>& surfaces,
                      int count, double textureScale);

/// For such a pixel: a weighted vote among its like smooths the edges, and drops the thin bands
/// that lie between two colours on every one.
PixelMix posterMixAt(const FlatPalette& palette, const Grid<Surface>& surfaces, Pixel at);

} // namespace tawami::trace_detail
