#pragma once

#include "core/raster/colour.h"
#include "core/raster/picture.h"
#include "core/solid/mesh.h"

namespace tawami {

inline constexpr Colour kClayColour{226, 214, 198};

/// A parallel view of a solid, in pixels.
struct Orbit {
    /// In radians: about the upright axis, and then down from the level.
    double turn = 0.6;
    double tilt = 0.3;
    /// At 1, the whole solid fits from every side.
    double zoom = 1;
};

struct Shading {
    /// Transparent around the solid.
    Bitmap pixels;
    /// The height of the surface at each pixel; NaN where there is none.
    Grid<float> heights;
};

/// Lights the mesh, which is that of these sections, with a line round it at the height `marked`.
Shading shade(const Mesh& mesh, std::span<const CrossSection> sections, const Orbit& orbit,
              Pixel size, std::optional<double> marked = {});

} // namespace tawami
