#pragma once

#include "core/io/paint/surface.h"

#include <QPainter>

namespace tawami::paint {

/// Paints through a painter that has no transform of its own. Blend modes need it to paint on an
/// image.
class QtSurface final : public Surface {
public:
    explicit QtSurface(QPainter& painter);

    void fill(const QPainterPath& path, const Brush& brush) override;
    void stroke(const QPainterPath& path, const Stroke& stroke, const Brush& brush) override;
    void draw(const Texture& texture) override;
    void faded(double opacity, const Painting& paint) override;
    void clipped(const QPainterPath& clip, const Painting& paint) override;
    void layered(const Rect& area, double opacity, BlendMode blend, const Painting& paint) override;
    void masked(const Rect& area, const Painting& mask, const Painting& paint) override;

private:
    /// `box` has whole corners.
    QImage imageOf(const Rect& box, const Painting& paint);

    QPainter* m_painter;
};

} // namespace tawami::paint
