#include "core/raster/ink.h"

#include "core/numeric/parallel.h"
#include "core/raster/detail/filters.h"
#include "core/raster/detail/page_survey.h"
#include "core/raster/detail/paper.h"
#include "core/raster/detail/rough_ink.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace tawami {

namespace {

using detail::Histogram;

/// The darkness of solid ink; 0 if nothing stands out from the paper's noise.
double inkLevel(Histogram counts, double noise) {
    constexpr double kFaintest = 14;
    // Edge pixels are paler than the ink, so the level is taken from the darker part of it.
    constexpr double kSolidShare = 0.3;
    const int floor = static_cast<int>(std::min(std::max(kFaintest, 7 * noise), 128.0));
    // Otherwise a little ink on a lot of noisy paper would split the paper in two.
    for (int level = 1; level < floor; ++level)
        counts[0] += std::exchange(counts[level], 0);
    const int split = std::max(detail::splitLevel(counts), floor);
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
void darknessOfRow(const GreyImage& image, const detail::Paper& paper, int y, float gain,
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

std::optional<InkMap> inkOn(const GreyImage& image, const detail::Paper& paper) {
    constexpr int kEnoughRows = 1000;
    Histogram counts{};
    std::vector<std::uint8_t> row(image.width());
    double level = 0;
    // A small mark may lie between the rows that are looked at first.
    for (int stride = image.height() / kEnoughRows + 1; stride > 0 && level == 0;
         stride = stride > 1 ? 1 : 0) {
        for (int y = 0; y < image.height(); y += stride) {
            darknessOfRow(image, paper, y, 1, row);
            std::array<std::array<int, 256>, 4> lanes{};
            for (std::size_t x = 0; x < row.size(); ++x)
                ++lanes[x % lanes.size()][row[x]];
            for (int value = 0; value < 256; ++value)
                counts[value] +=
                    lanes[0][value] + lanes[1][value] + lanes[2][value] + lanes[3][value];
        }
        level = inkLevel(counts, 255 * paper.noise());
    }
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
    if (auto ink = inkOn(image, detail::Paper::estimate(image, isDark)))
        return ink;
    // No lamp shades a page from white to black, so such a gradient is the picture itself.
    constexpr int kWidestShading = 170;
    const auto [darkest, lightest] = std::ranges::minmax(image.values());
    if (lightest - darkest <= kWidestShading)
        return std::nullopt;
    return inkOn(image, detail::Paper::even(isDark ? 255 - darkest : lightest, isDark));
}

bool hasDarkPaper(const GreyImage& image) {
    return detail::isPaperDark(image) && !detail::showsSheetOnTable(image);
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
        std::min(image.width(), image.height()) < kLeastSide || (ink && detail::isClean(*ink)))
        return ink;
    const bool isDark = hasDarkPaper(image) != options.invert;
    GreyImage negative = isDark ? image : GreyImage();
    for (std::uint8_t& value : negative.values())
        value = ~value;
    std::optional<InkMap> rough =
        detail::findRoughInk(isDark ? negative : image, options, progress);
    // A rendered image has no paper: what looks like stains there is small print or hairlines.
    if (!rough || (ink && rough->ruleCount == 0 && detail::isRendered(image)))
        return ink;
    rough->isLightOnDark = isDark;
    return rough;
}

} // namespace tawami
