#pragma once

#include "core/geometry/affine.h"

namespace tawami {

/// Which part of the document a canvas shows.
class Camera {
public:
    /// Screen pixels to a document pixel.
    [[nodiscard]] double zoom() const { return m_zoom; }
    [[nodiscard]] Affine toScreen() const {
        return Affine::translation(m_origin) * Affine::scaling(m_zoom);
    }
    [[nodiscard]] Vec2 toDocument(Vec2 screen) const { return (screen - m_origin) / m_zoom; }

    void pan(Vec2 screenMove) { m_origin += screenMove; }

    /// The point under `screen` stays there.
    void zoomAt(Vec2 screen, double zoom) {
        const Vec2 anchor = toDocument(screen);
        m_zoom = std::clamp(zoom, kLeastZoom, kMostZoom);
        m_origin = screen - m_zoom * anchor;
    }

    /// Shows all of `area` in the middle of `screen`.
    void fit(const Rect& area, const Rect& screen) {
        const double zoom =
            std::min(screen.width() / area.width(), screen.height() / area.height());
        if (zoom > 0 && std::isfinite(zoom))
            m_zoom = std::clamp(zoom, kLeastZoom, kMostZoom);
        m_origin = screen.centre() - m_zoom * area.centre();
    }

private:
    static constexpr double kLeastZoom = 1e-6;
    static constexpr double kMostZoom = 1e6;

    double m_zoom = 1;
    Vec2 m_origin;
};

} // namespace tawami
