#include "core/base/overloaded.h"
#include "core/io/css/colours.h"
#include "core/io/image/image_file.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

constexpr std::array<std::pair<const char*, bool TraceOptions::*>, 4> kTraceSwitches{
    {{"silhouette", &TraceOptions::isSilhouette},
     {"noBackground", &TraceOptions::dropsBackground},
     {"flat", &TraceOptions::isFlat},
     {"free", &TraceOptions::isFree}}};

QJsonObject traceToJson(const TraceSource& source, Writing& writing) {
    const TraceOptions& options = source.options;
    QJsonObject json{
        {"image", QString::fromLatin1(QByteArrayView(source.image->file).toByteArray().toBase64())},
        {"frame", toJson(source.toDocument)},
        {"method", keyword(options.method)},
        {"edge", keyword(options.edge)},
        {"threshold", options.threshold},
        {"invert", options.invert}};
    for (const auto& [key, value] : {std::pair{"tolerance", options.tolerance},
                                     {"mse", options.meanSquaredError},
                                     {"speck", options.speckArea}}) {
        if (value)
            json[key] = *value;
    }
    if (options.crop)
        json["crop"] = toJson(*options.crop);
    if (options.nodes != NodePlacement::Fewest)
        writing.setNew(json, "nodes", keyword(options.nodes));
    if (options.kind != TraceKind::Outline)
        writing.setNew(json, "kind", keyword(options.kind));
    if (options.colourCount)
        writing.setNew(json, "colours", *options.colourCount);
    if (!options.recolourings.empty())
        writing.setNew(json, "recoloured",
                       toJsonArray(options.recolourings, [](const Recolouring& change) {
                           return QJsonObject{{"found", css::hexOf(change.found)},
                                              {"painted", css::hexOf(change.painted)}};
                       }));
    if (options.imageKind)
        writing.setNew(json, "takenFor", keyword(*options.imageKind), 3);
    for (const auto& [key, member] : kTraceSwitches) {
        if (options.*member)
            writing.setNew(json, key, true, 3);
    }
    if (options.straightening != 0)
        writing.setNew(json, "straightening", options.straightening, 3);
    if (options.keepsRules)
        writing.setNew(json, "keepRules", true);
    for (const auto& [key, places] :
         {std::pair{"dropped", &options.dropped}, {"restored", &options.restored}}) {
        if (!places->empty())
            writing.setNew(json, key,
                           toJsonArray(*places, [](Vec2 place) { return toJson(place); }));
    }
    return json;
}

TraceSource readTrace(const Field& field) {
    TraceSource source{field["image"].embedded(
        [](const QByteArray& file) { return ImageFile::fromDocument(file).source(); })};
    TraceOptions& options = source.options;
    field["frame"].readInto(source.toDocument, &Field::affine);
    field["method"].readInto(options.method, &Field::keyword<TraceMethod>);
    field["edge"].readInto(options.edge, &Field::keyword<EdgeModel>);
    field["threshold"].readInto(options.threshold,
                                [](const Field& f) { return f.numberIn(0.01, 0.99); });
    field["invert"].readInto(options.invert, &Field::boolean);
    field["tolerance"].readInto(options.tolerance, &Field::positiveNumber);
    field["mse"].readInto(options.meanSquaredError, &Field::positiveNumber);
    field["speck"].readInto(options.speckArea,
                            [](const Field& f) { return f.numberIn(0, kInfinity); });
    field["crop"].readInto(options.crop, &Field::rect);
    field["nodes"].readInto(options.nodes, &Field::keyword<NodePlacement>);
    field["keepRules"].readInto(options.keepsRules, &Field::boolean);
    field["takenFor"].readInto(options.imageKind, &Field::keyword<ImageKind>);
    for (const auto& [key, member] : kTraceSwitches)
        field[key].readInto(options.*member, &Field::boolean);
    field["straightening"].readInto(options.straightening, &Field::number);
    field["kind"].readInto(options.kind, &Field::keyword<TraceKind>);
    field["colours"].readInto(options.colourCount, [](const Field& f) {
        return static_cast<int>(f.numberIn(1, kMostTraceColours));
    });
    field["recoloured"].readInto(options.recolourings, [](const Field& list) {
        return list.list([](const Field& change) {
            return Recolouring{readColour(change["found"]), readColour(change["painted"])};
        });
    });
    const auto readPlaces = [](const Field& list) { return list.list(&Field::point); };
    field["dropped"].readInto(options.dropped, readPlaces);
    field["restored"].readInto(options.restored, readPlaces);
    return source;
}

QJsonObject penToJson(const StrokeSource& source) {
    const auto sampleToJson = [](const PenSample& s) {
        return QJsonArray{s.point.x, s.point.y, s.time, s.pressure};
    };
    return {{"samples", toJsonArray(source.pen->samples, sampleToJson)},
            {"hasTimes", source.pen->hasTimes},
            {"hasPressure", source.pen->hasPressure},
            {"method", keyword(source.options.method)},
            {"tolerance", source.options.tolerance},
            {"criterion", keyword(source.options.criterion)}};
}

StrokeSource readPen(const Field& field) {
    PenStroke pen{field["samples"].list([](const Field& sample) {
        const std::vector<double> values = sample.list(&Field::number);
        if (values.size() != 4 || values[3] < 0 || values[3] > 1)
            sample.fail("expected x, y, a time, and a pressure from 0 to 1");
        return PenSample{{values[0], values[1]}, values[2], values[3]};
    })};
    if (pen.samples.empty())
        field["samples"].fail("a stroke needs at least one sample");
    field["hasTimes"].readInto(pen.hasTimes, &Field::boolean);
    field["hasPressure"].readInto(pen.hasPressure, &Field::boolean);
    StrokeSource source{std::make_shared<PenStroke>(std::move(pen))};
    field["method"].readInto(source.options.method, &Field::keyword<StrokeMethod>);
    field["tolerance"].readInto(source.options.tolerance, &Field::positiveNumber);
    field["criterion"].readInto(source.options.criterion, &Field::keyword<StopCriterion>);
    return source;
}

} // namespace

void addSource(const Source& source, QJsonObject& object, Writing& writing) {
    match(
        source, [](std::monostate) {},
        [&](const TraceSource& trace) { object["trace"] = traceToJson(trace, writing); },
        [&](const StrokeSource& stroke) { object["pen"] = penToJson(stroke); });
}

Source readSource(const Field& object) {
    if (object["trace"].exists())
        return readTrace(object["trace"]);
    if (object["pen"].exists())
        return readPen(object["pen"]);
    return {};
}

} // namespace tawami::json
