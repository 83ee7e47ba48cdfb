#include "core/model/object.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"

namespace tawami {

Path outlineOf(const Shape& shape) {
    if (const auto* splines = std::get_if<SplinePath>(&shape))
        return toPath(*splines);
    if (const auto* circles = std::get_if<Metacircles>(&shape))
        return toPath(*circles);
    if (const auto* picture = std::get_if<Picture>(&shape))
        return transformed(Path{{rectangle(picture->area())}}, picture->toDocument);
    return std::get<Path>(shape);
}

Style defaultStyle(const Shape& shape) {
    if (std::holds_alternative<Picture>(shape))
        return {};
    bool closed = true;
    if (const auto* path = std::get_if<Path>(&shape))
        closed = std::ranges::all_of(path->contours, &Contour::closed);
    else if (const auto* splines = std::get_if<SplinePath>(&shape))
        closed = std::ranges::all_of(splines->contours, &BSpline::closed);
    return closed ? Style::ink() : Style::line();
}

Object transformed(Object object, const Affine& map) {
    if (std::holds_alternative<Metacircles>(object.shape)) {
        const PrincipalAxes axes = principalAxes(map);
        if (axes.major - axes.minor > 1e-6 * axes.major)
            object.shape = outlineOf(object.shape);
    }
    std::visit([&](auto& shape) { shape = transformed(std::move(shape), map); }, object.shape);
    object.style = transformed(std::move(object.style), map);
    if (auto* trace = std::get_if<TraceSource>(&object.source))
        trace->toDocument = map * trace->toDocument;
    if (auto* stroke = std::get_if<StrokeSource>(&object.source)) {
        PenStroke pen = *stroke->pen;
        for (PenSample& sample : pen.samples)
            sample.point = map.map(sample.point);
        stroke->pen = std::make_shared<PenStroke>(std::move(pen));
        stroke->options.tolerance =
            std::max(stroke->options.tolerance * map.meanScale(), kDistanceEpsilon);
    }
    return object;
}

void reshape(Object& object, Shape shape) {
    if (std::holds_alternative<Picture>(object.shape))
        return;
    if (!object.pins.empty()) {
        const Path before = outlineOf(object.shape);
        const Path after = outlineOf(shape);
        std::vector<PathLocation> pins;
        for (const PathLocation& pin : object.pins) {
            if (const auto nearest = closestPointWithin(after, pointAt(before, pin)))
                pins.push_back(nearest->location);
        }
        object.pins = std::move(pins);
    }
    object.shape = std::move(shape);
}

} // namespace tawami
