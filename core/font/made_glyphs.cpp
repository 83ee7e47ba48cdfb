#include "core/font/made_glyphs.h"

#include "core/base/parallel.h"
#include "core/font/detail/accents.h"
#include "core/font/outlines.h"
#include "core/font/pen_weight.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/region/stroker.h"

#include <numbers>
#include <set>

namespace tawami {

using namespace font_detail;

// Lengths are in font units, with y up, unless they are shares of the small letters' height.

namespace {

Path shifted(Path path, Vec2 move) {
    return transformed(std::move(path), Affine::translation(move));
}

Path together(Path first, const Path& second) {
    first.contours.insert(first.contours.end(), second.contours.begin(), second.contours.end());
    return first;
}

Path upsideDown(const Path& path) {
    return transformed(path, Affine::rotation(std::numbers::pi).about(bounds(path).centre()));
}

/// The box of the ink between two shares of its height.
Rect boundsOfBand(const Path& path, double from, double to) {
    constexpr std::size_t kProbes = 200;
    const Rect whole = bounds(path);
    Rect band;
    for (const Contour& contour : path.contours) {
        for (const Vec2 point : evenlySpaced(flattened(contour, 2), kProbes)) {
            if (point.y >= whole.at({0, from}).y && point.y <= whole.at({0, to}).y)
                band.include(point);
        }
    }
    return band.isEmpty() ? whole : band;
}

/// A letter's body, and what floats above it.
std::pair<Path, Path> withoutMarkAbove(const Path& letter) {
    constexpr double kBodyShare = 0.85;
    std::pair<Path, Path> parts;
    const Rect body = bounds(std::ranges::max(
        letter.contours, {}, [](const Contour& contour) { return bounds(contour).height(); }));
    for (const Contour& contour : letter.contours)
        (bounds(contour).min.y > body.at({0, kBodyShare}).y ? parts.second : parts.first)
            .contours.push_back(contour);
    return parts;
}

class GlyphMaker {
public:
    explicit GlyphMaker(std::span<const FontGlyph> written) : m_pen(penWidthOf(written)) {
        for (const FontGlyph& glyph : written) {
            if (glyph.following.empty() && !glyph.outline.contours.empty())
                m_glyphs.emplace(glyph.character, glyph);
            m_taken.insert(glyph.following.empty() ? glyph.character : 0);
        }
        m_heights = letterHeights([&](char32_t character) {
            return has(character) ? std::optional(bounds(outlineOf(character)).max.y)
                                  : std::nullopt;
        });
    }

    std::vector<FontGlyph> run() {
        if (std::ranges::none_of(m_glyphs, [](const auto& entry) {
                return entry.first >= U'A' && entry.first <= U'z';
            }))
            return {};
        makeQuotes();
        makeDashesAndDots();
        makeJoinedAndStruck();
        for (const AccentedLetters& letters : kAccentedLetters)
            makeAccented(letters);
        std::vector<FontGlyph> made;
        for (auto& [character, glyph] : m_glyphs) {
            if (glyph.isMade)
                made.push_back(std::move(glyph));
        }
        parallelFor(made.size(), [&](std::size_t i) {
            made[i].outline = cleanOutline(std::array{FilledPath{made[i].outline}});
        });
        return made;
    }

private:
    [[nodiscard]] bool has(char32_t character) const { return m_glyphs.contains(character); }
    [[nodiscard]] const Path& outlineOf(char32_t character) const {
        return m_glyphs.at(character).outline;
    }
    [[nodiscard]] double advanceOf(char32_t character) const {
        return m_glyphs.at(character).advance;
    }

    void add(char32_t character, Path outline, double advance) {
        if (m_taken.insert(character).second && !outline.contours.empty())
            m_glyphs[character] = {.character = character,
                                   .outline = std::move(outline),
                                   .advance = static_cast<int>(std::lround(advance)),
                                   .isMade = true};
    }

    /// With the usual room on both sides.
    void addSpaced(char32_t character, const Path& outline) {
        constexpr double kBearing = 55;
        const Rect box = bounds(outline);
        add(character, shifted(outline, {kBearing - box.min.x, 0}), box.width() + 2 * kBearing);
    }

    /// Draws lines that are given in heights of a small letter.
    [[nodiscard]] Path penned(const Path& lines) const {
        // As for weight: a tenth of the size gives all the precision that a font needs.
        constexpr double kCoarser = 10;
        return transformed(
            strokeOutline(transformed(lines, Affine::scaling(m_heights.small / kCoarser)),
                          Pen{m_pen / kCoarser}),
            Affine::scaling(kCoarser));
    }

    [[nodiscard]] Path pennedBetween(Vec2 from, Vec2 to) const {
        return penned({{penLine({from / m_heights.small, to / m_heights.small})}});
    }

    [[nodiscard]] static Path doubled(const Path& mark, double gap) {
        return together(mark, shifted(mark, {bounds(mark).width() + gap, 0}));
    }

    /// A comma, if the writer's is more than a dot.
    [[nodiscard]] Path commaShape() const {
        constexpr double kLeastHeight = 0.25;
        constexpr double kMostHeight = 0.7;
        for (const char32_t model : {U'’', U','}) {
            const double height =
                has(model) ? bounds(outlineOf(model)).height() / m_heights.small : 0;
            if (height > kLeastHeight)
                return transformed(outlineOf(model),
                                   Affine::scaling(std::min(1.0, kMostHeight / height)));
        }
        return penned({{penLine({{0.06, 0.34}, {0.05, 0.16}, {-0.05, 0}})}});
    }

    void makeQuotes() {
        // Quotes stand a little above the capitals. The two marks of a pair are apart by a share of
        // the pen, or by more if they are narrow next to the small letters.
        constexpr double kQuoteTop = 1.03;
        constexpr double kGapInPens = 0.6;
        constexpr double kHalfPair = 0.22;
        const Path comma = commaShape();
        const Rect box = bounds(comma);
        const Path raised = shifted(comma, {0, kQuoteTop * m_heights.capital - box.max.y});
        const Path lowered = shifted(comma, {0, -box.centre().y});
        const double gap =
            std::max(kGapInPens * m_pen, kHalfPair * m_heights.small - box.width() / 2);
        addSpaced(U'’', raised);
        addSpaced(U'‘', upsideDown(raised));
        addSpaced(U'”', doubled(raised, gap));
        addSpaced(U'“', doubled(upsideDown(raised), gap));
        addSpaced(U'‚', lowered);
        addSpaced(U'„', doubled(lowered, gap));
        addSpaced(U'\'', raised);
        addSpaced(U'"', doubled(raised, gap));
        const Path angle =
            penned({{polyline(std::array<Vec2, 3>{{{0.26, 0.82}, {0, 0.52}, {0.25, 0.24}}})}});
        addSpaced(U'«', doubled(angle, 0));
        addSpaced(U'»', upsideDown(doubled(angle, 0)));

        // The caron of these letters is written as an apostrophe.
        for (const auto& [base, composed] :
             {std::pair{U'd', U'ď'}, {U'l', U'ľ'}, {U't', U'ť'}, {U'L', U'Ľ'}}) {
            if (!has(base))
                continue;
            const Rect top = boundsOfBand(outlineOf(base), 0.75, 1);
            const Path mark =
                shifted(comma, Vec2{top.max.x + m_pen, top.max.y + m_pen} - box.at({0, 1}));
            add(composed, together(outlineOf(base), mark),
                std::max(advanceOf(base), bounds(mark).max.x));
        }
    }

    void makeDashesAndDots() {
        const Path hyphen = has(U'-') ? outlineOf(U'-')
                                      : penned({{penLine({{0, 0.54}, {0.3, 0.55}, {0.6, 0.57}})}});
        const double width = bounds(hyphen).width();
        addSpaced(U'-', hyphen);
        // Stretching leaves a level stroke as thick as it was. A dash with its bearings takes half
        // an em or a whole one, and is clearly longer than even a long hyphen.
        const auto stretched = [&](double ems, double leastHyphens) {
            return transformed(
                hyphen, Affine::scaling(std::max(ems * kUnitsPerEm / width, leastHyphens), 1));
        };
        constexpr std::pair kEnDash{0.45, 1.3};
        constexpr std::pair kEmDash{0.85, 2.2};
        addSpaced(U'–', std::apply(stretched, kEnDash));
        addSpaced(U'—', std::apply(stretched, kEmDash));

        const Path stop =
            has(U'.') ? outlineOf(U'.')
                      : penned(shifted(strokesOf(Accent::Dot), {0, m_pen / m_heights.small / 2}));
        constexpr double kEllipsisGap = 0.3;
        const double pitch = bounds(stop).width() + kEllipsisGap * m_heights.small;
        addSpaced(U'…', together(together(stop, shifted(stop, {pitch, 0})),
                                 shifted(stop, {2 * pitch, 0})));
        // The upper dot's top is level with the small letters'.
        const Path upperDot = shifted(stop, {0, m_heights.small - bounds(stop).max.y});
        addSpaced(U':', together(stop, upperDot));
        if (has(U',')) {
            const double shift = bounds(stop).centre().x - bounds(outlineOf(U',')).centre().x;
            addSpaced(U';', together(shifted(outlineOf(U','), {shift, 0}), upperDot));
        }
        for (const auto& [upright, inverted] : {std::pair{U'!', U'¡'}, {U'?', U'¿'}}) {
            if (has(upright))
                add(inverted,
                    shifted(upsideDown(outlineOf(upright)),
                            {0, 1.05 * m_heights.small - bounds(outlineOf(upright)).max.y}),
                    advanceOf(upright));
        }
    }

    void makeJoinedAndStruck() {
        for (const auto& [first, second, joined] : {std::array{U'a', U'e', U'æ'},
                                                    {U'o', U'e', U'œ'},
                                                    {U'A', U'E', U'Æ'},
                                                    {U'O', U'E', U'Œ'}}) {
            if (!has(first) || !has(second))
                continue;
            const double shift = boundsOfBand(outlineOf(first), 0.4, 0.7).max.x -
                                 boundsOfBand(outlineOf(second), 0.4, 0.7).min.x - m_pen;
            add(joined, together(outlineOf(first), shifted(outlineOf(second), {shift, 0})),
                shift + advanceOf(second));
        }
        for (const auto& [base, struck] : {std::pair{U'o', U'ø'}, {U'O', U'Ø'}}) {
            if (const Rect box = has(base) ? bounds(outlineOf(base)) : Rect{}; !box.isEmpty())
                add(struck,
                    together(outlineOf(base),
                             pennedBetween(box.at({0.05, -0.05}), box.at({0.95, 1.05}))),
                    advanceOf(base));
        }
        // A bar across the stem, at a share of the height and with a rise.
        for (const auto& [base, struck, height, rise] : {std::tuple{U'l', U'ł', 0.55, 0.12},
                                                         {U'L', U'Ł', 0.5, 0.12},
                                                         {U'd', U'đ', 0.82, 0.0},
                                                         {U'D', U'Đ', 0.5, 0.0},
                                                         {U'D', U'Ð', 0.5, 0.0}}) {
            if (!has(base))
                continue;
            const Rect stem = boundsOfBand(outlineOf(base), height - 0.04, height + 0.04);
            const Vec2 middle{base == U'D' ? stem.min.x + m_pen / 2 : stem.centre().x,
                              stem.centre().y};
            const Vec2 reach = m_heights.small * Vec2{0.24, rise};
            add(struck, together(outlineOf(base), pennedBetween(middle - reach, middle + reach)),
                advanceOf(base));
        }
        if (has(U'i'))
            add(U'ı', withoutMarkAbove(outlineOf(U'i')).first, advanceOf(U'i'));
        if (!has(U's'))
            return;
        const Affine tall = Affine::scaling(1, m_heights.capital / m_heights.small / 1.5);
        const auto draw = [&](char32_t character, const Path& lines) {
            addSpaced(character, penned(transformed(lines, tall)));
        };
        draw(U'ß',
             {{penLine(
                   {{0, -0.1}, {0.02, 0.7}, {0.1, 1.3}, {0.36, 1.46}, {0.58, 1.24}, {0.32, 0.88}}),
               penLine({{0.32, 0.88}, {0.66, 0.64}, {0.68, 0.22}, {0.3, 0.05}})}});
        draw(U'þ',
             {{penLine({{0.03, 1.45}, {0, -0.45}}),
               penLine({{0.02, 0.7}, {0.36, 0.92}, {0.62, 0.52}, {0.36, 0.07}, {0.01, 0.22}})}});
        draw(U'Þ',
             {{penLine({{0.03, 1.45}, {0, 0.05}}),
               penLine({{0.02, 1.15}, {0.5, 1.1}, {0.72, 0.76}, {0.48, 0.42}, {0.01, 0.38}})}});
        draw(U'ð', {{penLine({{0.18, 1.45},
                              {0.58, 0.95},
                              {0.62, 0.3},
                              {0.3, 0.05},
                              {0.02, 0.4},
                              {0.28, 0.82},
                              {0.6, 0.68}}),
                     penLine({{0.16, 1.12}, {0.6, 1.36}})}});
    }

    /// The writer's own accent if there is one, by itself or on a letter.
    [[nodiscard]] Path markFor(const AccentedLetters& letters) const {
        if (!letters.isBelow()) {
            for (const char32_t composed : letters.composed) {
                if (Path own = has(composed) && !m_glyphs.at(composed).isMade
                                   ? withoutMarkAbove(outlineOf(composed)).second
                                   : Path{};
                    !own.contours.empty())
                    return own;
            }
        }
        if (has(letters.alone) && letters.accent != Accent::CommaBelow)
            return outlineOf(letters.alone);
        Path dot = has(U'i') ? withoutMarkAbove(outlineOf(U'i')).second : Path{};
        if (!dot.contours.empty() && letters.accent == Accent::Dot)
            return dot;
        if (!dot.contours.empty() && letters.accent == Accent::Diaeresis) {
            // Some dot their i with a ring, and two of those would be wider than a letter.
            constexpr double kWidestDot = 0.18;
            constexpr double kWidestDotInPens = 1.5;
            constexpr double kPitch = 0.36;
            dot = transformed(dot,
                              Affine::scaling(std::min(1.0, std::max(kWidestDot * m_heights.small,
                                                                     kWidestDotInPens * m_pen) /
                                                                bounds(dot).width())));
            return doubled(dot, std::max(m_pen, kPitch * m_heights.small - bounds(dot).width()));
        }
        return penned(strokesOf(letters.accent));
    }

    void makeAccented(const AccentedLetters& letters) {
        // As in text faces, unless the pen is so broad that the gap would close.
        constexpr double kGap = 0.16;
        constexpr double kGapInPens = 0.6;
        // Of a letter's height. A mark is centred on the part of the letter that is next to it.
        constexpr double kFoot = 0.25;
        constexpr double kHead = 0.7;
        // Where, in its own box, an ogonek is fixed to the letter.
        constexpr Vec2 kOgonekRoot{0.65, 1};
        const Path mark = markFor(letters);
        const Rect box = bounds(mark);
        const double gap = std::max(kGap * m_heights.small, kGapInPens * m_pen);
        for (std::size_t i = 0; i < letters.bases.size(); ++i) {
            const char32_t base = letters.bases[i];
            if (!has(base))
                continue;
            const bool losesDot = !letters.isBelow() && (base == U'i' || base == U'j');
            const Path body = losesDot ? withoutMarkAbove(outlineOf(base)).first : outlineOf(base);
            const Rect edge =
                letters.isBelow() ? boundsOfBand(body, 0, kFoot) : boundsOfBand(body, kHead, 1);
            Vec2 move = edge.at({0.5, 1}) + Vec2{0, gap} - box.at({0.5, 0});
            if (letters.accent == Accent::Ogonek)
                move = Vec2{edge.max.x - m_pen / 2, edge.min.y + m_pen} - box.at(kOgonekRoot);
            else if (letters.isBelow())
                move = edge.at({0.5, 0}) +
                       Vec2{0, letters.accent == Accent::Cedilla ? m_pen : -gap} - box.at({0.5, 1});
            add(letters.composed[i], together(body, shifted(mark, move)), advanceOf(base));
        }
    }

    double m_pen;
    LetterHeights m_heights;
    /// Those that have ink.
    std::map<char32_t, FontGlyph> m_glyphs;
    std::set<char32_t> m_taken;
};

} // namespace

std::vector<FontGlyph> madeGlyphs(std::span<const FontGlyph> written) {
    return GlyphMaker(written).run();
}

} // namespace tawami
