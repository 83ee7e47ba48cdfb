#pragma once

#include "core/geometry/path.h"

#include <functional>
#include <string>

namespace tawami {

/// Font units to the em.
inline constexpr int kUnitsPerEm = 1000;

inline constexpr int kMostVariants = 20;
inline constexpr std::size_t kLongestLigature = 8;

/// Names a glyph of a font.
struct GlyphId {
    /// One character, or those of a ligature.
    std::u32string text;
    /// A character that was written several times has the variants 0, 1 and so on.
    int variant = 0;

    friend auto operator<=>(const GlyphId&, const GlyphId&) = default;

    /// Whether it is the one that the character stands for by itself.
    [[nodiscard]] bool isPlain() const { return text.size() == 1 && variant == 0; }
};

/// What makes an outline in a document a glyph. Lengths are in document pixels.
struct Glyph {
    char32_t character = 0;
    /// On the baseline, where the glyph's room in a line begins.
    Vec2 origin;
    double em = 1;
    /// From the origin to the next glyph's.
    double advance = 0;
    /// In a ligature, the characters after the first.
    std::u32string following;
    int variant = 0;

    friend bool operator==(const Glyph&, const Glyph&) = default;

    [[nodiscard]] GlyphId id() const { return {character + following, variant}; }

    /// To font units, in which y points up.
    [[nodiscard]] Affine toFont() const {
        return Affine::scaling(kUnitsPerEm / em, -kUnitsPerEm / em) * Affine::translation(-origin);
    }
};

/// Whether a font can give the character an outline: it is no control, space or surrogate.
constexpr bool canBeGlyph(char32_t c) {
    return c > U' ' && c <= 0x10ffff && (c < 0x7f || c > 0xa0) && (c < 0xd800 || c > 0xdfff) &&
           (c & 0xfffe) != 0xfffe;
}

/// Whether it is East Asian, and fills the em.
constexpr bool isWide(char32_t c) {
    return (c >= 0x2e80 && c <= 0xa4cf) || (c >= 0xac00 && c <= 0xd7a3) ||
           (c >= 0xf900 && c <= 0xfaff) || (c >= 0xff01 && c <= 0xff60) ||
           (c >= 0x20000 && c <= 0x3fffd);
}

/// A character as it was drawn.
struct Lettering {
    char32_t character = 0;
    Path outline;
    /// The box that it was drawn in; empty if it had none.
    Rect box;
    /// As in a Glyph.
    std::u32string following;
    int variant = 0;
};

/// Size, baseline and spacing for letterings at one scale, none of which is empty. A heuristic.
///
/// Latin letters, digits and punctuation are placed by what they are, and their sizes are evened
/// out a little. Other characters keep their place in their box, and East Asian ones fill the em.
std::vector<Glyph> automaticMetrics(std::span<const Lettering> letterings);

/// The typical height of the small letters and of the capitals, in font units.
struct LetterHeights {
    double small = 480;
    double capital = 700;
};

/// `top(character)` gives the height that a character reaches, if the font has it.
LetterHeights letterHeights(const std::function<std::optional<double>(char32_t)>& top);

} // namespace tawami
