#pragma once

#include "core/raster/surfaces.h"
#include "core/trace/shading.h"

#include <optional>
#include <vector>

namespace tawami::trace_detail {

/// The colours that fill whole areas of an image.
struct FlatPalette {
    static constexpr std::uint8_t kNone = 255;

    std::vector<Tint> tints;
    /// For the first of them: the gradient of which it is the mean, if it is.
    std::vector<std::optional<TracedGradient>> shadings;
    /// For a pixel inside an area of one of them, its index; otherwise kNone.
    Grid<std::uint8_t> labels;
    /// The same, with the pixels that are only likely to be of one colour.
    Grid<std::uint8_t> hints;
    /// The flat areas are not exactly flat, as after JPEG or resampling.
    bool isNoisy = false;
    /// How far hue can be trusted beside brightness.
    float hueWeight = 1;
    /// The tints of flat and graded areas come first, then a poster's, and then those of thin
    /// lines.
    std::size_t firstBand = kNone;
    std::size_t firstThin = kNone;

    [[nodiscard]] const TracedGradient* shadingOf(std::size_t label) const {
        if (label >= shadings.size())
            return nullptr;
        const std::optional<TracedGradient>& shading = shadings[label];
        return shading ? &*shading : nullptr;
    }
    [[nodiscard]] Tint tintAt(std::size_t label, Pixel at) const {
        const TracedGradient* shading = shadingOf(label);
        return shading ? shading->at(centreOf(at)) : tints[label];
    }
    [[nodiscard]] bool isBand(std::size_t label) const {
        return label >= firstBand && label < firstThin;
    }
};

/// A soft shadow gets the label of its ground.
FlatPalette findFlatPalette(const Bitmap& image, const Surfaces& surfaces, bool isNoisy);

/// In a noisy image a narrow area ripples all through. This gives hints to the pixels that are near
/// one of the colours all the same, two by two.
void labelNarrowAreas(FlatPalette& palette, const Bitmap& image);

/// Every pixel counts, and gets a label.
FlatPalette paletteOfPixels(const Bitmap& image);

/// The length of the border between each two colours.
using Contacts = std::vector<std::vector<double>>;

/// Merges the colours that differ and cover the least, in Oklab, until `count` are left. Each takes
/// the colour of the largest that it joined. Clear ones stay, and do not count.
std::vector<Colour> reducedColours(std::vector<Colour> colours, std::vector<double> areas,
                                   Contacts contacts, int count);

} // namespace tawami::trace_detail
