#pragma once

#include "core/base/progress.h"
#include "core/font/outlines.h"
#include "core/operations/structure/arrange.h"

#include <map>

namespace tawami {

/// A page with the letterings in rows, each an object with its automatic metrics.
Document fontDocument(std::span<const Lettering> letterings);

/// Makes glyphs of objects: all of them into one character, or each into one in reading order. A
/// single path is cut up if it has to be. Other objects lose those characters, but shapes that come
/// with the glyph of that one character join it, and its metrics stay. Throws std::invalid_argument
/// with the numbers if they do not agree.
Document withCharactersGiven(Document document, const ObjectSet& ids,
                             std::u32string_view characters);

/// Adds a page of glyphs below the document's own. They take over their characters.
Document withGlyphsAdded(Document document, const Document& glyphs);

/// Its character is 0 if the object is not a glyph.
Glyph glyphOf(const Item& item);
/// What its fill and its line cover, in the document.
std::vector<FilledPath> inkOf(const Item& item);

/// The visible objects that make up each character.
using GlyphParts = std::map<char32_t, std::vector<Item>>;
GlyphParts glyphPartsOf(const Document& document);

/// The same for every glyph: ligatures and further variants too.
using PartsByGlyph = std::map<GlyphId, std::vector<Item>>;
PartsByGlyph partsByGlyph(const Document& document);

/// In font units.
struct GlyphMeasures {
    double height = 0;
    /// Of its lowest point, above the baseline.
    double bottom = 0;
    double leftBearing = 0;
    double rightBearing = 0;
};

/// `parts` are those of one character.
GlyphMeasures measuresOf(std::span<const Item> parts);
/// Changes the character's metrics, not its outline, so that it has these measures.
Document withMeasures(Document document, char32_t character, const GlyphMeasures& measures);

Document withGlyphMeasures(Document document, const GlyphId& id, const GlyphMeasures& measures);

LetterHeights letterHeightsOf(const GlyphParts& glyphs);

/// The regular font: the written glyphs at the document's weight, those that are made from them,
/// and the kerning. Throws Cancelled, or std::invalid_argument if there are no glyphs, too many or
/// a vast one.
Font fontOf(const Document& document, const Progress& progress = {});

/// The same with a wider pen, and the regular's line height.
Font boldFontOf(const Document& document, const Progress& progress = {});

} // namespace tawami
