#include "core/base/parallel.h"
#include "core/raster/filters.h"
#include "core/raster/ink.h"

#include <algorithm>
#include <array>

namespace tawami {

namespace {

/// Whether the pixel is the darkest across some direction, with paper on both sides.
bool isOnRidge(const Grid<std::uint8_t>& coverage, Pixel pixel, int leastDrop) {
    const int value = coverage[pixel];
    return std::ranges::any_of(
        std::array<Pixel, 4>{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}}, [&](Pixel across) {
            const auto darkerSide = [&](int steps) {
                return std::max(coverage[pixel + Pixel{steps * across.x, steps * across.y}],
                                coverage[pixel + Pixel{-steps * across.x, -steps * across.y}]);
            };
            return value >= darkerSide(1) && value - darkerSide(2) >= leastDrop;
        });
}

/// In reading order.
std::vector<Pixel> faintRidgePixels(const Grid<std::uint8_t>& coverage, int faintest, int level) {
    constexpr int kBorder = 2;
    constexpr int kChunk = 32;
    std::vector<std::vector<Pixel>> rows(std::max(coverage.height() - 2 * kBorder, 0));
    parallelFor(rows.size(), [&](std::size_t i) {
        const int y = static_cast<int>(i) + kBorder;
        const std::uint8_t* row = coverage.row(y).data();
        const auto isFaint = [&](int x) {
            return static_cast<std::uint8_t>(row[x] - faintest) <=
                   static_cast<std::uint8_t>(level - faintest);
        };
        for (int from = kBorder; from < coverage.width() - kBorder; from += kChunk) {
            const int end = std::min(from + kChunk, coverage.width() - kBorder);
            // Most of a page has no faint pixel, and a count over a chunk is quick to vectorise.
            std::uint8_t count = 0;
            for (int x = from; x < end; ++x)
                count += static_cast<std::uint8_t>(isFaint(x));
            for (int x = from; count > 0 && x < end; ++x) {
                if (isFaint(x) && isOnRidge(coverage, {x, y}, faintest * 3 / 4))
                    rows[i].push_back({x, y});
            }
        }
    });
    std::vector<Pixel> pixels;
    for (const std::vector<Pixel>& row : rows)
        pixels.insert(pixels.end(), row.begin(), row.end());
    return pixels;
}

/// How many separate runs of ink touch the group, counted up to two.
bool bridgesInk(const Grid<std::uint8_t>& coverage, const std::vector<Pixel>& group, int level) {
    std::vector<Pixel> touching;
    for (const Pixel pixel : group) {
        for (int i = 0; i < 9; ++i) {
            if (const Pixel next = pixel + Pixel{i % 3 - 1, i / 3 - 1}; coverage[next] > level)
                touching.push_back(next);
        }
    }
    std::ranges::sort(touching, {}, [](Pixel p) { return std::pair{p.y, p.x}; });
    return connectedGroups(touching).size() > 1;
}

} // namespace

void strengthenHairlines(InkMap& ink, double level) {
    // Shorter ridges are dust or the tips of sharp corners, unless they link two strokes.
    constexpr std::size_t kShortestLine = 8;
    // A ridge must reach this share of the level, and stand clear of the noise.
    constexpr double kOfLevel = 0.45;
    constexpr double kInDeviations = 6;
    const int threshold = static_cast<int>(255 * level);
    const int faintest =
        static_cast<int>(255 * std::max(kOfLevel * level, kInDeviations * ink.noise));
    if (faintest >= threshold)
        return;
    std::vector<Pixel> kept;
    for (const std::vector<Pixel>& group :
         connectedGroups(faintRidgePixels(ink.coverage, faintest, threshold))) {
        if (group.size() >= kShortestLine || bridgesInk(ink.coverage, group, threshold))
            kept.insert(kept.end(), group.begin(), group.end());
    }
    for (const Pixel pixel : kept)
        ink.coverage[pixel] = static_cast<std::uint8_t>(std::min(255, threshold * 3 / 2));
}

} // namespace tawami
