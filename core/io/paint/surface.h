#pragma once

#include "core/model/effects.h"
#include "core/model/style.h"

#include <QImage>
#include <QPainterPath>

#include <functional>

namespace tawami::paint {

struct Texture {
    QImage image; ///< Premultiplied.
    Affine toDevice;
    bool isSmooth = true;
    /// The file that it came from, if that is at hand.
    std::shared_ptr<const std::string> file;
};

/// A gradient's `toDocument` leads to the device here. A texture repeats.
using Brush = std::variant<Colour, Gradient, Texture>;

/// What drawings are painted on. Its coordinates are the pixels in which anything is rastered that
/// has to be.
class Surface {
    Q_DISABLE_COPY_MOVE(Surface)

public:
    using Painting = std::function<void()>;

    Surface() = default;
    virtual ~Surface() = default;

    virtual void fill(const QPainterPath& path, const Brush& brush) = 0;
    /// The path and the stroke's lengths are in the space that its `stretch` takes to the device.
    virtual void stroke(const QPainterPath& path, const Stroke& stroke, const Brush& brush) = 0;
    virtual void draw(const Texture& texture) = 0;

    /// Each thing that is painted fades on its own.
    virtual void faded(double opacity, const Painting& paint) = 0;
    virtual void clipped(const QPainterPath& clip, const Painting& paint) = 0;
    /// All that is painted fades and blends as one picture. Only `area` has to come out right.
    virtual void layered(const Rect& area, double opacity, BlendMode blend,
                         const Painting& paint) = 0;
    /// The same picture shows as far as what `mask` paints is opaque.
    virtual void masked(const Rect& area, const Painting& mask, const Painting& paint) = 0;
};

/// Transparent and premultiplied, of at least one pixel. Throws std::bad_alloc.
inline QImage blankImage(Vec2 size) {
    QImage image(std::max(static_cast<int>(size.x), 1), std::max(static_cast<int>(size.y), 1),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    return image;
}

} // namespace tawami::paint
