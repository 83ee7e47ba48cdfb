#pragma once

#include "core/raster/image_view.h"
#include "core/raster/tint.h"

namespace tawami {

/// How the ground of an image would look at each place if nothing lay on it.
class Light {
public:
    /// The ground is the widest area that has no sudden step and reaches the rim. Nothing if there
    /// is none to speak of, or it is not opaque. A heuristic.
    static std::optional<Light> on(const ImageView& image, double noise);

    /// Where it is well lit.
    [[nodiscard]] const Tint& ground() const { return m_ground; }
    /// The brightness of its dimmer parts, as a share of that.
    [[nodiscard]] double dimmest() const { return m_dimmest; }

    /// As if the light were everywhere as good. `place` is in shares of the width and the height.
    [[nodiscard]] Tint evened(Tint tint, Vec2 place) const;

private:
    Grid<Tint> m_cells;
    Tint m_ground;
    double m_dimmest = 1;
};

} // namespace tawami
