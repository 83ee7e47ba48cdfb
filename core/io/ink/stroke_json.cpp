#include "core/io/css/colours.h"
#include "core/io/detail/text.h"
#include "core/io/ink/readers.h"
#include "core/io/json/field.h"

namespace tawami::ink {

namespace {

using json::Field;

InkStroke readQuickDrawStroke(const Field& field) {
    const auto lists = field.list([](const Field& values) { return values.list(&Field::number); });
    if (lists.size() < 2 || std::ranges::any_of(lists, [&](const auto& values) {
            return values.size() != lists[0].size();
        }))
        field.fail("expected lists of x, y and perhaps t, of one length");

    InkStroke stroke{{.hasTimes = lists.size() > 2}};
    for (std::size_t i = 0; i < lists[0].size(); ++i)
        stroke.pen.samples.push_back(
            {{lists[0][i], lists[1][i]}, stroke.pen.hasTimes ? lists[2][i] / 1000 : 0});
    return stroke;
}

/// Each point is [x, y] or [x, y, pressure], or an object that may have a time in milliseconds too.
InkStroke readWebPoints(const Field& field) {
    InkStroke stroke{{.hasTimes = true}};
    stroke.pen.samples = field.list([&](const Field& point) {
        // What a browser reports for a mouse while its button is down.
        constexpr double kMousePressure = 0.5;
        PenSample sample{.pressure = kMousePressure};
        if (point.isObject()) {
            sample.point = {point["x"].number(), point["y"].number()};
            point["pressure"].readInto(sample.pressure, &Field::number);
            point["time"].readInto(sample.time, [](const Field& f) { return f.number() / 1000; });
            if (point["color"].isText())
                stroke.colour = css::parseColour(point["color"].text());
        } else {
            const std::vector<double> values = point.list(&Field::number);
            if (values.size() != 2 && values.size() != 3)
                point.fail("expected x, y and perhaps a pressure");
            sample = {{values[0], values[1]}, 0, values.size() == 3 ? values[2] : kMousePressure};
        }
        stroke.pen.hasTimes = stroke.pen.hasTimes && point.isObject() && point["time"].exists();
        stroke.pen.hasPressure =
            stroke.pen.hasPressure || (sample.pressure != 0 && sample.pressure != kMousePressure);
        return sample;
    });
    return stroke;
}

/// A list of points, or an object with that and signature_pad's settings.
InkStroke readWebStroke(const Field& field, QStringList& notices) {
    if (!field.isObject())
        return readWebPoints(field);
    if (field["compositeOperation"].isText() &&
        field["compositeOperation"].text() == "destination-out") {
        notices = {"the eraser's strokes were left out, so what it erased shows"};
        return {};
    }
    InkStroke stroke = readWebPoints(field["points"]);
    for (const char* key : {"color", "penColor"}) {
        if (!field[key].isText())
            continue;
        stroke.colour = css::parseColour(field[key].text());
        if (!stroke.colour)
            field[key].fail("expected a colour");
    }
    // These are the pen's radius when it is fast and when it is slow.
    if (field["minWidth"].exists() && field["maxWidth"].exists())
        stroke.width = field["minWidth"].numberIn(0, io_detail::kLargestNumber) +
                       field["maxWidth"].positiveNumber();
    return stroke;
}

/// Both Quick, Draw! and perfect-freehand write lists of lists of lists: the one has a list for
/// each coordinate, the other one for each point.
bool isListOfCoordinates(const QJsonArray& strokes) {
    bool arePoints = true;
    bool areCoordinates = true;
    bool arePressures = true;
    for (const auto& stroke : strokes) {
        const QJsonArray lists = stroke.toArray();
        areCoordinates = areCoordinates && lists.size() <= 3;
        for (const QJsonValue list : lists) {
            const qsizetype size = list.toArray().size();
            arePoints = arePoints && (size == 2 || size == 3);
            arePressures =
                arePressures && size == 3 && list[2].toDouble() > 0 && list[2].toDouble() <= 1;
        }
    }
    return !arePoints || (areCoordinates && !arePressures);
}

LoadedStrokes readStrokeList(const Field& field, const QJsonArray& list) {
    const QJsonValue first = list.at(0);
    if (first[0].isDouble() || first[u"x"].isDouble())
        return {{readWebPoints(field)}};
    if (first[0].isArray() && isListOfCoordinates(list))
        return {field.list(readQuickDrawStroke)};
    if (!list.isEmpty() && !first.isArray() && !first[u"points"].isArray())
        throw FormatError(json::kUnknownKind);
    LoadedStrokes loaded;
    loaded.strokes =
        field.list([&](const Field& stroke) { return readWebStroke(stroke, loaded.notices); });
    return loaded;
}

} // namespace

LoadedStrokes readStrokeJson(const QByteArray& bytes) {
    // Quick, Draw! comes with one drawing to a line.
    const QByteArray text = io_detail::decodeText(bytes).trimmed().toUtf8().replace('\r', '\n');
    const QByteArray firstLine = text.left(text.indexOf('\n') + 1).trimmed();
    bool hasMore = firstLine.startsWith('{') && firstLine.endsWith('}');
    QJsonValue value = json::parse(hasMore ? firstLine : text);
    if (value[0][u"drawing"].isArray()) {
        hasMore = value.toArray().size() > 1;
        value = value[0];
    }

    const Field root(value);
    LoadedStrokes loaded;
    if (value.isArray())
        loaded = readStrokeList(root, value.toArray());
    else if (root["drawing"].exists())
        loaded.strokes = root["drawing"].list(readQuickDrawStroke);
    else if (value[u"strokes"].isArray())
        loaded = readStrokeList(root["strokes"], value[u"strokes"].toArray());
    else if (value[u"points"].isArray())
        loaded.strokes = {readWebStroke(root, loaded.notices)};
    else
        throw FormatError(json::kUnknownKind);
    if (hasMore)
        loaded.notices.append("the file holds several drawings, and only the first was read");
    return loaded;
}

} // namespace tawami::ink
