#include "core/io/images.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject traceToJson(const TraceSource& source) {
    const TraceOptions& options = source.options;
    QJsonObject json{
        {"image", QString::fromLatin1(QByteArrayView(source.image->file).toByteArray().toBase64())},
        {"frame", toJson(source.toDocument)},
        {"method", detail::keyword(options.method)},
        {"edge", detail::keyword(options.edge)},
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
    return json;
}

TraceSource readTrace(const Field& field) {
    TraceSource source;
    const QByteArray file = QByteArray::fromBase64(field["image"].text().toLatin1());
    try {
        source.image = readSourceImage(file);
    } catch (const FormatError& error) {
        field["image"].fail(error.what());
    }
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
    return source;
}

} // namespace

void addSource(const Source& source, QJsonObject& object) {
    if (const auto* trace = std::get_if<TraceSource>(&source))
        object["trace"] = traceToJson(*trace);
}

Source readSource(const Field& object) {
    if (object["trace"].exists())
        return readTrace(object["trace"]);
    return {};
}

} // namespace tawami::json
