#pragma once

#include "core/raster/picture.h"
#include "core/trace/shading.h"

namespace tawami::trace_detail {

struct FittedShading {
    TracedGradient shading;
    /// The root mean square, in levels.
    double error = 0;
};

/// The linear or radial gradient of few stops that is nearest to these pixels, by least squares.
/// There are some hundreds of them, well spread.
FittedShading fitShading(const Bitmap& image, std::span<const Pixel> pixels, double noise);

double errorOf(const TracedGradient& shading, const Bitmap& image, std::span<const Pixel> pixels);

} // namespace tawami::trace_detail
