#include "core/trace/detail/pixel_art.h"

#include "core/geometry/bounds.h"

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

Construction constructionOfPixels(const Path& outline) {
    if (outline.contours.size() != 1 || outline.contours[0].segments.size() != 4)
        return {};
    const Contour& box = outline.contours[0];
    const Vec2 side = box.node(1) - box.node(0);
    if (side.x != 0 && side.y != 0)
        return {};
    return {Primitive{false, bounds(box).centre(), bounds(box).size()}};
}

} // namespace tawami::trace_detail
