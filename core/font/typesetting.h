#pragma once

#include "core/font/font.h"

namespace tawami {

/// How far back a character looks for its last variant, in glyphs.
inline constexpr int kVariantMemory = 16;

/// For each text that has several variants, their numbers in order.
std::vector<std::vector<std::size_t>> variantCycles(const Font& font);

struct Ligature {
    std::vector<std::size_t> components;
    std::size_t glyph = 0;
};

/// Those whose characters the font has, by their first component, and the longest of those first.
std::vector<Ligature> ligaturesOf(const Font& font);

/// The glyphs that a shaping engine gives the text by the font's `liga` and `calt`. A character
/// that the font lacks gives 0.
std::vector<std::size_t> glyphsFor(const Font& font, std::u32string_view text);

} // namespace tawami
