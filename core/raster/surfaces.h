#pragma once

#include "core/base/progress.h"
#include "core/raster/picture.h"
#include "core/raster/tint.h"

namespace tawami {

enum class Surface : std::uint8_t {
    /// Between areas, or in a mark too thin to have one.
    Edge,
    Flat,
    /// A shadow or a glow, which fades into a flat area without an edge.
    Soft,
    /// Shaded, and explained by a gradient since.
    Graded,
    /// Its colour changes gradually.
    Shaded,
    Textured,
};

inline bool varies(Surface surface) {
    return surface >= Surface::Soft;
}
/// Whether a trace can only be roughly like it.
inline bool isInexact(Surface surface) {
    return varies(surface) && surface != Surface::Graded;
}
/// Whether it takes several flat colours to stand for it.
inline bool needsBands(Surface surface) {
    return surface >= Surface::Shaded;
}

/// A connected area without an edge, whose colour is not one.
struct VaryingArea {
    Surface surface = Surface::Shaded;
    std::vector<Pixel> pixels;
    /// If it is soft: what it fades into, and whether it is strong enough to be missed.
    Tint ground;
    bool isPlainToSee = false;
};

/// What kind of place each pixel of an image lies in.
struct Surfaces {
    Grid<Surface> map;
    std::vector<VaryingArea> areas;

    [[nodiscard]] double shareOf(Surface surface) const;
};

/// The image is about as sharp as its pixels, and has little grain. A heuristic. Throws Cancelled.
Surfaces findSurfaces(const Bitmap& image, bool hasRipples, const Progress& progress = {});

} // namespace tawami
