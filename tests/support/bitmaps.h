#pragma once

#include "core/raster/filters.h"
#include "core/raster/tint.h"
#include "tests/support/random.h"

#include <functional>

namespace tawami::test {

inline constexpr std::uint32_t kWhitePixel = 0xffffffffU;
inline constexpr std::uint32_t kBlackPixel = 0xff000000U;
inline constexpr std::uint32_t kRedPixel = 0xffdd2e44U;
inline constexpr std::uint32_t kBluePixel = 0xff2255bbU;

/// Each pixel is the mean of `samples` × `samples` points.
inline Bitmap painted(int width, int height, const std::function<std::uint32_t(Vec2)>& pixelAt,
                      int samples = 4) {
    Bitmap image(width, height);
    forEachPixel(image, [&](Pixel at) {
        Tint sum;
        for (int i = 0; i < samples * samples; ++i) {
            const auto [row, column] = std::div(i, samples);
            sum = sum + Tint::of(pixelAt(Vec2{1.0 * at.x, 1.0 * at.y} +
                                         Vec2{column + 0.5, row + 0.5} / samples));
        }
        image[at] = (1.0 / (samples * samples) * sum).toPixel();
    });
    return image;
}

inline std::uint32_t mixed(std::uint32_t from, std::uint32_t to, double share) {
    return (Tint::of(from) + std::clamp(share, 0.0, 1.0) * (Tint::of(to) - Tint::of(from)))
        .toPixel();
}

/// Under a light that falls from 1 on the left to `dimmest` on the right.
inline Bitmap photographed(Bitmap image, double noise, double dimmest = 1) {
    Random random;
    forEachPixel(image, [&](Pixel at) {
        Tint tint = std::lerp(1, dimmest, 1.0 * at.x / image.width()) * Tint::of(image[at]);
        const auto grain = static_cast<float>(random.normal(noise));
        tint = {
            {tint.channels[0] + grain, tint.channels[1] + grain, tint.channels[2] + grain, 255}};
        image[at] = tint.toPixel();
    });
    return image;
}

inline GreyImage greysOf(const Bitmap& image) {
    return converted<std::uint8_t>(
        image, [](std::uint32_t pixel) { return std::lround(Tint::of(pixel).luma()); });
}

} // namespace tawami::test
