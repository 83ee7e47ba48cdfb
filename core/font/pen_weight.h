#pragma once

#include "core/font/font.h"

#include <span>

namespace tawami {

/// The usual width of the glyphs' strokes, in font units.
double penWidthOf(std::span<const FontGlyph> glyphs);

/// The glyph as a pen that is wider by `weight` would have written it, with room for that.
FontGlyph withWeight(FontGlyph glyph, double weight);

} // namespace tawami
