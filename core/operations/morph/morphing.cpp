#include "core/operations/morph/morphing.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/operations/morph/sequence.h"
#include "core/operations/morph/style_blend.h"
#include "core/operations/morph/timing.h"
#include "core/region/boolean.h"

namespace tawami {

namespace {

/// All the filled outlines as one path, which the non-zero rule fills as their union.
Path unionOf(const std::vector<Item>& items) {
    Region region;
    for (const Item& item : items)
        region.push_back({item.outline(), item->style.fillRule});
    return united(region);
}

void takeColoursFrom(const std::vector<Item>& items, Metacircles& shape) {
    for (Metacircle& circle : shape.circles) {
        for (const Item& item : items) {
            if (contains(item.outline(), circle.centre, item->style.fillRule))
                circle.colour = meanColour(item->style.fill);
        }
    }
}

/// With its groups' opacity, clips and nearest mask, and without the effects that a morph cannot
/// carry.
Item standingAlone(const Document& document, const Item& item) {
    double opacity = 1;
    Effects effects{.clip = item->effects.clip, .mask = item->effects.mask};
    for (const GroupEntry* group = document.parentOf(item.id()); group;
         group = document.parentOf(group->id)) {
        opacity *= (*group)->opacity;
        effects.clip = intersection(effects.clip, (*group)->effects.clip);
        effects.mask = effects.mask ? effects.mask : (*group)->effects.mask;
    }
    if (opacity == 1 && item->effects == effects && item->source == Source{})
        return item;
    Object object{.shape = item->shape,
                  .style = item->style,
                  .name = item->name,
                  .effects = effects,
                  .markup = item->markup};
    object.style.opacity *= opacity;
    return {item.id(), std::move(object)};
}

/// Of the visible `items`, which are in the document.
std::optional<MorphEnd> endAmong(const Document& document, std::span<const Item> items) {
    std::vector<Item> parts;
    std::optional<MorphEnd> picture;
    for (const Item& item : items) {
        const Style& style = item->style;
        if (item->hidden)
            continue;
        if (std::holds_alternative<Picture>(item->shape))
            picture = {item, document.page()};
        else if (item.segmentCount() > 0 && (isPainted(style.fill) || style.stroke.isVisible()))
            parts.push_back(standingAlone(document, item));
    }
    if (parts.empty())
        return picture;
    if (parts.size() == 1 && std::holds_alternative<Metacircles>(parts[0]->shape))
        return MorphEnd{parts[0], document.page()};
    return MorphEnd::ofParts(std::move(parts), document.page());
}

} // namespace

std::optional<MorphEnd> morphEndOf(const Document& drawing, const MetacircleFitOptions& options,
                                   const Progress& progress) {
    std::vector<Item> shapes;
    std::optional<MorphEnd> picture;
    for (const Item& item : drawing.items()) {
        if (!item->hidden && std::holds_alternative<Picture>(item->shape))
            picture = {item, drawing.page()};
        else if (!item->hidden && isPainted(item->style.fill) && item.segmentCount() > 0)
            shapes.push_back(item);
    }
    if (shapes.empty())
        return picture;
    if (shapes.size() == 1 && std::holds_alternative<Metacircles>(shapes[0]->shape))
        return MorphEnd{shapes[0], drawing.page()};

    Metacircles shape =
        shapes.size() == 1
            ? fitMetacircles(shapes[0].outline(), shapes[0]->style.fillRule, options, progress)
            : fitMetacircles(unionOf(shapes), FillRule::NonZero, options, progress);
    if (shape.circles.empty())
        return picture;
    if (std::ranges::any_of(
            shapes, [&](const Item& item) { return item->style.fill != shapes[0]->style.fill; }))
        takeColoursFrom(shapes, shape);
    return MorphEnd{{0, {std::move(shape), shapes[0]->style, shapes[0]->name}}, drawing.page()};
}

std::optional<MorphEnd> drawnEndOf(const Document& drawing) {
    return endAmong(drawing, drawing.items());
}

std::optional<MorphEnd> liveEndOf(const Document& document, std::span<const ObjectId> objects) {
    std::vector<Item> items;
    for (const ObjectId id : objects) {
        if (const Item* item = document.find(id))
            items.push_back(*item);
    }
    std::ranges::sort(items, {}, [&](const Item& item) { return document.indexOf(item.id()); });
    std::optional<MorphEnd> end = endAmong(document, items);
    if (end)
        end->objects.assign(objects.begin(), objects.end());
    return end;
}

Morph withLiveEnds(Morph morph, const Document& document) {
    for (MorphEnd* end : shapesOf(morph)) {
        if (auto live = liveEndOf(document, end->objects)) {
            live->isLent = end->isLent;
            *end = std::move(*live);
        }
    }
    return morph;
}

bool isInPlace(const Morph& morph, const Document& document) {
    const auto shapes = shapesOf(morph);
    const auto follows = [&](const MorphEnd* end) { return isInDrawing(*end, document); };
    return shapes.size() > 1 &&
           (std::ranges::all_of(shapes, follows) || std::ranges::any_of(shapes, &MorphEnd::isLent));
}

bool hasLostEnd(const Morph& morph, const Document& document) {
    return std::ranges::any_of(shapesOf(morph), [&](const MorphEnd* end) {
        return !end->objects.empty() && !isInDrawing(*end, document);
    });
}

Document withMorph(Document document, Morph morph) {
    document.setMorph(std::move(morph));
    return document;
}

bool isPicture(const MorphEnd& end) {
    return std::holds_alternative<Picture>(end.item->shape);
}

Morph withGuidesAdded(Morph morph, const Path& guides, bool isOnSource) {
    if (!morph.source || !morph.destination)
        return morph;
    const Rect from = bounds(morph.source->item.outline());
    const Rect to = bounds(morph.destination->item.outline());
    morph.guides =
        joined(std::move(morph.guides),
               isOnSource ? pairedGuides(guides, transformed(guides, Affine::between(from, to)))
                          : pairedGuides(transformed(guides, Affine::between(to, from)), guides));
    return morph;
}

Morph reversed(Morph morph) {
    if (!morph.source || !morph.destination) {
        std::swap(morph.source, morph.destination);
        return morph;
    }
    const std::vector<MorphKey> keys = keysOf(morph);
    std::vector<MorphKey> back;
    back.reserve(keys.size());
    for (std::size_t i = keys.size(); i-- > 0;) {
        // The step that led to a shape now leaves it.
        MorphKey& key = back.emplace_back(keys[(i + keys.size() - 1) % keys.size()]);
        key.shape = keys[i].shape;
        key.timing.hold = keys[i].timing.hold;
        std::swap(key.setUp.guides.source, key.setUp.guides.destination);
        for (HandPair& pair : key.setUp.plan.pairs)
            std::swap(pair.source, pair.destination);
    }
    return withKeys(std::move(morph), back);
}

double eased(Easing easing, double time) {
    return eased(curveOf(easing), time);
}

std::optional<std::string> obstacleTo(const Morph& morph) {
    if (!morph.source || !morph.destination)
        return "a morph needs a source and a destination";
    if (std::ranges::any_of(shapesOf(morph), [&](const MorphEnd* end) {
            return isPicture(*end) != isPicture(*morph.source);
        }))
        return "one is a shape and the other a picture, and a morph needs two of a kind";
    return std::nullopt;
}

} // namespace tawami
