#include "core/trace/detail/corrections.h"

#include "core/raster/filters.h"
#include "core/trace/detail/mark_finder.h"

namespace tawami::trace_detail {

void dropBlots(InkMap& ink, std::span<const Vec2> places, double level) {
    if (places.empty())
        return;
    Mask taken(ink.coverage.width(), ink.coverage.height());
    for (const Vec2 place : places) {
        const auto seed = darkestNear(ink.coverage, place);
        if (!seed)
            continue;
        for (const Pixel at : floodFrom(
                 *seed, taken, [&](Pixel pixel) { return ink.coverage[pixel] > 255 * level; }))
            ink.coverage[at] = 0;
    }
}

void restoreMarks(InkMap& ink, const GreyImage& image, std::span<const Vec2> places, double level) {
    if (places.empty())
        return;
    MarkFinder finder(ink, {image, ink.isLightOnDark, level});
    for (const Vec2 place : places) {
        if (const auto mark = finder.at(place))
            finder.restore(*mark);
    }
}

} // namespace tawami::trace_detail
