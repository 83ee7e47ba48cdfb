#pragma once

#include "core/raster/ink.h"
#include "core/raster/picture.h"

namespace tawami {

/// An image in greys, in colours, or both of one size. It owns neither.
struct ImageView {
    /// How it looks in one ink, with what is transparent as paper.
    const GreyImage* grey = nullptr;
    const Bitmap* colours = nullptr;

    [[nodiscard]] int width() const { return colours ? colours->width() : grey->width(); }
    [[nodiscard]] int height() const { return colours ? colours->height() : grey->height(); }
    [[nodiscard]] int longerSide() const { return std::max(width(), height()); }

    /// As in a Bitmap.
    std::uint32_t operator[](Pixel at) const {
        return colours ? (*colours)[at] : 0xff000000U | 0x010101U * (*grey)[at];
    }
    /// Its brightness. What is transparent is a middle grey, against which most colours show.
    [[nodiscard]] int levelAt(Pixel at) const {
        if (!colours)
            return (*grey)[at];
        const std::uint32_t pixel = (*colours)[at];
        return static_cast<int>(77 * (pixel >> 16U & 255) + 150 * (pixel >> 8U & 255) +
                                29 * (pixel & 255) + 128 * (255 - (pixel >> 24U))) >>
               8;
    }
};

/// The largest difference in any channel of two pixels of a Bitmap.
inline int channelGap(std::uint32_t a, std::uint32_t b) {
    int gap = 0;
    for (unsigned shift = 0; a != b && shift < 32; shift += 8)
        gap = std::max(gap, std::abs(static_cast<int>((a >> shift) & 0xffU) -
                                     static_cast<int>((b >> shift) & 0xffU)));
    return gap;
}

} // namespace tawami
