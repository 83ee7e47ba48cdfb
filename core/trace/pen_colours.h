#pragma once

#include "core/raster/colour.h"
#include "core/raster/picture.h"

namespace tawami {

/// Tells the colours of the pens in an image, and gives the same one for those that look alike.
class PenColours {
public:
    PenColours(const Bitmap& image, bool isLightOnDark)
        : m_image(image), m_isLightOnDark(isLightOnDark) {}

    /// A thin line is paler than its pen, so this takes one of the strongest of the points.
    Colour among(std::span<const Vec2> points);
    [[nodiscard]] Colour paper() const;

private:
    /// The colour that is stronger than this share of those at the points.
    [[nodiscard]] Colour ranked(std::span<const Vec2> points, double share) const;

    const Bitmap& m_image;
    bool m_isLightOnDark;
    std::vector<Colour> m_known;
};

} // namespace tawami
