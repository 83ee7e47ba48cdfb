#pragma once

#include "core/raster/grid.h"

#include <array>
#include <span>

namespace tawami {

// Colours here are alpha, red, green and blue from the high byte down, and not premultiplied.

inline std::array<int, 3> channelsOf(std::uint32_t colour) {
    return {static_cast<int>(colour >> 16U & 255U), static_cast<int>(colour >> 8U & 255U),
            static_cast<int>(colour & 255U)};
}

/// How colours become grey levels.
struct GreyRecipe {
    std::array<int, 3> weights{77, 150, 29}; ///< Out of 256.
    /// On light, neutral paper, a strong colour is ink however bright it is.
    bool darkensColours = false;
    /// On transparency, whatever is opaque is ink.
    bool takesOpacity = false;

    static GreyRecipe suiting(std::span<const std::uint32_t> colours);

    [[nodiscard]] int opaque(std::uint32_t colour) const {
        // Stains and printed rules are less colourful than this.
        constexpr int kDull = 80;
        const auto [red, green, blue] = channelsOf(colour);
        const int level = (weights[0] * red + weights[1] * green + weights[2] * blue + 128) >> 8;
        const int chroma =
            std::max(std::max(red, green), blue) - std::min(std::min(red, green), blue);
        return darkensColours ? std::max(0, level - std::max(0, chroma - kDull)) : level;
    }

    [[nodiscard]] int blended(std::uint32_t colour) const {
        const auto alpha = static_cast<int>(colour >> 24U);
        return ((takesOpacity ? 0 : opaque(colour)) * alpha + 255 * (255 - alpha) + 127) / 255;
    }
};

/// Enough of an image's colours to judge it by.
template <class ColourAt>
std::vector<std::uint32_t> someColours(int width, int height, const ColourAt& colourAt) {
    constexpr int kSamplesAcross = 200;
    std::vector<std::uint32_t> colours;
    for (int y = 0; y < height; y += height / kSamplesAcross + 1) {
        for (int x = 0; x < width; x += width / kSamplesAcross + 1)
            colours.push_back(colourAt(Pixel{x, y}));
    }
    return colours;
}

/// Whether any has a hue or transparency, which greys cannot show.
bool anyHasColour(std::span<const std::uint32_t> colours);

} // namespace tawami
