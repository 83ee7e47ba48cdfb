#include "core/trace/detail/pixel_art.h"

namespace tawami::trace_detail {

std::vector<Vec2> pixelCorners(const Border& border) {
    const auto outwardsOf = [](const Crack& crack) {
        return centreOf(crack.outside) - centreOf(crack.inside);
    };
    std::vector<Vec2> corners;
    for (std::size_t i = 0, last = border.size() - 1; i < border.size(); last = i++) {
        const Vec2 outwards = outwardsOf(border[i]);
        if (outwards != outwardsOf(border[last]))
            corners.push_back(centreOf(border[i].inside) +
                              0.5 * (outwards - perpendicular(outwards)));
    }
    return corners;
}

} // namespace tawami::trace_detail
