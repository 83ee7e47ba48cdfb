#include "core/font/font.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"

namespace tawami {

Font assembleFont(const FontSettings& settings, std::vector<FontGlyph> glyphs) {
    constexpr Rect kMissing{{60, 0}, {440, 700}};
    constexpr Rect kUsualLine{{0, -250}, {0, 900}};
    const auto space = static_cast<int>(std::lround(settings.wordSpacing));
    glyphs.push_back(
        {0, {{rectangle(kMissing), reversed(rectangle(kMissing.inflated(-40)))}}, 500});
    glyphs.push_back({U' ', {}, space});
    glyphs.push_back({U'\u00a0', {}, space});
    std::ranges::sort(glyphs, {}, &FontGlyph::character);

    Rect line = kUsualLine;
    for (const FontGlyph& glyph : glyphs)
        line.include(bounds(glyph.outline).roundedOut());
    const LetterHeights heights = letterHeights([&](char32_t character) -> std::optional<double> {
        const auto glyph = std::ranges::find(glyphs, character, &FontGlyph::character);
        if (glyph == glyphs.end() || glyph->outline.contours.empty())
            return std::nullopt;
        return bounds(glyph->outline).max.y;
    });
    return {settings.family.empty() ? FontSettings{}.family : settings.family, std::move(glyphs),
            heights, static_cast<int>(line.max.y), static_cast<int>(-line.min.y)};
}

} // namespace tawami
