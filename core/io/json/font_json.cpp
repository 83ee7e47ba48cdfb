#include "core/io/font_files.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

QJsonObject glyphToJson(const Glyph& glyph) {
    return {{"character", textOf({&glyph.character, 1})},
            {"origin", toJson(glyph.origin)},
            {"em", glyph.em},
            {"advance", glyph.advance}};
}

Glyph readGlyph(const Field& field) {
    const std::u32string text = field["character"].text().toStdU32String();
    if (text.size() != 1 || !canBeGlyph(text[0]))
        field["character"].fail("expected one character that is not a space");
    return {text[0], field["origin"].point(), field["em"].positiveNumber(),
            field["advance"].number()};
}

QJsonObject fontToJson(const FontSettings& font) {
    return {{"family", QString::fromStdString(font.family)},
            {"letterSpacing", font.letterSpacing},
            {"wordSpacing", font.wordSpacing}};
}

FontSettings readFont(const Field& field) {
    constexpr double kMost = FontSettings::kMostSpacing;
    FontSettings font;
    field["family"].readInto(font.family, [](const Field& f) { return f.text().toStdString(); });
    field["letterSpacing"].readInto(font.letterSpacing,
                                    [](const Field& f) { return f.numberIn(-kMost, kMost); });
    field["wordSpacing"].readInto(font.wordSpacing,
                                  [](const Field& f) { return f.numberIn(0, kMost); });
    return font;
}

} // namespace tawami::json
