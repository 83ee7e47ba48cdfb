#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject pinToJson(const PathLocation& pin) {
    return {{"contour", static_cast<qint64>(pin.contour)},
            {"segment", static_cast<qint64>(pin.segment)},
            {"u", pin.u}};
}

std::vector<PathLocation> readPins(const Field& field, const Path& outline) {
    return field.list([&](const Field& pin) {
        const PathLocation location{static_cast<std::size_t>(pin["contour"].integer()),
                                    static_cast<std::size_t>(pin["segment"].integer()),
                                    pin["u"].number()};
        if (!isOnPath(outline, location))
            pin.fail("the pin is not on the object");
        return location;
    });
}

} // namespace

QJsonObject objectToJson(const Object& object) {
    QJsonObject json = shapeToJson(object.shape);
    json["style"] = styleToJson(object.style);
    if (!object.name.empty())
        json["name"] = QString::fromStdString(object.name);
    if (object.hidden)
        json["hidden"] = true;
    if (object.locked)
        json["locked"] = true;
    if (!object.pins.empty())
        json["pins"] = toJsonArray(object.pins, pinToJson);
    if (object.glyph)
        json["glyph"] = glyphToJson(*object.glyph);
    addSource(object.source, json);
    return json;
}

Object readObject(const Field& field) {
    Object object{readShape(field)};
    object.style = field["style"].exists() ? readStyle(field["style"]) : defaultStyle(object.shape);
    if (field["name"].exists())
        object.name = field["name"].text().toStdString();
    field["hidden"].readInto(object.hidden, &Field::boolean);
    field["locked"].readInto(object.locked, &Field::boolean);
    if (field["pins"].exists() && !std::holds_alternative<Metacircles>(object.shape))
        object.pins = readPins(field["pins"], outlineOf(object.shape));
    object.source = readSource(field);
    field["glyph"].readInto(object.glyph, readGlyph);
    return object;
}

} // namespace tawami::json
