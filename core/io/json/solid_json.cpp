#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject crossSectionToJson(const CrossSection& section) {
    return {{"z", section.height},
            {"outlines", toJsonArray(section.outlines, [](const SampleLoop& loop) {
                 return toJsonArray(loop, [](Vec2 point) { return toJson(point); });
             })}};
}

CrossSection readCrossSection(const Field& field) {
    return {field["z"].number(),
            field["outlines"].list([](const Field& loop) { return loop.list(&Field::point); })};
}

QJsonObject ballToJson(const Metaball& ball) {
    return {{"x", ball.centre.x},
            {"y", ball.centre.y},
            {"z", ball.centre.z},
            {"radius", ball.radius},
            {"density", ball.density}};
}

Metaball readBall(const Field& field) {
    return {{field["x"].number(), field["y"].number(), field["z"].number()},
            field["radius"].positiveNumber(),
            field["density"].number()};
}

QJsonObject oneSolidToJson(const Solid& solid) {
    return {{"sections", toJsonArray(solid.sections, crossSectionToJson)},
            {"balls", toJsonArray(solid.balls, ballToJson)}};
}

std::shared_ptr<const Solid> readOneSolid(const Field& field) {
    Solid solid{field["sections"].list(readCrossSection), field["balls"].list(readBall)};
    if (solid.balls.size() > Solid::kMostBalls)
        field["balls"].fail(QString("expected at most %1").arg(Solid::kMostBalls));
    try {
        checkSections(solid.sections);
    } catch (const std::invalid_argument& error) {
        field.fail(error.what());
    }
    return std::make_shared<const Solid>(std::move(solid));
}

} // namespace

QJsonObject solidToJson(const SolidModel& solid) {
    QJsonObject json = oneSolidToJson(*solid.current);
    if (solid.original)
        json["original"] = oneSolidToJson(*solid.original);
    return json;
}

SolidModel readSolid(const Field& field) {
    SolidModel solid{readOneSolid(field)};
    field["original"].readInto(solid.original, readOneSolid);
    if (solid.original && !std::ranges::equal(solid.current->sections, solid.original->sections, {},
                                              &CrossSection::height, &CrossSection::height))
        field["original"].fail("expected sections at the same heights");
    return solid;
}

} // namespace tawami::json
