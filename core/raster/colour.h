#pragma once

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

} // namespace tawami
