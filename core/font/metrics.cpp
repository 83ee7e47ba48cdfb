#include "core/font/glyph.h"
#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/epsilon.h"
#include "core/numeric/statistics.h"

#include <string_view>

namespace tawami {

namespace {

constexpr std::u32string_view kCapitals = U"ABCDEFGHIKLMNOPRSTUVWXYZ";
constexpr std::u32string_view kDigits = U"0123456789";
constexpr std::u32string_view kSmall = U"acemnorsuvwxz";
constexpr std::u32string_view kAscending = U"bdhkl";
constexpr std::u32string_view kDescending = U"gpqy";
constexpr std::u32string_view kStanding =
    U"it.:!?&%#…¿¡ßÀÁÂÃÄÅÆÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝàáâãäåæèéêëìíîïñòóôõöøùúûü€£¥";
constexpr double kCapitalShare = LetterHeights{}.capital / kUnitsPerEm;

bool isAmong(char32_t character, std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
}

/// The heights at which a set of letterings was drawn. The proportions here are heuristics for
/// Latin handwriting.
class Hand {
public:
    explicit Hand(std::span<const Lettering> letterings) : m_letterings(letterings) {
        // A wide character leaves a margin in its square.
        constexpr double kBoxOverInk = 1.15;
        // Above the median, since many characters are smaller than a full one.
        constexpr double kFullSizeQuantile = 0.75;
        const double small = typicalHeight(kSmall).value_or(0);
        std::vector<double> heights;
        std::vector<double> wideBoxes;
        std::vector<double> baselines;
        for (const auto& [character, outline, box, following, variant] : letterings) {
            if (!following.empty())
                continue;
            const Rect ink = bounds(outline);
            heights.push_back(std::max(ink.height(), kDistanceEpsilon));
            if (isWide(character))
                wideBoxes.push_back(box.isEmpty()
                                        ? kBoxOverInk * std::max(ink.width(), ink.height())
                                        : box.height());
            if (box.height() > 0 && (isAmong(character, kCapitals) || isAmong(character, kSmall) ||
                                     isAmong(character, kDigits)))
                baselines.push_back((ink.max.y - box.min.y) / box.height());
        }
        m_capital = typicalHeight(kCapitals).value_or(
            typicalHeight(kAscending)
                .value_or(typicalHeight(kDigits).value_or(
                    small > 0 ? small / kSmallShare : quantile(heights, kFullSizeQuantile))));
        m_small = small > 0 ? small : kSmallShare * m_capital;
        m_em = std::max(wideBoxes.empty() ? m_capital / kCapitalShare
                                          : quantile(wideBoxes, kFullSizeQuantile),
                        kDistanceEpsilon);
        m_baselineInBox = baselines.empty() ? usualBaseline() : quantile(baselines, 0.5);
    }

    [[nodiscard]] Glyph metricsOf(const Lettering& lettering) const {
        const Rect ink = bounds(lettering.outline);
        if (isWide(lettering.character)) {
            constexpr double kAboveBaseline = 0.38;
            const Vec2 centre = (lettering.box.isEmpty() ? ink : lettering.box).centre();
            return {lettering.character, centre + m_em * Vec2{-0.5, kAboveBaseline}, m_em, m_em};
        }
        const double shrink =
            lettering.following.empty() ? 1 / evening(lettering.character, ink.height()) : 1;
        Glyph glyph{lettering.character, {0, baselineOf(lettering, ink, shrink)}, m_em * shrink};
        const bool isTall =
            (lettering.character < U'a' && !isAmong(lettering.character, U":;=+<>")) ||
            isAmong(lettering.character, U"{|}") ||
            (lettering.character >= U'À' && lettering.character <= U'ß');
        const double zone = shrink * (isTall ? m_capital : m_small);
        const auto [left, right] = roomFor(lettering.outline, glyph, zone);
        glyph.origin.x = left;
        glyph.advance = right - left;
        return glyph;
    }

private:
    static constexpr double kSmallShare = 0.65;

    [[nodiscard]] std::optional<double> typicalHeight(std::u32string_view set) const {
        std::vector<double> heights;
        for (const Lettering& lettering : m_letterings) {
            if (isAmong(lettering.character, set) && lettering.following.empty())
                heights.push_back(std::max(bounds(lettering.outline).height(), kDistanceEpsilon));
        }
        return heights.empty() ? std::nullopt : std::optional(quantile(heights, 0.5));
    }

    /// Where most characters end, as a share of their box.
    [[nodiscard]] double usualBaseline() const {
        std::vector<double> bottoms;
        for (const auto& [character, outline, box, following, variant] : m_letterings) {
            if (box.height() > 0)
                bottoms.push_back((bounds(outline).max.y - box.min.y) / box.height());
        }
        return quantile(bottoms, 0.5);
    }

    /// The scale that takes a letter most of the way to the height of its kind.
    [[nodiscard]] double evening(char32_t character, double height) const {
        // Evening out fully, or without limit, would take the life out of the hand.
        constexpr double kStrength = 0.75;
        constexpr double kLeastScale = 0.82;
        constexpr double kMostScale = 1.2;
        constexpr double kLeastSignScale = 0.7;
        for (const std::u32string_view set :
             {kCapitals, kDigits, kSmall, kAscending, kDescending}) {
            if (isAmong(character, set) && height > 0)
                return std::clamp(std::pow(typicalHeight(set).value_or(height) / height, kStrength),
                                  kLeastScale, kMostScale);
        }
        return isAmong(character, U"!?&%") && height > 0
                   ? std::clamp(m_capital / height, kLeastSignScale, kMostScale)
                   : 1;
    }

    [[nodiscard]] double baselineOf(const Lettering& lettering, const Rect& ink,
                                    double shrink) const {
        // In heights of a small letter.
        constexpr double kUsualDescendingHeight = 1.45;
        constexpr double kUsualCommaHeight = 0.4;
        constexpr double kOperatorMiddle = 0.55;
        constexpr double kUnderscoreTop = -0.1;
        // In heights of a tall letter.
        constexpr double kTallest = 1.05;
        constexpr double kBracketMiddle = 0.42;
        constexpr double kNearlyStanding = 0.15;
        // The shares of a character's own height that lie below the line.
        constexpr double kLeastTail = 0.22;
        constexpr double kMostTail = 0.35;
        constexpr double kCommaTail = 0.55;
        const auto is = [&](std::u32string_view set) { return isAmong(lettering.character, set); };
        const auto topAt = [&](double height) { return ink.min.y + shrink * height; };
        const double ascender = typicalHeight(kAscending).value_or(m_capital);
        const double descender =
            typicalHeight(kDescending).value_or(kUsualDescendingHeight * m_small) - m_small;
        if (!lettering.following.empty()) {
            // A ligature stands on the line unless one of its letters may reach below.
            const std::u32string letters = lettering.character + lettering.following;
            if (letters.find_first_of(U"fgjpqyJQ") == std::u32string::npos)
                return ink.max.y;
            const bool isTall =
                letters.find_first_not_of(std::u32string(kSmall) + std::u32string(kDescending)) !=
                std::u32string::npos;
            return std::min(ink.max.y, topAt(isTall ? kTallest * ascender : m_small));
        }
        if (is(kCapitals) || is(kDigits) || is(kSmall) || is(kAscending) || is(kStanding))
            return ink.max.y;
        if (is(kDescending) || is(U"ç"))
            return topAt(m_small);
        // These may or may not reach below the line.
        if (is(U"fJQÇ"))
            return std::min(ink.max.y, topAt(kTallest * (is(U"f") ? ascender : m_capital)));
        if (is(U"jýÿþ"))
            return ink.max.y -
                   std::clamp(descender, kLeastTail * ink.height(), kMostTail * ink.height());
        if (is(U",;‚„"))
            return ink.max.y -
                   std::min(kCommaTail * typicalHeight(U",").value_or(kUsualCommaHeight * m_small),
                            kCommaTail * ink.height());
        if (is(U"\"'`^*´°‘’“”"))
            return topAt(m_capital);
        if (is(U"-–—+=<>~×÷·•«»"))
            return ink.centre().y + kOperatorMiddle * m_small;
        if (is(U"()[]{}/\\|@$§"))
            return ink.centre().y + kBracketMiddle * m_capital;
        if (is(U"_"))
            return topAt(kUnderscoreTop * m_small);
        if (lettering.box.isEmpty())
            return ink.max.y;
        // A character that nearly stands on the line was meant to.
        const double inBox = lettering.box.at({0, m_baselineInBox}).y;
        return std::abs(inBox - ink.max.y) < kNearlyStanding * m_capital ? ink.max.y : inBox;
    }

    /// The left and right ends of a glyph's room. They leave every glyph the same area of white on
    /// each side, between the baseline and `zone` above it, counting deep bays only in part.
    static std::pair<double, double> roomFor(Path outline, const Glyph& glyph, double zone) {
        constexpr int kLines = 32;
        constexpr double kWhitePerEm = 0.05;
        // Capitals are wider inside, and so need more room outside.
        constexpr double kWhitePerZone = 0.08;
        // In ems.
        constexpr double kDeepestBay = 0.09;
        constexpr double kMostOverhang = 0.07;
        // A mark that fills under half of the zone has white above or below it already.
        constexpr double kMarkWhite = 0.7;
        // How much of a bay's white counts as white beside the glyph.
        constexpr double kBayWeight = 0.8;
        const double white = kWhitePerEm * glyph.em + kWhitePerZone * zone;
        const double deepest = kDeepestBay * glyph.em;
        const double mostOverhang = kMostOverhang * glyph.em;
        const Rect ink = bounds(outline);
        std::ranges::for_each(outline.contours, &Contour::close);
        std::vector<Rect> lines(kLines);
        Rect inZone;
        for (int i = 0; i < kLines; ++i) {
            std::vector<Crossing> crossings;
            forEachSegment(outline, [&](const Bezier& curve, std::size_t, std::size_t) {
                appendCrossings(curve, glyph.origin.y - zone * (i + 0.5) / kLines, crossings);
            });
            for (const Crossing& crossing : crossings)
                lines[i].include(Vec2{crossing.x, 0});
            inZone.include(lines[i]);
        }
        if (std::ranges::count_if(lines, &Rect::isEmpty) > kLines / 2)
            return {ink.min.x - kMarkWhite * white, ink.max.x + kMarkWhite * white};
        double left = inZone.min.x - white;
        double right = inZone.max.x + white;
        for (const Rect& line : lines) {
            left += kBayWeight * std::min(line.min.x - inZone.min.x, deepest) / kLines;
            right -= kBayWeight * std::min(inZone.max.x - line.max.x, deepest) / kLines;
        }
        return {std::min(left, ink.min.x + mostOverhang),
                std::max(right, ink.max.x - mostOverhang / 2)};
    }

    std::span<const Lettering> m_letterings;
    double m_capital = 0;
    double m_small = 0;
    double m_em = 0;
    double m_baselineInBox = 0;
};

} // namespace

std::vector<Glyph> automaticMetrics(std::span<const Lettering> letterings) {
    const Hand hand(letterings);
    std::vector<Glyph> glyphs;
    for (const Lettering& lettering : letterings) {
        Glyph& glyph = glyphs.emplace_back(hand.metricsOf(lettering));
        glyph.following = lettering.following;
        glyph.variant = lettering.variant;
    }
    return glyphs;
}

LetterHeights letterHeights(const std::function<std::optional<double>(char32_t)>& top) {
    const auto typical = [&](std::u32string_view set, double usual) {
        std::vector<double> tops;
        for (const char32_t character : set) {
            if (const auto height = top(character))
                tops.push_back(*height);
        }
        return tops.empty() ? usual : quantile(tops, 0.5);
    };
    return {typical(kSmall, LetterHeights{}.small), typical(kCapitals, LetterHeights{}.capital)};
}

} // namespace tawami
