#include "core/io/json/drawing_json.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject morphEndToJson(const MorphEnd& end, Writing& writing) {
    QJsonObject json = end.parts.empty() ? objectToJson(end.item.object(), writing) : QJsonObject();
    json["page"] = toJson(end.page);
    if (!end.parts.empty())
        writing.setNew(json, "parts", toJsonArray(end.parts, [&](const Item& part) {
                           return objectToJson(part.object(), writing);
                       }));
    if (!end.objects.empty())
        writing.setNew(json, "follows", toJsonArray(end.objects, [](ObjectId id) {
                           return static_cast<qint64>(id);
                       }));
    if (end.isLent)
        writing.setNew(json, "lent", true, 3);
    return json;
}

MorphEnd readMorphContents(const Field& field, Reading& reading) {
    if (field["parts"].exists()) {
        std::vector<Item> parts = field["parts"].list(
            [&](const Field& part) { return Item(0, readObject(part, reading)); });
        if (parts.empty())
            field["parts"].fail("expected at least one object");
        return MorphEnd::ofParts(std::move(parts), field["page"].rect());
    }
    Object object = readObject(field, reading);
    if (!std::holds_alternative<Metacircles>(object.shape) &&
        !std::holds_alternative<Picture>(object.shape))
        field["type"].fail("expected metacircles or a picture");
    return {{0, std::move(object)}, field["page"].rect()};
}

MorphEnd readMorphEnd(const Field& field, Reading& reading) {
    MorphEnd end = readMorphContents(field, reading);
    if (field["follows"].exists())
        end.objects = field["follows"].list(idIn);
    reading.newField(field, "lent", 3).readInto(end.isLent, &Field::boolean);
    return end;
}

QJsonObject guidesToJson(const MorphGuides& guides) {
    return {{"source", contoursToJson(guides.source)},
            {"destination", contoursToJson(guides.destination)},
            {"halfway", contoursToJson(guides.halfway)}};
}

MorphGuides readMorphGuides(const Field& field) {
    MorphGuides guides{readContours(field["source"]), readContours(field["destination"]),
                       readContours(field["halfway"])};
    if (!isValid(guides))
        field.fail("expected three sets of cubic guides that correspond");
    return guides;
}

QJsonObject planToJson(const MorphPlan& plan) {
    QJsonObject json;
    if (plan.choice)
        json = {{"approach", keyword(plan.choice->approach)}, {"variant", plan.choice->variant}};
    if (!plan.pairs.empty())
        json["pairs"] = toJsonArray(plan.pairs, [](const HandPair& pair) {
            return QJsonObject{{"source", toJson(pair.source)},
                               {"destination", toJson(pair.destination)}};
        });
    return json;
}

MorphPlan readPlan(const Field& field) {
    constexpr int kMostVariants = 1000;
    MorphPlan plan;
    if (field["approach"].exists())
        plan.choice = {field["approach"].keyword<MorphApproach>(),
                       static_cast<int>(field["variant"].numberIn(0, kMostVariants))};
    if (field["pairs"].exists())
        plan.pairs = field["pairs"].list([](const Field& pair) {
            return HandPair{pair["source"].point(), pair["destination"].point()};
        });
    return plan;
}

QJsonObject timingToJson(const ShapeTiming& timing) {
    return {{"hold", timing.hold},
            {"step", timing.step},
            {"easing", QJsonArray{toJson(timing.easing.first), toJson(timing.easing.second)}}};
}

ShapeTiming readTiming(const Field& field) {
    constexpr double kShortestStep = 1e-6;
    constexpr double kFarthestOvershoot = 10;
    const std::vector<Vec2> handles = field["easing"].list(&Field::point);
    if (handles.size() != 2 || std::ranges::any_of(handles, [&](Vec2 handle) {
            return handle.x < 0 || handle.x > 1 || std::abs(handle.y) > kFarthestOvershoot;
        }))
        field["easing"].fail("expected two points, with x from 0 to 1 and y from -10 to 10");
    return {field["hold"].numberIn(0, Playback::kLongest),
            field["step"].numberIn(kShortestStep, Playback::kLongest),
            {handles[0], handles[1]}};
}

void addSequence(const Morph& morph, QJsonObject& json, Writing& writing) {
    const Playback& playback = morph.playback;
    if (!morph.laterShapes.empty())
        writing.setNew(
            json, "laterShapes",
            toJsonArray(morph.laterShapes,
                        [&](const MorphEnd& shape) { return morphEndToJson(shape, writing); }),
            3);
    if (!morph.laterSteps.empty())
        writing.setNew(json, "laterSteps",
                       toJsonArray(morph.laterSteps,
                                   [](const StepSetUp& step) {
                                       return QJsonObject{{"guides", guidesToJson(step.guides)},
                                                          {"plan", planToJson(step.plan)}};
                                   }),
                       3);
    if (!playback.timings.empty())
        writing.setNew(json, "timings", toJsonArray(playback.timings, timingToJson), 3);
    if (playback.stagger > 0)
        writing.setNew(json, "stagger", playback.stagger, 3);
    if (playback.easing == Easing::Overshoot)
        writing.setNew(json, "easing", keyword(playback.easing), 3);
}

void readSequence(const Field& field, Morph& morph, Reading& reading) {
    reading.newField(field, "laterShapes", 3).readInto(morph.laterShapes, [&](const Field& shapes) {
        if (!morph.source || !morph.destination)
            shapes.fail("expected a source and a destination before these");
        return shapes.list([&](const Field& shape) { return readMorphEnd(shape, reading); });
    });
    reading.newField(field, "laterSteps", 3).readInto(morph.laterSteps, [](const Field& steps) {
        return steps.list([](const Field& step) {
            StepSetUp setUp;
            step["guides"].readInto(setUp.guides, readMorphGuides);
            step["plan"].readInto(setUp.plan, readPlan);
            return setUp;
        });
    });
    reading.newField(field, "timings", 3)
        .readInto(morph.playback.timings,
                  [](const Field& timings) { return timings.list(readTiming); });
    reading.newField(field, "stagger", 3).readInto(morph.playback.stagger, [](const Field& f) {
        return f.numberIn(0, Playback::kMostStagger);
    });
}

} // namespace

QJsonObject morphToJson(const Morph& morph, Writing& writing) {
    QJsonObject json{{"guides", guidesToJson(morph.guides)},
                     {"route", keyword(morph.options.route)},
                     {"literal", morph.options.isLiteral},
                     {"easing", keyword(morph.playback.easing)},
                     {"frames", morph.playback.frames},
                     {"seconds", morph.playback.seconds},
                     {"transparent", morph.playback.isTransparent}};
    if (morph.playback.repeat != Playback{}.repeat)
        writing.setNew(json, "repeat", keyword(morph.playback.repeat),
                       morph.playback.repeat == Repeat::Cycle ? 3 : 2);
    if (morph.playback.size)
        writing.setNew(json, "size", *morph.playback.size);
    if (morph.options.plan != MorphPlan{})
        writing.setNew(json, "plan", planToJson(morph.options.plan), 3);
    if (morph.source)
        json["source"] = morphEndToJson(*morph.source, writing);
    if (morph.destination)
        json["destination"] = morphEndToJson(*morph.destination, writing);
    addSequence(morph, json, writing);
    return json;
}

Morph readMorph(const Field& field, Reading& reading) {
    Morph morph;
    const auto readEnd = [&](const Field& end) { return readMorphEnd(end, reading); };
    field["source"].readInto(morph.source, readEnd);
    field["destination"].readInto(morph.destination, readEnd);
    field["guides"].readInto(morph.guides, readMorphGuides);
    field["route"].readInto(morph.options.route, &Field::keyword<MorphRoute>);
    field["literal"].readInto(morph.options.isLiteral, &Field::boolean);
    reading.newField(field, "plan", 3).readInto(morph.options.plan, readPlan);
    Playback& playback = morph.playback;
    field["easing"].readInto(playback.easing, &Field::keyword<Easing>);
    field["frames"].readInto(playback.frames, [](const Field& f) {
        return static_cast<int>(f.numberIn(2, Playback::kMostFrames));
    });
    field["seconds"].readInto(playback.seconds, [](const Field& f) {
        return f.numberIn(Playback::kShortest, Playback::kLongest);
    });
    field["repeat"].readInto(playback.repeat, &Field::keyword<Repeat>);
    field["size"].readInto(playback.size, [](const Field& f) {
        return static_cast<int>(f.numberIn(1, Playback::kLargest));
    });
    field["transparent"].readInto(playback.isTransparent, &Field::boolean);
    readSequence(field, morph, reading);
    return morph;
}

} // namespace tawami::json
