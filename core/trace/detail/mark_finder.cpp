#include "core/trace/detail/mark_finder.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"
#include "core/trace/detail/corrections.h"

namespace tawami::trace_detail {

namespace {

/// Most of what is around a mark is paper.
double paperAround(const GreyImage& darkness, Pixel middle) {
    constexpr int kReach = 24;
    constexpr double kBare = 0.3;
    std::vector<double> values;
    for (int y = -kReach; y <= kReach; ++y) {
        for (int x = -kReach; x <= kReach; ++x)
            values.push_back(clampedAt(darkness, middle + Pixel{x, y}));
    }
    return quantile(std::move(values), kBare);
}

} // namespace

std::optional<Pixel> darkestNear(const GreyImage& darkness, Vec2 place) {
    std::optional<Pixel> best;
    const auto rank = [&](Pixel at) {
        return std::pair{darkness[at], -distance(centreOf(at), place)};
    };
    const Pixel middle{static_cast<int>(std::clamp(place.x, -1e6, 1e6)),
                       static_cast<int>(std::clamp(place.y, -1e6, 1e6))};
    for (int y = -kCorrectionReach; y <= kCorrectionReach; ++y) {
        for (int x = -kCorrectionReach; x <= kCorrectionReach; ++x) {
            if (const Pixel at = middle + Pixel{x, y};
                darkness.contains(at) && (!best || rank(at) > rank(*best)))
                best = at;
        }
    }
    return best;
}

MarkFinder::MarkFinder(InkMap& ink, const InkedImage& image)
    : m_ink(ink), m_level(image.level), m_darkness(image.greys),
      m_taken(m_darkness.width(), m_darkness.height()) {
    for (std::uint8_t& value : m_darkness.values())
        value = image.isLightOnDark ? value : 255 - value;
}

std::optional<FaintMark> MarkFinder::at(Vec2 place) {
    // Of 255. Anything fainter is the paper itself, and so is anything that spreads this far.
    constexpr int kFaintest = 6;
    constexpr double kWidestShare = 0.2;
    const auto seed = darkestNear(m_darkness, place);
    if (!seed || m_taken[*seed] != 0 || isInk(*seed))
        return std::nullopt;
    FaintMark mark{.paper = paperAround(m_darkness, *seed)};
    mark.depth = m_darkness[*seed] - mark.paper;
    if (mark.depth < kFaintest)
        return std::nullopt;
    mark.pixels = floodFrom(
        *seed, m_taken, [&](Pixel pixel) { return shareOf(mark, pixel) > 0.5 && !isInk(pixel); });
    // The soft fringe of a stroke that is there already is no lost mark.
    const auto fringe = std::ranges::count_if(mark.pixels, [&](Pixel pixel) {
        bool touchesInk = false;
        forEachNeighbour(m_darkness, pixel,
                         [&](Pixel next) { touchesInk = touchesInk || isInk(next); });
        return touchesInk;
    });
    if (mark.pixels.size() > kWidestShare * m_darkness.values().size() ||
        2 * fringe > std::ssize(mark.pixels))
        return std::nullopt;
    return mark;
}

void MarkFinder::restore(const FaintMark& mark) {
    for (const Pixel inside : mark.pixels) {
        forEachNeighbour(m_darkness, inside, [&](Pixel pixel) {
            if (!isInk(pixel))
                m_ink.coverage[pixel] = static_cast<std::uint8_t>(
                    std::clamp(2 * 255 * m_level * shareOf(mark, pixel) + 1, 0.0, 255.0));
        });
    }
}

} // namespace tawami::trace_detail
