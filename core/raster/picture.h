#pragma once

#include "core/geometry/affine.h"
#include "core/raster/grid.h"

#include <functional>
#include <memory>
#include <mutex>
#include <string>

namespace tawami {

/// Alpha, red, green and blue from the high byte down, with the colours premultiplied.
using Bitmap = Grid<std::uint32_t>;

/// Whether it is close to one colour on another, as a silhouette is.
bool hasTwoTones(const Bitmap& bitmap);

/// Keeps the file that holds a bitmap, since encoding a large one takes seconds. Thread-safe.
class EncodingCache {
public:
    /// Calls `encode` unless the last call was for these very pixels.
    std::shared_ptr<const std::string> fileOf(const std::shared_ptr<const Bitmap>& pixels,
                                              const std::function<std::string()>& encode) {
        const std::scoped_lock lock(m_mutex);
        if (m_pixels.lock() != pixels) {
            m_file = std::make_shared<const std::string>(encode());
            m_pixels = pixels;
        }
        return m_file;
    }

    /// Null unless `fileOf` has one for these pixels already.
    std::shared_ptr<const std::string> knownFileOf(const std::shared_ptr<const Bitmap>& pixels) {
        const std::scoped_lock lock(m_mutex);
        return m_pixels.lock() == pixels ? m_file : nullptr;
    }

private:
    std::mutex m_mutex;
    std::weak_ptr<const Bitmap> m_pixels;
    std::shared_ptr<const std::string> m_file;
};

/// A colour image placed in a document.
struct Picture {
    std::shared_ptr<const Bitmap> pixels; ///< Never null or empty.
    Affine toDocument;
    /// Enlarged, its pixels stay square and are not blended.
    bool isPixelated = false;
    std::shared_ptr<EncodingCache> encoding = std::make_shared<EncodingCache>(); ///< Never null.

    friend bool operator==(const Picture& a, const Picture& b) {
        return a.toDocument == b.toDocument && a.isPixelated == b.isPixelated &&
               (a.pixels == b.pixels || *a.pixels == *b.pixels);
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
