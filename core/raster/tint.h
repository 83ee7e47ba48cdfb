#pragma once

#include "core/raster/colour.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace tawami {

/// Premultiplied sRGB from 0 to 255, in the order of a Bitmap's bytes from the lowest. Renderers
/// mix in this space, so a pixel on an edge lies on the line between the two sides' tints.
struct Tint {
    std::array<float, 4> channels{};

    static Tint of(std::uint32_t pixel) {
        const auto byte = [pixel](unsigned shift) {
            return static_cast<float>((pixel >> shift) & 0xffU);
        };
        return {{byte(0), byte(8), byte(16), byte(24)}};
    }

    friend Tint operator+(Tint a, const Tint& b) {
        for (std::size_t i = 0; i < a.channels.size(); ++i)
            a.channels[i] += b.channels[i];
        return a;
    }
    friend Tint operator*(float factor, Tint a) {
        for (float& channel : a.channels)
            channel *= factor;
        return a;
    }
    friend Tint operator-(const Tint& a, const Tint& b) { return a + -1.0F * b; }
    friend float dot(const Tint& a, const Tint& b) {
        return a.channels[0] * b.channels[0] + a.channels[1] * b.channels[1] +
               a.channels[2] * b.channels[2] + a.channels[3] * b.channels[3];
    }
    friend Tint operator*(double factor, const Tint& a) { return static_cast<float>(factor) * a; }
    friend float length(const Tint& a) { return std::sqrt(dot(a, a)); }
    friend float distance(const Tint& a, const Tint& b) { return length(a - b); }

    /// Brightness as JPEG has it, after ITU-R BT.601.
    [[nodiscard]] float luma() const {
        return 0.114F * channels[0] + 0.587F * channels[1] + 0.299F * channels[2];
    }
    /// From the weakest of the three colours to the strongest.
    [[nodiscard]] float chroma() const {
        const auto [least, most] = std::minmax({channels[0], channels[1], channels[2]});
        return most - least;
    }
    /// With all but its brightness scaled.
    [[nodiscard]] Tint withHueWeighted(float weight) const {
        const float grey = (1 - weight) * luma();
        return {{grey + weight * channels[0], grey + weight * channels[1],
                 grey + weight * channels[2], channels[3]}};
    }

    [[nodiscard]] std::uint32_t toPixel() const {
        std::uint32_t pixel = 0;
        for (std::size_t i = 0; i < channels.size(); ++i)
            pixel |= static_cast<std::uint32_t>(std::lrint(std::clamp(channels[i], 0.0F, 255.0F)))
                     << (8 * i);
        return pixel;
    }

    [[nodiscard]] Colour toColour() const {
        // JPEG and resampling leave an opaque or a clear area a little short of that.
        constexpr float kAlmost = 3;
        const float alpha = channels[3];
        if (alpha < kAlmost)
            return {0, 0, 0, 0};
        const auto level = [](float value) {
            return static_cast<std::uint8_t>(std::lround(std::clamp(value, 0.0F, 255.0F)));
        };
        return {level(255 * channels[2] / alpha), level(255 * channels[1] / alpha),
                level(255 * channels[0] / alpha), level(alpha > 255 - kAlmost ? 255 : alpha)};
    }
};

/// JPEG keeps brightness far better than hue, so a difference in hue counts this much.
inline constexpr float kJpegHueWeight = 0.4F;

/// From the nearest mix of two tints.
inline float distanceFromMixes(const Tint& tint, const Tint& a, const Tint& b) {
    const Tint along = b - a;
    const float share = dot(tint - a, along) / std::max(dot(along, along), 1.0F);
    return distance(tint, a + std::clamp(share, 0.0F, 1.0F) * along);
}

/// The index of the nearest, of which there is at least one.
inline std::size_t nearestTint(std::span<const Tint> tints, const Tint& tint) {
    return std::ranges::min_element(
               tints, {}, [&](const Tint& other) { return dot(other - tint, other - tint); }) -
           tints.begin();
}

} // namespace tawami
