#include "core/font/font.h"

#include "core/font/detail/kerning.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"

namespace tawami {

namespace {

/// Leaves a character's first glyph in the list, and returns the others, numbered without gaps.
std::vector<FontGlyph> takeAlternates(std::vector<FontGlyph>& glyphs) {
    std::ranges::sort(glyphs, {}, &FontGlyph::id);
    for (std::size_t i = 0; i < glyphs.size(); ++i)
        glyphs[i].variant =
            i > 0 && glyphs[i - 1].id().text == glyphs[i].id().text ? glyphs[i - 1].variant + 1 : 0;
    const auto rest = std::ranges::stable_partition(
        glyphs, [](const FontGlyph& glyph) { return glyph.id().isPlain(); });
    std::vector<FontGlyph> alternates(rest.begin(), rest.end());
    glyphs.erase(rest.begin(), rest.end());
    return alternates;
}

} // namespace

std::optional<std::size_t> Font::numberOf(const GlyphId& id) const {
    const std::vector<FontGlyph>& list = id.isPlain() ? glyphs : alternates;
    const auto found = std::ranges::lower_bound(list, id, {}, &FontGlyph::id);
    if (found == list.end() || found->id() != id)
        return std::nullopt;
    return (id.isPlain() ? 0 : glyphs.size()) + (found - list.begin());
}

Font assembleFont(const FontSettings& settings, std::vector<FontGlyph> glyphs) {
    constexpr Rect kMissing{{60, 0}, {440, 700}};
    constexpr Rect kUsualLine{{0, -250}, {0, 900}};
    const auto space = static_cast<int>(std::lround(settings.wordSpacing));
    glyphs.push_back(
        {0, {{rectangle(kMissing), reversed(rectangle(kMissing.inflated(-40)))}}, 500});
    glyphs.push_back({U' ', {}, space});
    glyphs.push_back({U'\u00a0', {}, space});

    Rect line = kUsualLine;
    for (const FontGlyph& glyph : glyphs)
        line.include(bounds(glyph.outline).roundedOut());
    std::vector<FontGlyph> alternates = takeAlternates(glyphs);
    const LetterHeights heights = letterHeights([&](char32_t character) -> std::optional<double> {
        const auto glyph = std::ranges::find(glyphs, character, &FontGlyph::character);
        if (glyph == glyphs.end() || glyph->outline.contours.empty())
            return std::nullopt;
        return bounds(glyph->outline).max.y;
    });
    Font font{settings.family.empty() ? FontSettings{}.family : settings.family,
              std::move(glyphs),
              heights,
              static_cast<int>(line.max.y),
              static_cast<int>(-line.min.y),
              std::move(alternates)};
    font.kerning = font_detail::kerningOf(font, settings);
    return font;
}

} // namespace tawami
