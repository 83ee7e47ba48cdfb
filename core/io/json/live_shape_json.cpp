#include "core/io/json/object_json.h"

namespace tawami::json {

QJsonObject liveShapeToJson(const LiveShape& shape) {
    QJsonObject json{{"kind", keyword(shape.kind)},
                     {"size", toJson(shape.size)},
                     {"frame", toJson(shape.toDocument)}};
    if (shape.radii != LiveShape{}.radii)
        json["radii"] = toJsonArray(shape.radii, [](Vec2 radius) { return toJson(radius); });
    if (shape.corners != LiveShape{}.corners)
        json["corners"] = shape.corners;
    if (shape.depth != LiveShape{}.depth)
        json["depth"] = shape.depth;
    return json;
}

LiveShape readLiveShape(const Field& field) {
    LiveShape shape{field["kind"].keyword<LiveShape::Kind>(), field["size"].point(),
                    field["frame"].affine()};
    if (const Field radii = field["radii"]; radii.exists()) {
        if (radii.count() != std::ssize(shape.radii))
            radii.fail("expected one for each of four corners");
        std::ranges::copy(radii.list(&Field::point), shape.radii.begin());
    }
    field["corners"].readInto(shape.corners, [](const Field& f) {
        return static_cast<int>(f.numberIn(3, LiveShape::kMostCorners));
    });
    field["depth"].readInto(shape.depth, [](const Field& f) { return f.numberIn(0, 1); });
    return shape;
}

void addSymmetry(const Shared<Symmetry>& symmetry, QJsonObject& json, Writing& writing) {
    if (symmetry)
        writing.setNew(json, "symmetry",
                       QJsonObject{{"centre", toJson(symmetry->centre)},
                                   {"axis", toJson(symmetry->axis)},
                                   {"turns", symmetry->turns},
                                   {"mirrors", symmetry->hasMirrors}},
                       3);
}

Shared<Symmetry> readSymmetry(const Field& owner, const Reading& reading) {
    const Field field = reading.newField(owner, "symmetry", 3);
    if (!field.exists())
        return {};
    const bool hasMirrors = field["mirrors"].boolean();
    return Shared(Symmetry{
        field["centre"].point(), field["axis"].direction(),
        static_cast<int>(field["turns"].numberIn(hasMirrors ? 1 : 2, Symmetry::kMostTurns)),
        hasMirrors});
}

} // namespace tawami::json
