#pragma once

#include "core/base/progress.h"
#include "core/raster/filters.h"
#include "core/trace/detail/colour/palette.h"

namespace tawami::trace_detail {

/// What a pixel is made of: up to three colours of a palette, the largest share first.
struct PixelMix {
    std::array<std::uint8_t, 3> labels{};
    /// Of 255.
    std::array<std::uint8_t, 3> shares{255, 0, 0};

    static PixelMix pure(std::uint8_t label) { return {{label, label, label}}; }
    /// From shares of 1 and their labels, in any order.
    static PixelMix of(std::array<std::pair<float, std::uint8_t>, 3> parts);

    [[nodiscard]] double shareOf(std::uint8_t label) const {
        return ((labels[0] == label ? shares[0] : 0) + (labels[1] == label ? shares[1] : 0) +
                (labels[2] == label ? shares[2] : 0)) /
               255.0;
    }

    /// Gives each colour a new label, and adds up those that get the same.
    void relabel(std::span<const std::uint8_t> newLabels);
};

using MixGrid = Grid<PixelMix>;

/// Calls `visit(pixels)` for each connected area that is mostly of one colour.
template <class Visit>
void forEachPatch(const MixGrid& mixes, const Visit& visit) {
    Mask taken(mixes.width(), mixes.height());
    forEachPixel(mixes, [&](Pixel seed) {
        if (const std::uint8_t label = mixes[seed].labels[0]; taken[seed] == 0)
            visit(floodFrom(seed, taken,
                            [&](Pixel pixel) { return mixes[pixel].labels[0] == label; }));
    });
}

/// Explains each pixel that has no label as a mix of the areas around it, as they look just there.
/// Colours that occur only in thin lines are added to the palette. Throws Cancelled.
MixGrid unmixed(const Bitmap& image, const Grid<Surface>& surfaces, FlatPalette& palette,
                const Progress& progress);

} // namespace tawami::trace_detail
