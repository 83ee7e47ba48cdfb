#pragma once

#include "core/font/font.h"

#include <span>

namespace tawami {

/// The typographic punctuation and the letters of Western and Central Europe that were not written,
/// made from those that were, or else drawn with a pen of their width.
std::vector<FontGlyph> madeGlyphs(std::span<const FontGlyph> written);

} // namespace tawami
