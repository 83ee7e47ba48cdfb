#pragma once

#include "core/geometry/path.h"
#include "core/raster/grid.h"

namespace tawami {

/// One of the filled areas that make up what bends.
struct BodyPart {
    Path outline;
    FillRule rule = FillRule::NonZero;
};

/// The parts within a window, as square pixels. Every pixel that an outline touches is set, so no
/// limb is too thin to be there.
class Body {
public:
    /// Few enough to be measured at every move of the pointer.
    static constexpr int kSurveyPixels = 256;

    /// `side` is the number of pixels along the window's longer side.
    Body(std::span<const BodyPart> parts, const Rect& window, int side);

    [[nodiscard]] const Mask& mask() const { return m_mask; }
    [[nodiscard]] double pixel() const { return m_pixel; }
    [[nodiscard]] Affine toDocument() const {
        return Affine::translation(m_origin) * Affine::scaling(m_pixel);
    }
    /// Nothing outside the window.
    [[nodiscard]] std::optional<Pixel> pixelAt(Vec2 point) const;

    /// How far each pixel is from `start` through the body, by fast marching. Infinite where there
    /// is no way within `limit`.
    [[nodiscard]] Grid<float> distancesFrom(Vec2 start, double limit = kInfinity) const;

private:
    void stamp(const Bezier& curve, int depth);

    Vec2 m_origin;
    double m_pixel;
    Mask m_mask;
};

} // namespace tawami
