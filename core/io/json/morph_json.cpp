#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject morphEndToJson(const MorphEnd& end) {
    QJsonObject json = objectToJson(end.item.object());
    json["page"] = toJson(end.page);
    return json;
}

MorphEnd readMorphEnd(const Field& field) {
    Object object = readObject(field);
    if (!std::holds_alternative<Metacircles>(object.shape) &&
        !std::holds_alternative<Picture>(object.shape))
        field["type"].fail("expected metacircles or a picture");
    return {{0, std::move(object)}, field["page"].rect()};
}

MorphGuides readMorphGuides(const Field& field) {
    MorphGuides guides{readContours(field["source"]), readContours(field["destination"]),
                       readContours(field["halfway"])};
    if (!isValid(guides))
        field.fail("expected three sets of cubic guides that correspond");
    return guides;
}

} // namespace

QJsonObject morphToJson(const Morph& morph) {
    QJsonObject json{
        {"guides", QJsonObject{{"source", contoursToJson(morph.guides.source)},
                               {"destination", contoursToJson(morph.guides.destination)},
                               {"halfway", contoursToJson(morph.guides.halfway)}}},
        {"route", detail::keyword(morph.options.route)},
        {"literal", morph.options.isLiteral},
        {"easing", detail::keyword(morph.playback.easing)},
        {"frames", morph.playback.frames},
        {"seconds", morph.playback.seconds},
        {"transparent", morph.playback.isTransparent}};
    if (morph.source)
        json["source"] = morphEndToJson(*morph.source);
    if (morph.destination)
        json["destination"] = morphEndToJson(*morph.destination);
    return json;
}

Morph readMorph(const Field& field) {
    Morph morph;
    field["source"].readInto(morph.source, readMorphEnd);
    field["destination"].readInto(morph.destination, readMorphEnd);
    field["guides"].readInto(morph.guides, readMorphGuides);
    field["route"].readInto(morph.options.route, &Field::keyword<MorphRoute>);
    field["literal"].readInto(morph.options.isLiteral, &Field::boolean);
    Playback& playback = morph.playback;
    field["easing"].readInto(playback.easing, &Field::keyword<Easing>);
    field["frames"].readInto(playback.frames, [](const Field& f) {
        return static_cast<int>(f.numberIn(2, Playback::kMostFrames));
    });
    field["seconds"].readInto(playback.seconds, [](const Field& f) {
        return f.numberIn(Playback::kShortest, Playback::kLongest);
    });
    field["transparent"].readInto(playback.isTransparent, &Field::boolean);
    return morph;
}

} // namespace tawami::json
