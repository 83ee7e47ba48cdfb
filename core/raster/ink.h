#pragma once

#include "core/base/progress.h"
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
    /// The paper was not clean, so the ink was told by its edges.
    bool isRough = false;
    /// How many printed rules were left out.
    int ruleCount = 0;

    /// Scanned or photographed, and not rendered.
    [[nodiscard]] bool hasGrain() const { return noise > 0; }
};

struct InkOptions {
    /// What seems to be the paper is taken for the ink.
    bool invert = false;
    bool keepsRules = false;
    /// On rough paper, scales how clearly a mark must stand out to be ink.
    double demand = 1;
};

/// Tells ink from paper, dark on light or light on dark, and evens out the lighting. It takes the
/// paper to be clean. With `invert`, what seems to be the paper is taken for the ink. Nothing if
/// the image is blank.
std::optional<InkMap> findInk(const GreyImage& image, bool invert = false);

/// The same on any paper: stained, ruled, in shadow or lying on a table. Throws Cancelled.
std::optional<InkMap> findInkOnAnyPaper(const GreyImage& image, const InkOptions& options = {},
                                        const Progress& progress = {});

/// Darkens lines too thin to reach `level`, until they just do.
void strengthenHairlines(InkMap& ink, double level);

} // namespace tawami
