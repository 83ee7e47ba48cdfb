#include "core/raster/ink.h"

#include "core/base/parallel.h"
#include "core/raster/detail/paper.h"
#include "core/raster/detail/rough_ink.h"
#include "core/raster/detail/rules.h"
#include "core/raster/filters.h"
#include "core/raster/ink_search.h"
#include "core/raster/surveyed_image.h"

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

/// One level of ink on paper that is lit unevenly at worst.
class CleanPage {
public:
    /// Nothing if it is blank.
    static std::optional<CleanPage> of(const GreyImage& image, bool isDark) {
        if (CleanPage page(image, raster_detail::Paper::estimate(image, isDark)); page.m_level > 0)
            return page;
        // No lamp shades a page from white to black, so such a gradient is the picture itself.
        constexpr int kWidestShading = 170;
        const auto [darkest, lightest] = std::ranges::minmax(image.values());
        if (lightest - darkest <= kWidestShading)
            return std::nullopt;
        const CleanPage page(image,
                             raster_detail::Paper::even(isDark ? 255 - darkest : lightest, isDark));
        return page.m_level > 0 ? std::optional(page) : std::nullopt;
    }

    /// Whether what is neither paper nor solid ink lies on the edges between them.
    [[nodiscard]] bool explainsImage() const {
        constexpr int kSamplesAcross = 300;
        constexpr double kMostUnexplained = 0.03;
        constexpr double kMostRimInk = 0.3;
        const int width = m_image.width();
        const int height = m_image.height();
        const int stride = std::max(width, height) / kSamplesAcross + 1;
        double marked = 0;
        double unexplained = 0;
        std::vector<std::uint8_t> row(width);
        for (int y = 0; y < height; y += stride) {
            coverRow(y, row);
            for (int x = 0; x < width; x += stride) {
                marked += int{row[x] > kBare};
                unexplained +=
                    int{row[x] > kBare && row[x] < kSolid && !isNearSolid({x, y}, stride)};
            }
        }
        double rimInk = 0;
        for (int x = 0; x < width; ++x)
            rimInk += int{isSolid({x, 0})} + int{isSolid({x, height - 1})};
        for (int y = 0; y < height; ++y)
            rimInk += int{isSolid({0, y})} + int{isSolid({width - 1, y})};
        return unexplained <= kMostUnexplained * marked &&
               (m_paper.noise() == 0 || rimInk < kMostRimInk * (width + height));
    }

    [[nodiscard]] FoundInk ink() const {
        InkMap map{
            {m_image.width(), m_image.height()}, m_paper.isDark(), 255 * m_paper.noise() / m_level};
        parallelFor(m_image.height(), [&](std::size_t y) {
            coverRow(static_cast<int>(y), map.coverage.row(static_cast<int>(y)));
        });
        const Pixel middle{m_image.width() / 2, m_image.height() / 2};
        return {std::move(map), {}, m_level / 255 * m_paper.brightnessAt(middle)};
    }

private:
    /// Of 255: what is paler is bare paper, and what is darker is solid.
    static constexpr int kBare = 40;
    static constexpr int kSolid = 190;

    CleanPage(const GreyImage& image, raster_detail::Paper paper)
        : m_image(image), m_paper(std::move(paper)) {
        constexpr int kEnoughRows = 1000;
        const int stride = image.height() / kEnoughRows + 1;
        m_level = inkLevel(darknessCounts(image, m_paper, stride), 255 * m_paper.noise());
        // A small mark may lie between the rows that are looked at first.
        if (m_level == 0 && stride > 1)
            m_level = inkLevel(darknessCounts(image, m_paper, 1), 255 * m_paper.noise());
    }

    void coverRow(int y, std::span<std::uint8_t> out) const {
        darknessOfRow(m_image, m_paper, y, static_cast<float>(255 / m_level), out);
    }

    [[nodiscard]] bool isSolid(Pixel at) const {
        const int value = clampedAt(m_image, at) ^ (m_paper.isDark() ? 255 : 0);
        return 255 * (1 - value / m_paper.brightnessAt(at)) >= (kSolid - 0.5) * m_level / 255;
    }

    /// On squares of 3 × 3 points, which are wider in a large image. The first is always the
    /// nearest, or a thin line would be stepped over.
    [[nodiscard]] bool isNearSolid(Pixel at, int stride) const {
        constexpr int kRings = 4;
        constexpr int kPerRing = 9;
        constexpr int kStridePerStep = 8;
        for (int i = 0; i < kRings * kPerRing; ++i) {
            const int reach = std::max(i / kPerRing * (1 + stride / kStridePerStep), 1);
            if (isSolid(at + Pixel{reach * (i % 3 - 1), reach * (i / 3 % 3 - 1)}))
                return true;
        }
        return false;
    }

    const GreyImage& m_image;
    raster_detail::Paper m_paper;
    /// The darkness of solid ink.
    double m_level = 0;
};

bool hasDarkPaper(const GreyImage& image) {
    return raster_detail::isPaperDark(image) && !showsSheetOnTable(image);
}

GreyImage negativeOf(GreyImage image) {
    for (std::uint8_t& value : image.values())
        value = ~value;
    return image;
}

/// As on a page of notes from a tablet.
void removeRenderedRules(FoundInk& ink) {
    // In pixels. A crisp line changes too much within one for its profile to be known.
    constexpr double kSmoothing = 0.8;
    // Smoothing leaves a thin stroke this much of its darkness, at least.
    constexpr float kLeastLeft = 0.25F;
    Grid<std::uint8_t>& coverage = ink.map.coverage;
    Field darkness =
        blurred(converted<float>(coverage, [](float value) { return value / 255; }), kSmoothing);
    ink.map.ruleCount = raster_detail::removeRules(darkness, 1);
    if (ink.map.ruleCount > 0) {
        forEachPixel(coverage, [&](Pixel at) {
            coverage[at] = std::min(coverage[at], toByte(darkness[at] / kLeastLeft));
        });
        ink.onBarePaper = negativeOf(ink.map.coverage);
        ink.contrast = 255;
    }
}

} // namespace

std::optional<InkMap> findInk(const GreyImage& image, bool invert) {
    const auto page =
        image.values().empty() ? std::nullopt : CleanPage::of(image, hasDarkPaper(image) != invert);
    return page ? std::optional(page->ink().map) : std::nullopt;
}

std::optional<InkMap> findInkOnAnyPaper(const GreyImage& image, const InkOptions& options,
                                        const Progress& progress) {
    auto ink = image.values().empty() ? std::nullopt
                                      : searchForInk(image, SurveyedImage({&image}).survey(), false,
                                                     options, progress);
    return ink ? std::optional(std::move(ink->map)) : std::nullopt;
}

bool hasRules(const GreyImage& image) {
    const auto page = CleanPage::of(image, false);
    if (!page)
        return false;
    FoundInk ink = page->ink();
    removeRenderedRules(ink);
    return ink.map.ruleCount > 0;
}

std::optional<FoundInk> searchForInk(const GreyImage& image, const ImageSurvey& survey,
                                     bool isChosen, const InkOptions& options,
                                     const Progress& progress) {
    // The search by edges takes about 20 bytes a pixel, and a smaller image has no paper to speak
    // of.
    constexpr std::size_t kMostPixels = 64'000'000;
    constexpr int kLeastSide = 48;
    const bool isDark = (!survey.hasMiddleGround && hasDarkPaper(image)) != options.invert;
    const std::optional<CleanPage> page = CleanPage::of(image, isDark);
    const bool isScan = survey.kind != ImageKind::Artwork && survey.kind != ImageKind::PixelArt;
    const bool hasMoreThanInk = image.values().size() <= kMostPixels &&
                                std::min(image.width(), image.height()) >= kLeastSide &&
                                (isChosen ? isScan : !page || !page->explainsImage());
    // A rendered image has no paper: what looks like stains there is small print or hairlines.
    if (hasMoreThanInk && (isScan || survey.isLossy || !page)) {
        auto rough = isDark ? raster_detail::findRoughInk(negativeOf(image), options, progress)
                            : raster_detail::findRoughInk(image, options, progress);
        if (rough) {
            rough->map.isLightOnDark = isDark;
            return rough;
        }
    }
    if (!page)
        return std::nullopt;
    FoundInk ink = page->ink();
    if (hasMoreThanInk && !options.keepsRules)
        removeRenderedRules(ink);
    return ink;
}

} // namespace tawami
