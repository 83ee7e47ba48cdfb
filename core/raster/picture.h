#pragma once

#include "core/geometry/affine.h"
#include "core/raster/grid.h"

#include <memory>

namespace tawami {

/// Alpha, red, green and blue from the high byte down, with the colours premultiplied.
using Bitmap = Grid<std::uint32_t>;

/// Whether it is close to one colour on another, as a silhouette is.
bool hasTwoTones(const Bitmap& bitmap);

/// A colour image placed in a document.
struct Picture {
    std::shared_ptr<const Bitmap> pixels; ///< Never null or empty.
    Affine toDocument;

    friend bool operator==(const Picture& a, const Picture& b) {
        return a.toDocument == b.toDocument && (a.pixels == b.pixels || *a.pixels == *b.pixels);
    }

    /// In its own pixels.
    [[nodiscard]] Rect area() const {
        return {{}, {1.0 * pixels->width(), 1.0 * pixels->height()}};
    }
};

inline Picture transformed(Picture picture, const Affine& map) {
    picture.toDocument = map * picture.toDocument;
    return picture;
}

} // namespace tawami
