#pragma once

#include "core/model/document.h"

namespace tawami {

/// Red, green, blue and alpha in sRGB, a byte each and not premultiplied, from the top row down.
struct RgbaPixels {
    std::span<const std::uint8_t> bytes;
    int width = 0;
    int height = 0;
    /// The bytes from one row to the next; 0 if the rows follow each other.
    std::size_t stride = 0;
};

struct PixelTrace {
    /// On a page of the image's size, in its pixels: filled shapes, or strokes with their widths.
    Document drawing;
    /// In English: what was left out, simplified or not explained. Show them to the user.
    std::vector<std::string> notices;
};

/// Traces as outlines, in colour or as lines, by `options.kind`, within `options.tolerance` pixels.
/// An image without pixels or without ink gives no objects; in colour, one of a single colour gives
/// a rectangle. Throws std::invalid_argument if the bytes are too few or the tolerance is not
/// positive, std::length_error past the limit on edges, and Cancelled.
PixelTrace tracePixels(const RgbaPixels& pixels, const TraceOptions& options = {},
                       const Progress& progress = {});

} // namespace tawami
