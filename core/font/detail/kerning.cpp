#include "core/font/detail/kerning.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"

namespace tawami::font_detail {

namespace {

// A glyph's sides are measured in level bands. Lengths are in font units.
constexpr double kBandHeight = 15;
constexpr double kLowestBand = -600;
constexpr int kBandCount = 128;
constexpr float kNoInk = 1e6;

/// For each band, the room between one end of the glyph's advance and its ink.
using Margins = std::array<float, kBandCount>;

/// One side of a glyph.
struct GlyphSide {
    Margins ink;
    /// With bays filled in as far as the eye bridges them.
    Margins seen;
    /// With the ink grown by the least distance between glyphs.
    Margins guarded;
};

/// Each band's margin is at most another's plus `detour(height between them)`.
template <class Detour>
Margins spread(const Margins& ink, int reach, const Detour& detour) {
    Margins result;
    result.fill(kNoInk);
    for (int band = 0; band < kBandCount; ++band) {
        for (int other = std::max(band - reach, 0); other <= std::min(band + reach, kBandCount - 1);
             ++other)
            result[band] = std::min(
                result[band],
                ink[other] + static_cast<float>(detour(kBandHeight * std::abs(other - band))));
    }
    return result;
}

/// Left and right.
std::array<GlyphSide, 2> sidesOf(const FontGlyph& glyph, double clearance) {
    // The eye follows a side inwards by about this much for each unit of height.
    constexpr double kBaySlope = 1.3;
    constexpr int kBayBands = 40;
    std::array<GlyphSide, 2> sides;
    for (GlyphSide& side : sides)
        side.ink.fill(kNoInk);
    for (const Contour& contour : glyph.outline.contours) {
        const std::vector<Vec2> corners = flattened(contour, 1);
        std::vector<Vec2> points = evenlySpaced(
            corners, static_cast<std::size_t>(3 * polylineLength(corners) / kBandHeight) + 1);
        points.insert(points.end(), corners.begin(), corners.end());
        for (const Vec2 point : points) {
            const int band = std::clamp(static_cast<int>((point.y - kLowestBand) / kBandHeight), 0,
                                        kBandCount - 1);
            sides[0].ink[band] = std::min(sides[0].ink[band], static_cast<float>(point.x));
            sides[1].ink[band] =
                std::min(sides[1].ink[band], static_cast<float>(glyph.advance - point.x));
        }
    }
    for (GlyphSide& side : sides) {
        side.seen = spread(side.ink, kBayBands, [](double rise) { return kBaySlope * rise; });
        side.guarded =
            spread(side.ink, static_cast<int>(std::max(clearance, 0.0) / kBandHeight) + 1,
                   [&](double) { return -clearance; });
    }
    return sides;
}

struct PairGap {
    /// As it looks: a soft minimum over the bands that either has ink in.
    double seen = 0;
    /// By how much they could close up before they are too near.
    double spare = 0;
    /// They share no height, as a quote and a comma do.
    bool isOpen = true;
};

PairGap gapBetween(const GlyphSide& right, const GlyphSide& left) {
    // Gaps that are wider than the narrowest by this much count half.
    constexpr float kSoftness = 60;
    PairGap gap{.spare = kNoInk};
    Margins gaps;
    for (int band = 0; band < kBandCount; ++band) {
        gaps[band] = std::min(right.ink[band] + left.seen[band], right.seen[band] + left.ink[band]);
        gap.spare = std::min(gap.spare, double{right.guarded[band] + left.ink[band]});
        gap.isOpen = gap.isOpen && std::max(right.ink[band], left.ink[band]) == kNoInk;
    }
    const float least = std::ranges::min(gaps);
    float sum = 0;
    float weights = 0;
    for (const float each : gaps) {
        const float excess = (each - least) / kSoftness;
        const float weight = 1 / (1 + excess * excess * excess);
        sum += weight * each;
        weights += weight;
    }
    gap.seen = sum / weights;
    return gap;
}

bool isDigit(const FontGlyph& glyph) {
    return glyph.character >= U'0' && glyph.character <= U'9';
}

int automaticKerning(const PairGap& gap, double usual, bool mayClose) {
    // Part of the excess is the letters' own shape, and a word must not look squeezed.
    constexpr double kClosingShare = 0.7;
    constexpr double kMostClosing = 170;
    constexpr double kMostClosingIfOpen = 35;
    // Less cannot be seen, and would only fill the file.
    constexpr double kLeastClosing = 20;
    constexpr int kStep = 5;
    const double wanted = std::min(kClosingShare * (gap.seen - usual),
                                   gap.isOpen ? kMostClosingIfOpen : kMostClosing);
    const double closing = std::min(mayClose && wanted >= kLeastClosing ? wanted : 0, gap.spare);
    return -kStep * static_cast<int>(std::floor(closing / kStep));
}

} // namespace

std::map<std::pair<std::size_t, std::size_t>, int> kerningOf(const Font& font,
                                                             const FontSettings& settings) {
    constexpr double kClearance = 25;
    // Pairs grow as the square, and no alphabet needs more.
    constexpr std::size_t kMostKerned = 800;
    std::vector<std::size_t> kerned;
    for (std::size_t number = 1; number < font.glyphCount() && kerned.size() < kMostKerned;
         ++number) {
        if (!font.glyph(number).outline.contours.empty() && !isWide(font.glyph(number).character))
            kerned.push_back(number);
    }
    std::vector<std::array<GlyphSide, 2>> sides(kerned.size());
    // Whoever tightens the spacing may want letters to touch.
    parallelFor(sides.size(), [&](std::size_t i) {
        sides[i] =
            sidesOf(font.glyph(kerned[i]), kClearance + std::min(settings.letterSpacing, 0.0));
    });

    // The small letters set the rhythm, or else whatever was written.
    std::vector<double> ownGaps;
    const bool hasSmallLetters = font.numberOf({U"n"}).has_value();
    for (std::size_t i = 0; i < kerned.size(); ++i) {
        if (const FontGlyph& glyph = font.glyph(kerned[i]);
            hasSmallLetters ? glyph.character >= U'a' && glyph.character <= U'z' : !glyph.isMade)
            ownGaps.push_back(gapBetween(sides[i][1], sides[i][0]).seen);
    }
    // A little above the median, so that kerning leaves most pairs alone.
    constexpr double kUsualGapQuantile = 0.6;
    const double usual = quantile(std::move(ownGaps), kUsualGapQuantile);

    std::vector<std::vector<int>> rows(kerned.size(), std::vector<int>(kerned.size()));
    parallelFor(kerned.size(), [&](std::size_t i) {
        const FontGlyph& first = font.glyph(kerned[i]);
        for (std::size_t k = 0; k < kerned.size(); ++k) {
            const FontGlyph& second = font.glyph(kerned[k]);
            const auto correction =
                settings.kerning.find({first.id().text.back(), second.character});
            rows[i][k] = automaticKerning(gapBetween(sides[i][1], sides[k][0]), usual,
                                          !isDigit(first) || !isDigit(second)) +
                         (correction == settings.kerning.end()
                              ? 0
                              : static_cast<int>(std::lround(correction->second)));
        }
    });
    std::map<std::pair<std::size_t, std::size_t>, int> pairs;
    for (std::size_t i = 0; i < kerned.size(); ++i) {
        for (std::size_t k = 0; k < kerned.size(); ++k) {
            if (rows[i][k] != 0)
                pairs.emplace_hint(pairs.end(), std::pair(kerned[i], kerned[k]), rows[i][k]);
        }
    }
    return pairs;
}

} // namespace tawami::font_detail
