#pragma once

#include "core/font/glyph.h"

#include <string>

namespace tawami {

/// What a font has besides its glyphs. Lengths are in font units.
struct FontSettings {
    static constexpr double kMostSpacing = 1000;

    std::string family = "My Lettering"; ///< UTF-8.
    /// Added to every glyph's room, half on each side.
    double letterSpacing = 0;
    double wordSpacing = 330;

    friend bool operator==(const FontSettings&, const FontSettings&) = default;
};

struct FontGlyph {
    /// 0 for .notdef.
    char32_t character = 0;
    /// As `cleanOutline` gives it.
    Path outline;
    int advance = 0;
};

/// A font that is ready to be written.
struct Font {
    std::string family;
    /// .notdef and then the rest, with a space, in order of their characters.
    std::vector<FontGlyph> glyphs;
    LetterHeights heights;
    /// Of the line, above and below the baseline; both are positive.
    int ascent = 0;
    int descent = 0;
};

/// Adds the glyphs that every font needs, and finds the heights. The characters must differ.
Font assembleFont(const FontSettings& settings, std::vector<FontGlyph> glyphs);

} // namespace tawami
