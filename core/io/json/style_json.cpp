#include "core/io/detail/limits.h"
#include "core/io/json/object_json.h"
#include "core/io/svg/colours.h"

namespace tawami::json {

QString colourToJson(Colour colour) {
    const QString opaque =
        QString::asprintf("#%02x%02x%02x", colour.red, colour.green, colour.blue);
    return colour.alpha == Colour{}.alpha ? opaque
                                          : opaque + QString::asprintf("%02x", colour.alpha);
}

Colour readColour(const Field& field) {
    if (const auto colour = svg::parseColour(field.text()))
        return *colour;
    field.fail("expected a colour such as #ff8000");
}

namespace {

QJsonValue paintToJson(const Paint& paint) {
    if (const auto* colour = std::get_if<Colour>(&paint))
        return colourToJson(*colour);
    const auto* gradient = std::get_if<Gradient>(&paint);
    if (!gradient)
        return "none";
    const auto stopToJson = [](const GradientStop& stop) {
        return QJsonObject{{"offset", stop.offset}, {"colour", colourToJson(stop.colour)}};
    };
    return QJsonObject{{"gradient", detail::keyword(gradient->kind)},
                       {"spread", detail::keyword(gradient->spread)},
                       {"frame", toJson(gradient->toDocument)},
                       {"focus", toJson(gradient->focus)},
                       {"stops", toJsonArray(gradient->stops, stopToJson)}};
}

Paint readPaint(const Field& field) {
    if (field.isText())
        return field.text().toLower() == "none" ? Paint{} : readColour(field);
    Gradient gradient{.kind = field["gradient"].keyword<Gradient::Kind>(),
                      .toDocument = field["frame"].affine()};
    field["spread"].readInto(gradient.spread, &Field::keyword<Gradient::Spread>);
    field["focus"].readInto(gradient.focus, &Field::point);
    gradient.stops = field["stops"].list([](const Field& stop) {
        return GradientStop{stop["offset"].numberIn(0, 1), readColour(stop["colour"])};
    });
    if (gradient.stops.empty())
        field["stops"].fail("a gradient needs at least one stop");
    return gradient;
}

QJsonObject strokeToJson(const Stroke& stroke) {
    QJsonObject json{{"paint", paintToJson(stroke.paint)},
                     {"width", stroke.width},
                     {"cap", detail::keyword(stroke.cap)},
                     {"join", detail::keyword(stroke.join)},
                     {"miterLimit", stroke.miterLimit}};
    if (!stroke.dashes.empty() || stroke.dashOffset != 0) {
        json["dashes"] = toJsonArray(stroke.dashes);
        json["dashOffset"] = stroke.dashOffset;
    }
    if (!stroke.profile.empty())
        json["profile"] = toJsonArray(stroke.profile, [](const WidthStop& stop) {
            return QJsonArray{stop.place, stop.width};
        });
    return json;
}

Stroke readStroke(const Field& field) {
    const auto readLength = [](const Field& f) { return f.numberIn(0, detail::kLargestNumber); };
    Stroke stroke;
    field["paint"].readInto(stroke.paint, readPaint);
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

QJsonObject styleToJson(const Style& style) {
    QJsonObject json{{"fill", paintToJson(style.fill)},
                     {"fillRule", detail::keyword(style.fillRule)}};
    if (style.stroke != Stroke{})
        json["stroke"] = strokeToJson(style.stroke);
    if (style.strokeBehindFill)
        json["strokeBehindFill"] = true;
    if (style.opacity != 1)
        json["opacity"] = style.opacity;
    return json;
}

Style readStyle(const Field& field) {
    Style style;
    field["fill"].readInto(style.fill, readPaint);
    field["fillRule"].readInto(style.fillRule, &Field::keyword<FillRule>);
    field["stroke"].readInto(style.stroke, readStroke);
    field["strokeBehindFill"].readInto(style.strokeBehindFill, &Field::boolean);
    field["opacity"].readInto(style.opacity, [](const Field& f) { return f.numberIn(0, 1); });
    return style;
}

} // namespace tawami::json
