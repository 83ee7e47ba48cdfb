#include "core/base/overloaded.h"
#include "core/geometry/bounds.h"
#include "core/io/css/colours.h"
#include "core/io/detail/limits.h"
#include "core/io/images.h"
#include "core/io/json/object_json.h"

namespace tawami::json {

namespace {

QJsonObject segmentToJson(const Segment& segment) {
    const auto controls = segment.curve.controls();
    QJsonObject json{{"points", toJsonArray(controls, [](const ControlPoint& c) {
                          return toJson(c.position);
                      })}};
    if (segment.curve.isRational())
        json["weights"] = toJsonArray(controls, &ControlPoint::weight);
    if (segment.times)
        json["times"] = QJsonArray{segment.times->start, segment.times->end};
    if (segment.startsAtCorner)
        json["corner"] = true;
    return json;
}

Segment readSegment(const Field& field) {
    const std::vector<Vec2> points = field["points"].list(&Field::point);
    if (points.size() < 2 || points.size() > kMaxDegree + 1)
        field["points"].fail(QString("a segment needs 2 to %1 points").arg(kMaxDegree + 1));
    Segment segment{Bezier(std::span(points))};
    if (field["weights"].exists()) {
        const std::vector<double> weights = field["weights"].list(&Field::number);
        if (weights.size() != points.size())
            field["weights"].fail("expected one weight for each point");
        for (std::size_t i = 0; i < weights.size(); ++i)
            segment.curve.controls()[i].weight = weights[i];
        if (!isBounded(segment.curve))
            field["weights"].fail("these weights send the curve to infinity");
    }
    if (field["times"].exists()) {
        const auto [start, end] = field["times"].point();
        segment.times = TimeSpan{start, end};
    }
    field["corner"].readInto(segment.startsAtCorner, &Field::boolean);
    return segment;
}

QJsonObject contourToJson(const Contour& contour) {
    return {{"closed", contour.closed}, {"segments", toJsonArray(contour.segments, segmentToJson)}};
}

Contour readContour(const Field& field) {
    Contour contour{field["segments"].list(readSegment)};
    field["closed"].readInto(contour.closed, &Field::boolean);
    if (contour.segments.empty())
        field.fail("a contour needs at least one segment");
    for (std::size_t i = 0; i < contour.segments.size(); ++i) {
        // Other programs may have rounded the two copies of a node differently.
        constexpr double kRounding = 1e-3;
        const Bezier& curve = contour.segments[i].curve;
        const double gap = distance(curve.end(), contour.node(contour.nodeAfter(i)));
        if (gap > 0 && gap > kRounding * length(roughBounds(curve).size()) + kRounding)
            field.fail(QString("segment %1 does not end where the next one starts").arg(i));
    }
    return contour;
}

QJsonObject splineToJson(const BSpline& spline) {
    return {{"closed", spline.closed},
            {"degree", spline.degree},
            {"knots", toJsonArray(spline.knots)},
            {"points", toJsonArray(spline.points, [](Vec2 point) { return toJson(point); })}};
}

BSpline readSpline(const Field& field) {
    BSpline spline{field["degree"].integer(), field["knots"].list(&Field::number),
                   field["points"].list(&Field::point)};
    field["closed"].readInto(spline.closed, &Field::boolean);
    try {
        validate(spline);
    } catch (const std::invalid_argument& error) {
        field.fail(error.what());
    }
    return spline;
}

QJsonObject circleToJson(const Metacircle& circle) {
    QJsonObject json{{"x", circle.centre.x},
                     {"y", circle.centre.y},
                     {"radius", circle.radius},
                     {"density", circle.density}};
    if (circle.colour)
        json["colour"] = css::hexOf(*circle.colour);
    return json;
}

Metacircle readCircle(const Field& field) {
    Metacircle circle{{field["x"].number(), field["y"].number()}, field["radius"].positiveNumber()};
    field["density"].readInto(circle.density, &Field::number);
    field["colour"].readInto(circle.colour, readColour);
    return circle;
}

} // namespace

QJsonArray contoursToJson(const Path& path) {
    return toJsonArray(path.contours, contourToJson);
}

Path readContours(const Field& field) {
    return {field.list(readContour)};
}

QJsonObject shapeToJson(const Shape& shape, Writing& writing) {
    return match(
        shape,
        [](const Path& path) {
            return QJsonObject{{"type", "path"}, {"contours", contoursToJson(path)}};
        },
        [](const SplinePath& splines) {
            return QJsonObject{{"type", "bspline"},
                               {"contours", toJsonArray(splines.contours, splineToJson)}};
        },
        [](const Metacircles& blob) {
            return QJsonObject{{"type", "metacircles"},
                               {"threshold", blob.threshold},
                               {"circles", toJsonArray(blob.circles, circleToJson)}};
        },
        [&](const Picture& picture) {
            QJsonObject json{{"type", "picture"},
                             {"image", QString::fromLatin1(encodePicture(picture).toBase64())},
                             {"frame", toJson(picture.toDocument)}};
            if (picture.isPixelated)
                writing.setNew(json, "pixelated", true);
            return json;
        });
}

QJsonObject warpToJson(const Warp& warp, Writing& writing) {
    QJsonObject json{{"rest", contoursToJson(warp.rest)},
                     {"bent", contoursToJson(warp.bent)},
                     {"falloff", warp.options.falloff},
                     {"literal", warp.options.isLiteral}};
    if (warp.options.isUpright)
        writing.setNew(json, "upright", true, 3);
    return json;
}

Warp readWarp(const Field& field) {
    Warp warp{readContours(field["rest"]), readContours(field["bent"])};
    field["falloff"].readInto(warp.options.falloff,
                              [](const Field& f) { return f.numberIn(1, 8); });
    field["upright"].readInto(warp.options.isUpright, &Field::boolean);
    field["literal"].readInto(warp.options.isLiteral, &Field::boolean);
    try {
        checkCorrespondence(warp.rest, warp.bent);
    } catch (const std::invalid_argument& error) {
        field.fail(error.what());
    }
    return warp;
}

Shape readShape(const Field& object, const Reading& reading) {
    const QString type = object["type"].text().toLower();
    if (type == "path")
        return readContours(object["contours"]);
    if (type == "bspline")
        return SplinePath{object["contours"].list(readSpline)};
    if (type == "picture") {
        Picture picture = object["image"].embedded(readPicture);
        object["frame"].readInto(picture.toDocument, &Field::affine);
        reading.newField(object, "pixelated").readInto(picture.isPixelated, &Field::boolean);
        return picture;
    }
    if (type != "metacircles")
        object["type"].fail(QString("\"%1\" is not a known kind of object").arg(type.simplified()));
    io_detail::kShapeCircles.check(object["circles"].count());
    Metacircles blob{.circles = object["circles"].list(readCircle)};
    object["threshold"].readInto(blob.threshold, &Field::positiveNumber);
    return blob;
}

} // namespace tawami::json
