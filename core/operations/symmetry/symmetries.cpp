#include "core/operations/symmetry/symmetries.h"

#include "core/edit/find_symmetry.h"
#include "core/edit/symmetrise.h"
#include "core/geometry/bounds.h"
#include "core/model/changes.h"
#include "core/model/shape_kind.h"
#include "core/operations/structure/parts.h"
#include "core/operations/symmetry/symmetric_circles.h"

namespace tawami {

namespace {

std::vector<Item> curvesIn(const Document& document, ObjectId id) {
    const GroupEntry* group = document.findGroup(id);
    std::vector<Item> items;
    std::ranges::copy_if(group ? document.itemsIn(*group) : std::span(&document.at(id), 1),
                         std::back_inserter(items), [](const Item& item) {
                             return traitsOf(item->shape).isCurve && !item->hidden;
                         });
    return items;
}

Path outlineOfAll(std::span<const Item> items) {
    Path all;
    for (const Item& item : items)
        std::ranges::copy(item.outline().contours, std::back_inserter(all.contours));
    return all;
}

/// What lies on the side of `focus`, repeated. `nodes` are offered for the cut.
Shape repeatedSide(const Item& item, const Symmetry& symmetry, Vec2 focus, const Path& nodes) {
    const Wedge wedge = wedgeAt(symmetry, focus, nodes);
    const auto* circles = std::get_if<Metacircles>(&item->shape);
    if (!circles)
        return symmetrised(item.outline(), symmetry, wedge);
    Metacircles side = *circles;
    std::erase_if(side.circles, [&](const Metacircle& circle) {
        return !wedge.contains(circle.centre, circle.radius / 50);
    });
    return withCirclesRepeated({}, std::move(side), symmetry);
}

/// The middle of a segment that the edit has changed.
Vec2 placeOfEdit(const Path& before, const Path& after) {
    for (const Contour& contour : after.contours) {
        for (const Segment& segment : contour.segments) {
            if (std::ranges::none_of(before.contours, [&](const Contour& old) {
                    return std::ranges::count(old.segments, segment) > 0;
                }))
                return pointAt(segment.curve, 0.45);
        }
    }
    return bounds(after).min;
}

Shape keptShape(const Item& before, const Item& after, const Symmetry& symmetry, Vec2 focus) {
    const auto* oldCircles = std::get_if<Metacircles>(&before->shape);
    if (const auto* circles = std::get_if<Metacircles>(&after->shape);
        circles && oldCircles && before->shape != after->shape)
        return withCirclesRepeated(*oldCircles, *circles, symmetry);
    if (!oldCircles && hasSymmetricNodes(after.outline(), symmetry))
        return after->shape;
    if (!oldCircles && before->shape != after->shape) {
        if (std::optional<Path> path =
                withControlsRepeated(before.outline(), after.outline(), symmetry, focus))
            return std::move(*path);
    }
    return repeatedSide(after, symmetry, focus, before.outline());
}

void setShape(Document& document, ObjectId id, Shape shape) {
    if (Object object = document.at(id).object(); object.shape != shape) {
        reshape(object, std::move(shape));
        document.replace(id, std::move(object));
    }
}

/// Makes each of the `edited` members symmetric in itself as far as it was, and its partners its
/// images. The one nearest to `focus` goes first.
Document withPartnersKept(std::span<const Item> members, std::vector<Item> edited, Document after,
                          const Symmetry& symmetry, std::optional<Vec2> focus) {
    const auto gapTo = [&](const Item& item) {
        return focus ? closestPointWithin(item.outline(), *focus).value_or(PathPoint{}).distance
                     : 0;
    };
    std::ranges::stable_sort(edited, {}, gapTo);
    ObjectSet settled;
    ObjectSet orphans;
    for (const Item& old : edited) {
        if (!settled.insert(old.id()).second)
            continue;
        const bool exists = after.find(old.id()) != nullptr;
        if (const auto own = members.size() == 1 ? symmetry : partKeeping(symmetry, old.outline());
            own && exists) {
            const Item now = after.at(old.id());
            setShape(after, old.id(),
                     keptShape(old, now, *own,
                               focus ? *focus : placeOfEdit(old.outline(), now.outline())));
        }
        for (const Affine& map : symmetry.maps()) {
            const auto partner = std::ranges::find_if(members, [&](const Item& other) {
                // Most are far from where the image lies.
                return other.paintedBounds().intersects(map.mapRect(old.paintedBounds())) &&
                       (other.id() == old.id() || !settled.contains(other.id())) &&
                       laysOn(old.outline(), map, other.outline());
            });
            if (partner == members.end() || !settled.insert(partner->id()).second ||
                !after.find(partner->id()))
                continue;
            if (exists)
                setShape(after, partner->id(), transformed(after.at(old.id()).object(), map).shape);
            else
                orphans.insert(partner->id());
        }
    }
    return orphans.empty() ? after : withoutObjects(std::move(after), orphans);
}

} // namespace

std::optional<OwnedSymmetry> symmetryAround(const Document& document, ObjectId id) {
    if (const Item* item = document.find(id); item && item->object().symmetry)
        return OwnedSymmetry{id, *item->object().symmetry};
    for (const GroupEntry* group = document.findGroup(id) ? document.findGroup(id)
                                                          : document.parentOf(id);
         group; group = document.parentOf(group->id)) {
        if (group->group->symmetry)
            return OwnedSymmetry{group->id, *group->group->symmetry};
    }
    return std::nullopt;
}

std::optional<Symmetry> partKeeping(const Symmetry& symmetry, const Path& outline) {
    Symmetry part{symmetry.centre, symmetry.axis, 0, false};
    const std::vector<Affine> maps = symmetry.maps();
    for (int i = 0; i < std::ssize(maps); ++i) {
        if (i > 0 && !laysOn(outline, maps[i], outline))
            continue;
        if (i < symmetry.turns)
            ++part.turns;
        else if (!std::exchange(part.hasMirrors, true))
            part.axis = symmetry.mirrors()[i - symmetry.turns];
    }
    return part.hasMirrors || part.turns > 1 ? std::optional(part) : std::nullopt;
}

std::optional<Document> withSymmetryFound(const Document& document, ObjectId id) {
    const std::vector<Item> members = curvesIn(document, id);
    const std::optional<Symmetry> symmetry = findSymmetry(outlineOfAll(members));
    if (!symmetry)
        return std::nullopt;
    return withSymmetrySet(withPartnersKept(members, members, document, *symmetry,
                                            bounds(outlineOfAll(members)).at({0.03, 0.1})),
                           id, Shared(*symmetry));
}

Document withSymmetryImposed(Document document, ObjectId id, const Symmetry& symmetry, Vec2 focus) {
    const Wedge wedge = wedgeAt(symmetry, focus, {});
    const bool isGroup = document.findGroup(id) != nullptr;
    ObjectSet ids;
    for (const Item& item : curvesIn(document, id))
        ids.insert(item.id());
    document = withMembersReplaced(std::move(document), ids, [&](const Member& member) {
        const Item& item = std::get<Item>(member);
        const bool liesWithin =
            std::ranges::all_of(item.outline().contours, [&](const Contour& contour) {
                return std::ranges::all_of(contour.segments, [&](const Segment& segment) {
                    return wedge.contains(segment.curve.start()) &&
                           crossingsOf(segment.curve, wedge).empty();
                });
            });
        Members copies;
        // In a group, a member that lies to one side gets partners.
        for (const Affine& map : isGroup&& liesWithin ? symmetry.maps() : std::vector<Affine>())
            copies.emplace_back(
                Item(copies.empty() ? item.id() : 0, transformed(item.object(), map)));
        if (!copies.empty())
            return copies;
        Object object = item.object();
        reshape(object, repeatedSide(item, symmetry, focus, {}));
        const Item result(item.id(), std::move(object));
        return result.segmentCount() > 0 ? Members{result} : Members{};
    });
    return document.find(id) || document.findGroup(id)
               ? withSymmetrySet(std::move(document), id, Shared(symmetry))
               : document;
}

Document withSymmetrySet(Document document, ObjectId id, const Shared<Symmetry>& symmetry) {
    const auto set = [&](auto& part) { part.symmetry = symmetry; };
    return document.findGroup(id) ? withGroupsEdited(std::move(document), {id}, set)
                                  : withObjectsEdited(std::move(document), {id}, set);
}

Object withImages(Object object, const Symmetry& symmetry) {
    if (const auto* circles = std::get_if<Metacircles>(&object.shape))
        object.shape = withCirclesRepeated({}, *circles, symmetry);
    else
        reshape(object, withImages(outlineOf(object.shape), symmetry));
    // A pen's samples stand for one stroke only.
    object.source = {};
    object.symmetry = Shared(symmetry);
    return object;
}

Document withSymmetriesKept(const Document& before, Document after, std::optional<Vec2> focus) {
    const bool hasSymmetricGroup =
        std::ranges::any_of(before.groups(), [](const GroupEntry& entry) {
            return static_cast<bool>(entry->symmetry);
        });
    std::map<ObjectId, std::vector<Item>> editedByOwner;
    for (const auto& [old, now] : changesBetween(before, after)) {
        if (!old || (!hasSymmetricGroup && !old->object().symmetry) ||
            (now && now->object().shape == old->object().shape))
            continue;
        if (const auto around = symmetryAround(before, old->id()))
            editedByOwner[around->owner].push_back(*old);
    }
    for (auto& [owner, edited] : editedByOwner) {
        const std::optional<OwnedSymmetry> was = symmetryAround(before, owner);
        const std::optional<OwnedSymmetry> is = symmetryAround(after, owner);
        // One that has gone or moved went with a change of the whole.
        if (!was || !is || is->owner != owner || is->symmetry != was->symmetry)
            continue;
        const Item* item = after.find(owner);
        const bool hasCircles = item && std::holds_alternative<Metacircles>(item->object().shape);
        if (!hasCircles && hasSymmetricNodes(outlineOfAll(curvesIn(after, owner)), is->symmetry))
            continue;
        // Other letters or other measures are what was asked for, and not their mirror image.
        if (item && (item->object().text || item->object().live))
            after = withSymmetrySet(std::move(after), owner, {});
        else
            after = withPartnersKept(curvesIn(before, owner), std::move(edited), std::move(after),
                                     is->symmetry, focus);
    }
    return after;
}

} // namespace tawami
