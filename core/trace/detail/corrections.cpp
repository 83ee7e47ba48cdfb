#include "core/trace/detail/corrections.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"

#include <cmath>

namespace tawami::trace_detail {

namespace {

/// The darkest pixel near a place; the nearest among equals.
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
    // Of 255. Anything fainter is the paper itself, and so is anything that spreads this far.
    constexpr int kFaintest = 6;
    constexpr double kWidestShare = 0.2;
    if (places.empty())
        return;
    GreyImage darkness = image;
    for (std::uint8_t& value : darkness.values())
        value = ink.isLightOnDark ? value : 255 - value;
    const auto isInk = [&](Pixel at) { return ink.coverage[at] > 255 * level; };
    for (const Vec2 place : places) {
        const auto seed = darkestNear(darkness, place);
        if (!seed)
            continue;
        const double paper = paperAround(darkness, *seed);
        const double depth = darkness[*seed] - paper;
        const auto shareAt = [&](Pixel at) { return (darkness[at] - paper) / depth; };
        if (depth < kFaintest)
            continue;
        Mask taken(darkness.width(), darkness.height());
        const std::vector<Pixel> mark =
            floodFrom(*seed, taken, [&](Pixel at) { return shareAt(at) > 0.5 && !isInk(at); });
        // The soft fringe of a stroke that is there already is no lost mark.
        const auto fringe = std::ranges::count_if(mark, [&](Pixel at) {
            bool touchesInk = false;
            forEachNeighbour(darkness, at,
                             [&](Pixel next) { touchesInk = touchesInk || isInk(next); });
            return touchesInk;
        });
        if (mark.size() > kWidestShare * darkness.values().size() || 2 * fringe > std::ssize(mark))
            continue;
        for (const Pixel inside : mark) {
            forEachNeighbour(darkness, inside, [&](Pixel at) {
                if (!isInk(at))
                    ink.coverage[at] = static_cast<std::uint8_t>(
                        std::clamp(2 * 255 * level * shareAt(at) + 1, 0.0, 255.0));
            });
        }
    }
}

} // namespace tawami::trace_detail
