#include "core/base/overloaded.h"
#include "core/io/css/colours.h"
#include "core/io/detail/limits.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

Colour readColour(const Field& field) {
    if (const auto colour = css::parseColour(field.text()))
        return *colour;
    field.fail("expected a colour such as #ff8000");
}

namespace {

QJsonObject gradientToJson(const Gradient& gradient, Writing& writing) {
    const auto stopToJson = [](const GradientStop& stop) {
        return QJsonObject{{"offset", stop.offset}, {"colour", css::hexOf(stop.colour)}};
    };
    QJsonObject json{{"gradient", keyword(gradient.kind)},
                     {"spread", keyword(gradient.spread)},
                     {"frame", toJson(gradient.toDocument)},
                     {"focus", toJson(gradient.focus)},
                     {"stops", toJsonArray(gradient.stops, stopToJson)}};
    if (gradient.focalRadius != 0)
        writing.setNew(json, "focalRadius", gradient.focalRadius);
    return json;
}

QJsonValue paintToJson(const Paint& paint, Writing& writing) {
    return match(
        paint, [](NoPaint) { return QJsonValue("none"); },
        [](Colour colour) { return QJsonValue(css::hexOf(colour)); },
        [&](const Gradient& gradient) { return QJsonValue(gradientToJson(gradient, writing)); });
}

void addPattern(const Shared<Pattern>& pattern, const char* key, QJsonObject& json,
                Writing& writing) {
    if (pattern)
        writing.setNew(json, key,
                       QJsonObject{{"drawing", writing.numberOf(*pattern->tile)},
                                   {"frame", toJson(pattern->toDocument)},
                                   {"opacity", pattern->opacity},
                                   {"standIn", css::hexOf(pattern->standIn)}});
}

Shared<Pattern> readPattern(const Field& field, Reading& reading) {
    if (!field.exists())
        return {};
    Pattern pattern{.tile = reading.drawing(field["drawing"]),
                    .standIn = readColour(field["standIn"])};
    field["frame"].readInto(pattern.toDocument, &Field::affine);
    field["opacity"].readInto(pattern.opacity, [](const Field& f) { return f.numberIn(0, 1); });
    return Shared(std::move(pattern));
}

void addMarker(const Shared<Marker>& marker, const char* key, QJsonObject& json, Writing& writing) {
    if (marker)
        writing.setNew(json, key,
                       QJsonObject{{"drawing", writing.numberOf(*marker->content)},
                                   {"frame", toJson(marker->frame)},
                                   {"orient", keyword(marker->orientation)},
                                   {"scalesWithStroke", marker->scalesWithStroke}});
}

Shared<Marker> readMarker(const Field& field, std::size_t uses, Reading& reading) {
    if (!field.exists())
        return {};
    Marker marker{reading.drawing(field["drawing"], uses)};
    field["frame"].readInto(marker.frame, &Field::affine);
    field["orient"].readInto(marker.orientation, &Field::keyword<Marker::Orientation>);
    field["scalesWithStroke"].readInto(marker.scalesWithStroke, &Field::boolean);
    return Shared(std::move(marker));
}

Affine readStretch(const Field& field) {
    const Affine stretch = field.affine();
    if (std::abs(stretch.meanScale() - 1) > 0.01 || stretch.origin != Vec2{})
        field.fail("expected a map that keeps areas and the origin");
    return stretch;
}

Paint readPaint(const Field& field, const Reading& reading) {
    if (field.isText())
        return field.text().toLower() == "none" ? Paint{} : readColour(field);
    Gradient gradient{.kind = field["gradient"].keyword<Gradient::Kind>(),
                      .toDocument = field["frame"].affine()};
    field["spread"].readInto(gradient.spread, &Field::keyword<Gradient::Spread>);
    field["focus"].readInto(gradient.focus, &Field::point);
    reading.newField(field, "focalRadius").readInto(gradient.focalRadius, [](const Field& f) {
        return f.numberIn(0, io_detail::kLargestNumber);
    });
    gradient.stops = field["stops"].list([](const Field& stop) {
        return GradientStop{stop["offset"].numberIn(0, 1), readColour(stop["colour"])};
    });
    if (gradient.stops.empty())
        field["stops"].fail("a gradient needs at least one stop");
    return gradient;
}

QJsonObject strokeToJson(const Stroke& stroke, Writing& writing) {
    QJsonObject json{{"paint", paintToJson(stroke.paint, writing)},
                     {"width", stroke.width},
                     {"cap", keyword(stroke.cap)},
                     {"join", keyword(stroke.join)},
                     {"miterLimit", stroke.miterLimit}};
    if (!stroke.dashes.empty() || stroke.dashOffset != 0) {
        json["dashes"] = toJsonArray(stroke.dashes);
        json["dashOffset"] = stroke.dashOffset;
    }
    addPattern(stroke.pattern, "pattern", json, writing);
    if (stroke.stretch != Affine{})
        writing.setNew(json, "stretch", toJson(stroke.stretch));
    if (stroke.side != StrokeSide::Centre)
        writing.setNew(json, "side", keyword(stroke.side), 3);
    if (!stroke.profile.empty())
        json["profile"] = toJsonArray(stroke.profile, [](const WidthStop& stop) {
            return QJsonArray{stop.place, stop.width};
        });
    return json;
}

Stroke readStroke(const Field& field, Reading& reading) {
    const auto readLength = [](const Field& f) { return f.numberIn(0, io_detail::kLargestNumber); };
    Stroke stroke;
    field["paint"].readInto(stroke.paint, [&](const Field& f) { return readPaint(f, reading); });
    stroke.pattern = readPattern(reading.newField(field, "pattern"), reading);
    reading.newField(field, "stretch").readInto(stroke.stretch, readStretch);
    reading.newField(field, "side", 3).readInto(stroke.side, &Field::keyword<StrokeSide>);
    field["width"].readInto(stroke.width, readLength);
    field["cap"].readInto(stroke.cap, &Field::keyword<LineCap>);
    field["join"].readInto(stroke.join, &Field::keyword<LineJoin>);
    field["miterLimit"].readInto(stroke.miterLimit, readLength);
    field["dashOffset"].readInto(stroke.dashOffset, &Field::number);
    if (field["dashes"].exists())
        stroke.dashes = field["dashes"].list(readLength);
    if (field["profile"].exists()) {
        double least = 0;
        stroke.profile = field["profile"].list([&](const Field& stop) {
            const auto [place, width] = stop.point();
            if (place < std::exchange(least, place) || place > 1 || width < 0 || width > 1)
                stop.fail("expected places in order and widths, all from 0 to 1");
            return WidthStop{place, width};
        });
    }
    return stroke;
}

} // namespace

QJsonObject styleToJson(const Style& style, Writing& writing) {
    QJsonObject json{{"fill", paintToJson(style.fill, writing)},
                     {"fillRule", keyword(style.fillRule)}};
    if (style.stroke != Stroke{})
        json["stroke"] = strokeToJson(style.stroke, writing);
    if (style.strokeBehindFill)
        json["strokeBehindFill"] = true;
    if (style.opacity != 1)
        json["opacity"] = style.opacity;
    if (isCurrentColour(style.fill, style.fillIsCurrent))
        writing.setNew(json, "fillIsCurrent", true, 3);
    if (isCurrentColour(style.stroke.paint, style.stroke.isCurrent))
        writing.setNew(json, "strokeIsCurrent", true, 3);
    addPattern(style.fillPattern, "fillPattern", json, writing);
    addMarker(style.markers.start, "markerStart", json, writing);
    addMarker(style.markers.middle, "markerMid", json, writing);
    addMarker(style.markers.end, "markerEnd", json, writing);
    return json;
}

Style readStyle(const Field& field, std::size_t nodes, Reading& reading) {
    Style style;
    field["fill"].readInto(style.fill, [&](const Field& f) { return readPaint(f, reading); });
    style.fillPattern = readPattern(reading.newField(field, "fillPattern"), reading);
    style.markers = {readMarker(reading.newField(field, "markerStart"), 1, reading),
                     readMarker(reading.newField(field, "markerMid"), nodes, reading),
                     readMarker(reading.newField(field, "markerEnd"), 1, reading)};
    field["fillRule"].readInto(style.fillRule, &Field::keyword<FillRule>);
    field["stroke"].readInto(style.stroke, [&](const Field& f) { return readStroke(f, reading); });
    reading.newField(field, "fillIsCurrent", 3).readInto(style.fillIsCurrent, &Field::boolean);
    reading.newField(field, "strokeIsCurrent", 3).readInto(style.stroke.isCurrent, &Field::boolean);
    field["strokeBehindFill"].readInto(style.strokeBehindFill, &Field::boolean);
    field["opacity"].readInto(style.opacity, [](const Field& f) { return f.numberIn(0, 1); });
    return style;
}

} // namespace tawami::json
