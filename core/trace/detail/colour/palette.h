#pragma once

#include "core/raster/picture.h"
#include "core/trace/detail/colour/tint.h"

#include <optional>
#include <vector>

namespace tawami::trace_detail {

/// The colours that fill whole areas of an image.
struct FlatPalette {
    static constexpr std::uint8_t kNone = 255;

    std::vector<Tint> tints;
    /// For a pixel inside an area of one of them, its index; otherwise kNone.
    Grid<std::uint8_t> labels;
    /// The flat areas are not exactly flat, as after JPEG or resampling.
    bool isNoisy = false;
    /// The share of pixels that have a label.
    double flatShare = 0;
    /// The share of flat-looking pixels for which the palette had no room, as in a gradient.
    double overflowShare = 0;

    /// The share of pixels that are too far from any flat area to be on its edge.
    double texturedShare = 0;

    /// A heuristic. Otherwise it is a photograph or a painting.
    [[nodiscard]] bool explainsImage() const;
};

/// Unless it is told, it sees for itself whether the image is noisy.
FlatPalette findFlatPalette(const Bitmap& image, std::optional<bool> isNoisy = {});

/// At most `count` tints that stand for all of an image's, by k-means.
std::vector<Tint> posterPalette(const Bitmap& image, int count);

/// The length of the border between each two colours.
using Contacts = std::vector<std::vector<double>>;

/// Merges the colours that differ and cover the least, in Oklab, until `count` are left. Each takes
/// the colour of the largest that it joined. Clear ones stay, and do not count.
std::vector<Colour> reducedColours(std::vector<Colour> colours, std::vector<double> areas,
                                   Contacts contacts, int count);

} // namespace tawami::trace_detail
