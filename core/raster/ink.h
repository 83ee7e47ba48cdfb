#pragma once

#include "core/raster/grid.h"

#include <optional>

namespace tawami {

/// 0 is black and 255 white.
using GreyImage = Grid<std::uint8_t>;

/// How much of each pixel is covered: 0 is bare paper and 255 solid ink.
struct InkMap {
    Grid<std::uint8_t> coverage;
    bool isLightOnDark = false;
    /// The standard deviation of bare paper, as a share of solid ink.
    double noise = 0;
};

/// Tells ink from paper, dark on light or light on dark, and evens out the lighting. With `invert`,
/// what seems to be the paper is taken for the ink. Nothing if the image is blank.
std::optional<InkMap> findInk(const GreyImage& image, bool invert = false);

/// Darkens lines too thin to reach `level`, until they just do.
void strengthenHairlines(InkMap& ink, double level);

} // namespace tawami
