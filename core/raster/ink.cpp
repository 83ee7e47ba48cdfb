#include "core/raster/ink.h"

#include "core/base/parallel.h"
#include "core/raster/detail/page_survey.h"
#include "core/raster/detail/paper.h"
#include "core/raster/detail/rough_ink.h"
#include "core/raster/filters.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace tawami {

namespace {

/// The darkness of solid ink; 0 if nothing stands out from the paper's noise.
double inkLevel(Histogram counts, double noise) {
    constexpr double kFaintest = 14;
    // Edge pixels are paler than the ink, so the level is taken from the darker part of it.
    constexpr double kSolidShare = 0.3;
    // Among millions of pixels, noise reaches six deviations.
    constexpr double kInDeviations = 7;
    constexpr double kHalfDark = 128;
    const int floor =
        static_cast<int>(std::min(std::max(kFaintest, kInDeviations * noise), kHalfDark));
    // Otherwise a little ink on a lot of noisy paper would split the paper in two.
    for (int level = 1; level < floor; ++level)
        counts[0] += std::exchange(counts[level], 0);
    const int split = std::max(splitLevel(counts), floor);
    const double inked = std::reduce(counts.begin() + split, counts.end());
    double darker = 0;
    for (int level = 255; level >= split && inked > 0; --level) {
        darker += counts[level];
        if (darker >= kSolidShare * inked)
            return level;
    }
    return 0;
}

/// Each pixel's darkness against the paper under it, where 255 is black, times `gain`.
void darknessOfRow(const GreyImage& image, const raster_detail::Paper& paper, int y, float gain,
                   std::span<std::uint8_t> out) {
    const std::vector<float> reciprocals = paper.reciprocalsAlong(y, image.width());
    const std::uint8_t* in = image.row(y).data();
    std::uint8_t* result = out.data();
    const int flip = paper.isDark() ? 255 : 0;
    const float full = 255 * gain;
    for (int x = 0, width = image.width(); x < width; ++x) {
        const float darkness =
            full + 0.5F - full * static_cast<float>(in[x] ^ flip) * reciprocals[x];
        result[x] = static_cast<std::uint8_t>(std::clamp(static_cast<int>(darkness), 0, 255));
    }
}

void countLevels(std::span<const std::uint8_t> row, Histogram& counts) {
    // Most of a clean page is bare, and a test over a chunk is quick to vectorise.
    constexpr std::size_t kChunk = 32;
    for (; row.size() >= kChunk; row = row.subspan(kChunk)) {
        const std::span chunk = row.first<kChunk>();
        if (std::accumulate(chunk.begin(), chunk.end(), std::uint8_t{}, std::bit_or()) == 0) {
            counts[0] += kChunk;
            continue;
        }
        for (const std::uint8_t value : chunk)
            ++counts[value];
    }
    for (const std::uint8_t value : row)
        ++counts[value];
}

/// Of every `stride`th row.
Histogram darknessCounts(const GreyImage& image, const raster_detail::Paper& paper, int stride) {
    constexpr int kShares = 8;
    std::vector<Histogram> shares(kShares);
    parallelFor(kShares, [&](std::size_t share) {
        std::vector<std::uint8_t> row(image.width());
        for (int y = static_cast<int>(share) * stride; y < image.height(); y += kShares * stride) {
            darknessOfRow(image, paper, y, 1, row);
            countLevels(row, shares[share]);
        }
    });
    Histogram counts{};
    for (const Histogram& share : shares)
        std::ranges::transform(counts, share, counts.begin(), std::plus());
    return counts;
}

std::optional<InkMap> inkOn(const GreyImage& image, const raster_detail::Paper& paper) {
    constexpr int kEnoughRows = 1000;
    const int stride = image.height() / kEnoughRows + 1;
    double level = inkLevel(darknessCounts(image, paper, stride), 255 * paper.noise());
    // A small mark may lie between the rows that are looked at first.
    if (level == 0 && stride > 1)
        level = inkLevel(darknessCounts(image, paper, 1), 255 * paper.noise());
    if (level == 0)
        return std::nullopt;
    InkMap ink{{image.width(), image.height()}, paper.isDark(), 255 * paper.noise() / level};
    parallelFor(image.height(), [&](std::size_t y) {
        darknessOfRow(image, paper, static_cast<int>(y), static_cast<float>(255 / level),
                      ink.coverage.row(static_cast<int>(y)));
    });
    return ink;
}

std::optional<InkMap> inkOnCleanPaper(const GreyImage& image, bool isDark) {
    if (auto ink = inkOn(image, raster_detail::Paper::estimate(image, isDark)))
        return ink;
    // No lamp shades a page from white to black, so such a gradient is the picture itself.
    constexpr int kWidestShading = 170;
    const auto [darkest, lightest] = std::ranges::minmax(image.values());
    if (lightest - darkest <= kWidestShading)
        return std::nullopt;
    return inkOn(image, raster_detail::Paper::even(isDark ? 255 - darkest : lightest, isDark));
}

bool hasDarkPaper(const GreyImage& image) {
    return raster_detail::isPaperDark(image) && !raster_detail::showsSheetOnTable(image);
}

} // namespace

std::optional<InkMap> findInk(const GreyImage& image, bool invert) {
    return image.values().empty() ? std::nullopt
                                  : inkOnCleanPaper(image, hasDarkPaper(image) != invert);
}

std::optional<InkMap> findInkOnAnyPaper(const GreyImage& image, const InkOptions& options,
                                        const Progress& progress) {
    // The search by edges takes about 20 bytes a pixel, and a smaller image has no paper to speak
    // of.
    constexpr std::size_t kMostPixels = 64'000'000;
    constexpr int kLeastSide = 48;
    std::optional<InkMap> ink = findInk(image, options.invert);
    if (image.values().size() > kMostPixels ||
        std::min(image.width(), image.height()) < kLeastSide ||
        (ink && raster_detail::isClean(*ink)))
        return ink;
    const bool isDark = hasDarkPaper(image) != options.invert;
    GreyImage negative = isDark ? image : GreyImage();
    for (std::uint8_t& value : negative.values())
        value = ~value;
    std::optional<InkMap> rough =
        raster_detail::findRoughInk(isDark ? negative : image, options, progress);
    // A rendered image has no paper: what looks like stains there is small print or hairlines.
    if (!rough || (ink && rough->ruleCount == 0 && raster_detail::isRendered(image)))
        return ink;
    rough->isLightOnDark = isDark;
    return rough;
}

} // namespace tawami
