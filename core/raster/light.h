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

    /// Makes a colour what it would be if the light were everywhere as good.
    struct Correction {
        std::array<float, 4> gain{1, 1, 1, 1};
        std::array<float, 4> offset{};

        Tint operator()(Tint tint) const {
            for (std::size_t c = 0; c < gain.size(); ++c)
                tint.channels[c] = gain[c] * tint.channels[c] + offset[c];
            return tint;
        }
    };

    /// `place` is in shares of the width and the height.
    [[nodiscard]] Correction correctionAt(Vec2 place) const;

private:
    Grid<Tint> m_cells;
    Tint m_ground;
    double m_dimmest = 1;
};

} // namespace tawami
