#include "core/io/json/object_json.h"

#include "core/model/shape_kind.h"
#include "core/operations/sources/tracing.h"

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

QJsonObject objectToJson(const Object& object, Writing& writing) {
    QJsonObject json = shapeToJson(object.shape, writing);
    json["style"] = styleToJson(object.style, writing);
    if (!object.name.empty())
        json["name"] = QString::fromStdString(object.name);
    if (object.hidden)
        json["hidden"] = true;
    if (object.locked)
        json["locked"] = true;
    if (!object.pins.empty())
        json["pins"] = toJsonArray(object.pins, pinToJson);
    if (object.glyph)
        json["glyph"] = glyphToJson(*object.glyph, writing);
    if (const Text* text = textOf(object))
        writing.setNew(json, "text", textToJson(*text));
    if (const LiveShape* live = liveShapeOf(object))
        writing.setNew(json, "live", liveShapeToJson(*live), 3);
    if (object.angle != 0)
        writing.setNew(json, "angle", object.angle, 3);
    addSymmetry(object.symmetry, json, writing);
    addSource(object.source, json, writing);
    addEffects(object.effects, json, writing);
    addMarkup(object.markup, json, writing);
    if (object.inherited.hidden)
        writing.setNew(json, "hiddenByGroup", true);
    if (object.inherited.locked)
        writing.setNew(json, "lockedByGroup", true);
    return json;
}

Object readObject(const Field& field, Reading& reading) {
    Object object{readShape(field, reading)};
    object.style = field["style"].exists()
                       ? readStyle(field["style"], nodeCount(object.shape), reading)
                       : defaultStyle(object.shape);
    if (field["name"].exists())
        object.name = field["name"].text().toStdString();
    field["hidden"].readInto(object.hidden, &Field::boolean);
    field["locked"].readInto(object.locked, &Field::boolean);
    if (field["pins"].exists() && traitsOf(object.shape).keepsSegments)
        object.pins = readPins(field["pins"], outlineOf(object.shape));
    if (const Field text = reading.newField(field, "text");
        text.exists() && traitsOf(object.shape).isOwnOutline)
        object.text = Shared(SetText{readText(text), outlineOf(object.shape)});
    reading.newField(field, "live", 3).readInto(object.live, [](const Field& live) {
        return Shared(readLiveShape(live));
    });
    reading.newField(field, "angle", 3).readInto(object.angle, &Field::number);
    object.symmetry = readSymmetry(field, reading);
    object.source = readSource(field);
    field["glyph"].readInto(object.glyph, readGlyph);
    object.effects = readEffects(field, reading);
    object.markup = readMarkup(field, reading);
    reading.newField(field, "hiddenByGroup").readInto(object.inherited.hidden, &Field::boolean);
    reading.newField(field, "lockedByGroup").readInto(object.inherited.locked, &Field::boolean);
    return object;
}

} // namespace tawami::json
