#include "core/operations/structure/transforming.h"

namespace tawami {

namespace {

double ownAngle(const Object& object) {
    if (const LiveShape* live = liveShapeOf(object))
        return angleOf(live->toDocument);
    if (const Text* text = textOf(object))
        return angleOf(text->toDocument);
    const auto* picture = std::get_if<Picture>(&object.shape);
    return picture ? angleOf(picture->toDocument) : object.angle;
}

Object resized(const Object& object, const Affine& map, const ResizeOptions& options) {
    Object result = transformed(object, map);
    if (!result.live && !result.text && !std::holds_alternative<Picture>(result.shape))
        result.angle = angleOf(map * Affine::rotation(object.angle));
    if (!options.scalesStrokes) {
        Stroke& stroke = result.style.stroke;
        const Stroke& old = object.style.stroke;
        std::tie(stroke.width, stroke.dashes, stroke.dashOffset, stroke.stretch) =
            std::tie(old.width, old.dashes, old.dashOffset, old.stretch);
    }
    if (!options.scalesCorners && result.live && result.live->radii != object.live->radii) {
        LiveShape live = *result.live;
        live.radii = object.live->radii;
        setLiveShape(result, live);
    }
    return result;
}

/// A copy of a glyph is a plain outline.
Member copyOf(Member member, Document& ids) {
    if (auto* branch = std::get_if<Branch>(&member)) {
        branch->id = ids.takeId();
        for (Member& inner : branch->members)
            inner = copyOf(std::move(inner), ids);
        return member;
    }
    const Item& item = std::get<Item>(member);
    if (!item->glyph)
        return item.withId(ids.takeId());
    Object object = item.object();
    object.glyph.reset();
    return Item(ids.takeId(), std::move(object));
}

} // namespace

Document withPartsResized(Document document, const Parts& parts, const Affine& map,
                          const ResizeOptions& options) {
    ObjectSet affected = parts.groups;
    const auto angleAfter = [&](const Group& group) {
        return angleOf(map * Affine::rotation(group.angle));
    };
    std::erase_if(affected, [&](ObjectId id) {
        const Group& group = *document.findGroup(id)->group;
        return group.effects == Effects{} && !group.trace && !group.symmetry &&
               angleAfter(group) == group.angle;
    });
    document = withGroupsEdited(std::move(document), affected, [&](Group& group) {
        const double angle = angleAfter(group);
        group = transformed(std::move(group), map);
        group.angle = angle;
    });
    return withObjectsEditedInParallel(std::move(document), parts.objects, [&](Object& object) {
        object = resized(object, map, options);
    });
}

Restructured withPartsDuplicated(Document document, const Parts& parts) {
    std::map<ObjectId, Member> copies;
    ObjectSet originals;
    ObjectSet added;
    for (const Member& member : outermostMembers(document, parts)) {
        originals.insert(idOf(member));
        added.insert(idOf(copies.emplace(idOf(member), copyOf(member, document)).first->second));
    }
    document = withMembersReplaced(std::move(document), originals, [&](const Member& member) {
        return Members{member, copies.at(idOf(member))};
    });
    Parts result = partsOf(document, added);
    return {std::move(document), std::move(result)};
}

Document withPathsReversed(Document document, const ObjectSet& ids) {
    return withObjectsEdited(std::move(document), ids, [](Object& object) {
        Path outline = outlineOf(object.shape);
        for (Contour& contour : outline.contours)
            contour = reversed(contour);
        reshape(object, std::move(outline));
    });
}

TurnedBox ownBoxOf(const Document& document, ObjectId id) {
    const GroupEntry* group = document.findGroup(id);
    const double angle = group ? group->group->angle : ownAngle(document.at(id).object());
    if (angle == 0)
        return {visibleBounds(document, id)};
    const Document upright =
        transformed(extracted(document, partsOf(document, {id})), Affine::rotation(-angle));
    return {visibleBounds(upright, withWholeGroups(upright, allObjects(upright))), angle};
}

} // namespace tawami
