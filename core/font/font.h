#pragma once

#include "core/font/glyph.h"

#include <map>
#include <string>

namespace tawami {

/// What a font has besides its glyphs. Lengths are in font units.
struct FontSettings {
    static constexpr double kMostSpacing = 1000;
    static constexpr double kMostWeight = 150;

    std::string family = "My Lettering"; ///< UTF-8.
    /// Added to every glyph's room, half on each side.
    double letterSpacing = 0;
    double wordSpacing = 330;
    /// Added to the width of the pen; less than 0 thins it.
    double weight = 0;
    /// Added to the automatic kerning of a pair of characters.
    std::map<std::pair<char32_t, char32_t>, double> kerning;

    friend bool operator==(const FontSettings&, const FontSettings&) = default;
};

struct FontGlyph {
    /// 0 for .notdef.
    char32_t character = 0;
    /// As `cleanOutline` gives it.
    Path outline;
    int advance = 0;
    /// As in a Glyph.
    std::u32string following;
    int variant = 0;
    /// It was not written, but made from those that were.
    bool isMade = false;

    [[nodiscard]] GlyphId id() const { return {character + following, variant}; }
};

enum class FontStyle : unsigned char { Regular, Bold };

/// A font that is ready to be written.
struct Font {
    std::string family;
    /// .notdef and then the rest, with a space, in order of their characters.
    std::vector<FontGlyph> glyphs;
    LetterHeights heights;
    /// Of the line, above and below the baseline; both are positive.
    int ascent = 0;
    int descent = 0;
    /// Ligatures and further variants, in order of their ids. They are numbered after `glyphs`.
    std::vector<FontGlyph> alternates;
    /// What is added to the first glyph's advance before the second, by their numbers.
    std::map<std::pair<std::size_t, std::size_t>, int> kerning;
    FontStyle style = FontStyle::Regular;

    [[nodiscard]] std::size_t glyphCount() const { return glyphs.size() + alternates.size(); }
    [[nodiscard]] const FontGlyph& glyph(std::size_t number) const {
        return number < glyphs.size() ? glyphs[number] : alternates[number - glyphs.size()];
    }
    [[nodiscard]] std::optional<std::size_t> numberOf(const GlyphId& id) const;
};

/// Adds the glyphs that every font needs, and finds the heights and the kerning. The ids must
/// differ.
Font assembleFont(const FontSettings& settings, std::vector<FontGlyph> glyphs);

} // namespace tawami
