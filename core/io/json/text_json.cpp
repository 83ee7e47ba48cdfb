#include "core/io/json/object_json.h"

namespace tawami::json {

QJsonObject textToJson(const Text& text) {
    QJsonObject json{{"content", QString::fromStdString(text.content)},
                     {"family", QString::fromStdString(text.family)},
                     {"size", text.size},
                     {"bold", text.isBold},
                     {"italic", text.isItalic},
                     {"align", keyword(text.alignment)},
                     {"lineHeight", text.lineHeight},
                     {"letterSpacing", text.letterSpacing},
                     {"anchor", text.anchor},
                     {"frame", toJson(text.toDocument)}};
    if (text.baseline)
        json["baseline"] = contoursToJson({{*text.baseline}});
    return json;
}

Text readText(const Field& field) {
    Text text{field["content"].text().toStdString(), field["family"].text().toStdString(),
              field["size"].positiveNumber()};
    field["bold"].readInto(text.isBold, &Field::boolean);
    field["italic"].readInto(text.isItalic, &Field::boolean);
    field["align"].readInto(text.alignment, &Field::keyword<TextAlignment>);
    field["lineHeight"].readInto(text.lineHeight, &Field::number);
    field["letterSpacing"].readInto(text.letterSpacing, &Field::number);
    field["anchor"].readInto(text.anchor, [](const Field& share) { return share.numberIn(0, 1); });
    field["frame"].readInto(text.toDocument, &Field::affine);
    field["baseline"].readInto(text.baseline, [](const Field& contours) {
        Path path = readContours(contours);
        if (path.contours.size() != 1)
            contours.fail("expected one contour");
        return path.contours.front();
    });
    return text;
}

} // namespace tawami::json
