#pragma once

#include "core/geometry/affine.h"

namespace tawami {

/// Which part of the document a canvas shows.
class Camera {
public:
    /// Screen pixels to a document pixel, across.
    [[nodiscard]] double zoom() const { return m_zoom; }
    [[nodiscard]] Affine toScreen() const {
        return Affine::translation(m_origin) * Affine::scaling(m_zoom, m_zoom * m_aspect);
    }
    [[nodiscard]] Vec2 toDocument(Vec2 screen) const {
        const Vec2 offset = (screen - m_origin) / m_zoom;
        return {offset.x, offset.y / m_aspect};
    }

    /// A document pixel's height over its width.
    [[nodiscard]] double aspect() const { return m_aspect; }
    void setAspect(double aspect) { m_aspect = aspect; }

    void pan(Vec2 screenMove) { m_origin += screenMove; }

    /// The point under `screen` stays there.
    void zoomAt(Vec2 screen, double zoom) {
        const Vec2 anchor = toDocument(screen);
        m_zoom = std::clamp(zoom, kLeastZoom, kMostZoom);
        m_origin = screen - toScreen().mapVector(anchor);
    }

    /// Shows all of `area` in the middle of `screen`.
    void fit(const Rect& area, const Rect& screen) {
        const double zoom =
            std::min(screen.width() / area.width(), screen.height() / (m_aspect * area.height()));
        if (zoom > 0 && std::isfinite(zoom))
            m_zoom = std::clamp(zoom, kLeastZoom, kMostZoom);
        m_origin = screen.centre() - toScreen().mapVector(area.centre());
    }

private:
    static constexpr double kLeastZoom = 1e-6;
    static constexpr double kMostZoom = 1e6;

    double m_zoom = 1;
    double m_aspect = 1;
    Vec2 m_origin;
};

} // namespace tawami
