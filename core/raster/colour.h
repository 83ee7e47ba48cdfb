#pragma once

#include <cmath>
#include <cstdint>

namespace tawami {

/// sRGB, not premultiplied. The default is opaque black.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    friend constexpr bool operator==(Colour, Colour) = default;
};

inline Colour lerp(Colour a, Colour b, double t) {
    const auto mix = [t](double from, double to) {
        return static_cast<std::uint8_t>(std::lround(std::lerp(from, to, t)));
    };
    return {mix(a.red, b.red), mix(a.green, b.green), mix(a.blue, b.blue), mix(a.alpha, b.alpha)};
}

} // namespace tawami
