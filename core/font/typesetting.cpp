#include "core/font/typesetting.h"

namespace tawami {

std::vector<std::vector<std::size_t>> variantCycles(const Font& font) {
    std::vector<std::vector<std::size_t>> cycles;
    for (std::size_t number = font.glyphs.size(); number < font.glyphCount(); ++number) {
        const GlyphId id = font.glyph(number).id();
        if (id.variant == 1)
            cycles.push_back({font.numberOf({id.text}).value_or(0)});
        if (id.variant > 0)
            cycles.back().push_back(number);
    }
    return cycles;
}

std::vector<Ligature> ligaturesOf(const Font& font) {
    std::vector<Ligature> ligatures;
    for (std::size_t number = font.glyphs.size(); number < font.glyphCount(); ++number) {
        Ligature ligature{.glyph = number};
        for (const char32_t character : font.glyph(number).id().text)
            ligature.components.push_back(font.numberOf({{character}}).value_or(0));
        if (font.glyph(number).variant == 0 && std::ranges::count(ligature.components, 0) == 0)
            ligatures.push_back(std::move(ligature));
    }
    std::ranges::stable_sort(ligatures, {}, [](const Ligature& ligature) {
        return std::pair(ligature.components.front(), -std::ssize(ligature.components));
    });
    return ligatures;
}

std::vector<std::size_t> glyphsFor(const Font& font, std::u32string_view text) {
    std::vector<std::size_t> plain;
    for (const char32_t character : text)
        plain.push_back(font.numberOf({{character}}).value_or(0));

    const std::vector<Ligature> ligatures = ligaturesOf(font);
    std::vector<std::size_t> glyphs;
    for (std::span<const std::size_t> rest = plain; !rest.empty();) {
        const auto ligature = std::ranges::find_if(ligatures, [&](const Ligature& each) {
            return each.components.size() <= rest.size() &&
                   std::ranges::equal(each.components, rest.first(each.components.size()));
        });
        glyphs.push_back(ligature == ligatures.end() ? rest.front() : ligature->glyph);
        rest = rest.subspan(ligature == ligatures.end() ? 1 : ligature->components.size());
    }

    for (const std::vector<std::size_t>& cycle : variantCycles(font)) {
        std::optional<std::size_t> last;
        std::size_t turn = 0;
        for (std::size_t i = 0; i < glyphs.size(); ++i) {
            if (glyphs[i] != cycle.front())
                continue;
            turn = last && i - *last <= kVariantMemory ? (turn + 1) % cycle.size() : 0;
            glyphs[i] = cycle[turn];
            last = i;
        }
    }
    return glyphs;
}

} // namespace tawami
