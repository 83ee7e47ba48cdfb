#pragma once

#include "core/geometry/rect.h"
#include "core/raster/grid.h"

#include <QImage>

#include <array>
#include <functional>

namespace tawami::filter {

/// Red, green, blue and alpha, from 0 to 1.
using Rgba = std::array<float, 4>;

/// The picture that passes from one step of a filter to the next. Its colours are premultiplied.
struct Raster {
    Grid<Rgba> pixels;
    /// In linear light, and not in sRGB.
    bool isLinear = false;
};

Raster rasterOf(const QImage& image);
/// With the numbers as they are, in whichever space.
QImage imageOf(const Raster& raster);

Raster inSpace(Raster raster, bool isLinear);

/// `change` takes and gives colours that are not premultiplied. Its result is clamped.
Raster recoloured(Raster raster, const std::function<Rgba(Rgba)>& change);

/// `mix` takes and gives premultiplied colours. Its result is clamped.
Raster combined(Raster front, const Raster& back,
                const std::function<Rgba(const Rgba&, const Rgba&)>& mix);

/// Gaussian, with these standard deviations in pixels.
Raster blurred(Raster raster, Vec2 deviation);
Raster shifted(const Raster& raster, Vec2 offset);
/// Each channel's greatest or least value within a box of these radii.
Raster spread(Raster raster, Vec2 radius, bool takesGreatest);
/// Clear outside `box`.
Raster cropped(Raster raster, const Rect& box);

} // namespace tawami::filter
