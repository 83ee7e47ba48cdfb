#include "core/io/font_files.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

QJsonObject glyphToJson(const Glyph& glyph, Writing& writing) {
    QJsonObject json{{"character", textOf({&glyph.character, 1})},
                     {"origin", toJson(glyph.origin)},
                     {"em", glyph.em},
                     {"advance", glyph.advance}};
    if (!glyph.following.empty())
        writing.setNew(json, "following", textOf(glyph.following));
    if (glyph.variant != 0)
        writing.setNew(json, "variant", glyph.variant);
    return json;
}

Glyph readGlyph(const Field& field) {
    const std::u32string text = field["character"].text().toStdU32String();
    if (text.size() != 1 || !canBeGlyph(text[0]))
        field["character"].fail("expected one character that is not a space");
    Glyph glyph{text[0], field["origin"].point(), field["em"].positiveNumber(),
                field["advance"].number()};
    field["following"].readInto(glyph.following, [](const Field& f) {
        std::u32string rest = f.text().toStdU32String();
        if (rest.size() >= kLongestLigature || !std::ranges::all_of(rest, canBeGlyph))
            f.fail("expected a few characters that are not spaces");
        return rest;
    });
    field["variant"].readInto(glyph.variant, [](const Field& f) {
        return static_cast<int>(f.numberIn(0, kMostVariants - 1));
    });
    return glyph;
}

QJsonObject fontToJson(const FontSettings& font, Writing& writing) {
    QJsonObject json{{"family", QString::fromStdString(font.family)},
                     {"letterSpacing", font.letterSpacing},
                     {"wordSpacing", font.wordSpacing}};
    if (font.weight != 0)
        writing.setNew(json, "weight", font.weight);
    if (!font.kerning.empty())
        writing.setNew(json, "kerning", toJsonArray(font.kerning, [](const auto& entry) {
                           return QJsonObject{{"pair", textOf(std::u32string{entry.first.first,
                                                                             entry.first.second})},
                                              {"by", entry.second}};
                       }));
    return json;
}

FontSettings readFont(const Field& field) {
    constexpr double kMost = FontSettings::kMostSpacing;
    FontSettings font;
    field["family"].readInto(font.family, [](const Field& f) { return f.text().toStdString(); });
    field["letterSpacing"].readInto(font.letterSpacing,
                                    [](const Field& f) { return f.numberIn(-kMost, kMost); });
    field["wordSpacing"].readInto(font.wordSpacing,
                                  [](const Field& f) { return f.numberIn(0, kMost); });
    field["weight"].readInto(font.weight, [](const Field& f) {
        return f.numberIn(-FontSettings::kMostWeight, FontSettings::kMostWeight);
    });
    if (field["kerning"].exists())
        field["kerning"].forEach([&](const Field& entry) {
            const std::u32string pair = entry["pair"].text().toStdU32String();
            if (pair.size() != 2 || !std::ranges::all_of(pair, canBeGlyph))
                entry["pair"].fail("expected two characters that are not spaces");
            font.kerning[{pair[0], pair[1]}] = entry["by"].numberIn(-kMost, kMost);
        });
    return font;
}

} // namespace tawami::json
