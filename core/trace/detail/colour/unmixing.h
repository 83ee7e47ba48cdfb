#pragma once

#include "core/base/progress.h"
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

/// Explains each pixel as a mix of the flat colours around it. Colours that occur only in thin
/// lines are added to the palette. Throws Cancelled.
MixGrid unmixed(const Bitmap& image, FlatPalette& palette, const Progress& progress);

/// Gives each pixel of a photograph the colours that are nearest to it and to its neighbours.
MixGrid posterised(const Bitmap& image, std::span<const Tint> tints);

} // namespace tawami::trace_detail
