#pragma once

#include "core/geometry/affine.h"
#include "core/raster/tint.h"

#include <vector>

namespace tawami {

/// A gradient, as it is found in an image.
struct TracedGradient {
    struct Stop {
        double offset = 0;
        Tint tint;
    };

    bool isRadial = false;
    /// To a space in which it runs from x = 0 to x = 1, or from the origin to the unit circle.
    Affine fromImage;
    /// Two or more, in order.
    std::vector<Stop> stops;

    [[nodiscard]] double offsetAt(Vec2 point) const {
        const Vec2 own = fromImage.map(point);
        return isRadial ? length(own) : own.x;
    }

    [[nodiscard]] Tint at(Vec2 point) const {
        const double offset = offsetAt(point);
        const auto next =
            std::ranges::upper_bound(stops.begin() + 1, stops.end() - 1, offset, {}, &Stop::offset);
        const Stop& last = *(next - 1);
        return last.tint +
               std::clamp((offset - last.offset) / (next->offset - last.offset), 0.0, 1.0) *
                   (next->tint - last.tint);
    }
};

} // namespace tawami
