#pragma once

#include "core/geometry/vec2.h"

#include <QByteArray>

#include <optional>
#include <vector>

namespace tawami::image {

/// Qt's name for the format; empty if the bytes are no image. Asking Qt would load every plug-in.
QByteArray formatOf(const QByteArray& bytes);

struct PageMetadata {
    /// Its place among all the images in the file, thumbnails included.
    int directory = 0;
    /// As EXIF counts them, from 1 for upright to 8.
    int orientation = 1;
    /// Along the stored rows and columns.
    std::optional<Vec2> dotsPerInch;
    /// An ICC profile; empty if there is none.
    QByteArray profile;
    bool isCmyk = false;
    /// A TIFF of floating-point samples.
    bool isFloat = false;
};

/// What a file says about its pixels. Qt reports only some of it, and differently by format.
struct Metadata {
    /// At least one.
    std::vector<PageMetadata> pages{1};
    /// Where the image ends, which may be before the file does; nothing if it is cut short.
    std::optional<qsizetype> end;
    /// Of an animated PNG.
    int frameCount = 1;
};

/// Damaged metadata counts as missing. Throws FormatError only past a limit.
Metadata readMetadata(const QByteArray& bytes);

} // namespace tawami::image
