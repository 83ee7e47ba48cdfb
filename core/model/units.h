#pragma once

#include "core/geometry/vec2.h"

namespace tawami {

enum class Unit : unsigned char { Pixel, Millimetre, Centimetre, Inch, Point };

/// As in CSS.
inline constexpr double kUsualPixelsPerInch = 96;

/// How large a document is on paper. Its coordinates are pixels whatever these say.
struct Units {
    /// What lengths are shown and exported in.
    Unit unit = Unit::Pixel;
    /// Across and down, both positive. A fax's pixels are not square.
    Vec2 pixelsPerInch{kUsualPixelsPerInch, kUsualPixelsPerInch};

    friend bool operator==(const Units&, const Units&) = default;

    /// The document pixels in one `other`, across and down.
    [[nodiscard]] constexpr Vec2 pixelsIn(Unit other) const {
        switch (other) {
        case Unit::Millimetre:
            return pixelsPerInch / 25.4;
        case Unit::Centimetre:
            return pixelsPerInch / 2.54;
        case Unit::Inch:
            return pixelsPerInch;
        case Unit::Point:
            return pixelsPerInch / 72;
        case Unit::Pixel:
            break;
        }
        return {1, 1};
    }

    /// A width and a height in document pixels, as so many of `other`.
    [[nodiscard]] constexpr Vec2 measure(Vec2 size, Unit other) const {
        return {size.x / pixelsIn(other).x, size.y / pixelsIn(other).y};
    }

    /// A pixel's height over its width.
    [[nodiscard]] constexpr double pixelAspect() const { return pixelsPerInch.x / pixelsPerInch.y; }
};

} // namespace tawami
