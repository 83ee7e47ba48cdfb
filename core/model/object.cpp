#include "core/model/object.h"

#include "core/base/overloaded.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/epsilon.h"
#include "core/model/shape_kind.h"

namespace tawami {

const Text* textOf(const Object& object) {
    const Path* path = std::get_if<Path>(&object.shape);
    return object.text && path && *path == object.text->outline ? &object.text->text : nullptr;
}

const LiveShape* liveShapeOf(const Object& object) {
    const Path* path = std::get_if<Path>(&object.shape);
    return object.live && path && describes(*object.live, *path) ? object.live.get() : nullptr;
}

void setLiveShape(Object& object, const LiveShape& shape) {
    reshape(object, outlineOf(shape));
    object.live = Shared(shape);
}

Path outlineOf(const Shape& shape) {
    return withKind(shape, [](const auto& kind, const auto& own) { return kind.outline(own); });
}

Style defaultStyle(const Shape& shape) {
    return withKind(shape,
                    [](const auto& kind, const auto& own) { return kind.defaultStyle(own); });
}

Shared<Symmetry> transformed(const Shared<Symmetry>& symmetry, const Affine& map) {
    const std::optional<Symmetry> moved = symmetry ? transformed(*symmetry, map) : std::nullopt;
    return moved ? Shared(*moved) : Shared<Symmetry>();
}

Object transformed(Object object, const Affine& map) {
    object.symmetry = transformed(object.symmetry, map);
    if (const Text* text = textOf(object)) {
        SetText moved{*text, transformed(object.text->outline, map)};
        moved.text.toDocument = map * moved.text.toDocument;
        object.text = Shared(std::move(moved));
    } else {
        object.text = {};
    }
    const std::optional<LiveShape> live =
        object.live ? transformed(*object.live, map) : std::nullopt;
    object.live = live ? Shared(*live) : Shared<LiveShape>();
    if (object.angle != 0)
        object.angle = angleOf(map * Affine::rotation(object.angle));
    object.shape = withKind(object.shape, [&](const auto& kind, auto& own) {
        return kind.mapped(std::move(own), map);
    });
    object.style = transformed(std::move(object.style), map);
    object.effects = transformed(std::move(object.effects), map);
    match(
        object.source, [](std::monostate) {},
        [&](TraceSource& trace) { trace.toDocument = map * trace.toDocument; },
        [&](StrokeSource& stroke) {
            PenStroke pen = *stroke.pen;
            for (PenSample& sample : pen.samples)
                sample.point = map.map(sample.point);
            stroke.pen = std::make_shared<PenStroke>(std::move(pen));
            stroke.options.tolerance =
                std::max(stroke.options.tolerance * map.meanScale(), kDistanceEpsilon);
        });
    return object;
}

void reshape(Object& object, Shape shape) {
    if (!traitsOf(object.shape).isCurve)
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
    object.text = {};
    object.live = {};
}

Object withLooksOf(const Object& object, Shape shape) {
    return {.shape = std::move(shape), .style = object.style, .effects = object.effects};
}

} // namespace tawami
