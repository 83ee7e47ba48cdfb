#include "core/operations/structure/parts.h"

#include "core/base/overloaded.h"
#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/model/extents.h"
#include "core/operations/font/lettering.h"

namespace tawami {

namespace {

/// In linear time if the ids are in order, as they mostly are.
void append(ObjectSet& ids, ObjectId id) {
    ids.insert(ids.end(), id);
}

void includeGroup(const Document& document, const GroupEntry& entry, Parts& parts) {
    for (const GroupEntry* row = &entry; row < document.groups().data() + entry.nextRow; ++row)
        append(parts.groups, row->id);
    for (const Item& item : document.itemsIn(entry))
        append(parts.objects, item.id());
}

/// Calls `visit(list)` for the top level and each group's members, the inner ones first.
void forEachList(Members& members, const std::function<void(Members&, ObjectId)>& visit,
                 ObjectId owner = kTopLevel) {
    for (Member& member : members) {
        if (auto* branch = std::get_if<Branch>(&member))
            forEachList(branch->members, visit, branch->id);
    }
    visit(members, owner);
}

Document withListsEdited(Document document, const std::function<void(Members&, ObjectId)>& edit) {
    Members members = document.tree();
    forEachList(members, edit);
    document.setTree(std::move(members));
    return document;
}

/// Whether a member is a group that has just lost its last one.
bool isEmptied(const Document& before, const Member& member) {
    const auto* branch = std::get_if<Branch>(&member);
    const GroupEntry* old =
        branch && branch->members.empty() ? before.findGroup(branch->id) : nullptr;
    return old && !branch->group->isLayer && old->first < old->end;
}

/// Moves each chosen member one place towards `last`, unless it is stuck behind other chosen ones.
template <class Iterator, class IsChosen>
void stepTowardsEnd(Iterator first, Iterator last, const IsChosen& isChosen) {
    for (; last - first >= 2; --last) {
        if (isChosen(last[-2]) && !isChosen(last[-1]))
            std::swap(last[-2], last[-1]);
    }
}

/// Gives the members new ids, and keeps the document's glyphs unique.
void adoptInto(Document& document, Members& members, const PartsByGlyph& taken, const Affine& map) {
    forEachList(members, [&](Members& list, ObjectId) {
        for (Member& member : list) {
            match(
                member, [&](Branch& branch) { branch.id = document.takeId(); },
                [&](Item& item) {
                    item = item.withId(document.takeId());
                    if (!item->glyph)
                        return;
                    Object object = item.object();
                    Glyph& glyph = *object.glyph;
                    glyph.origin = map.map(glyph.origin);
                    glyph.em *= map.meanScale();
                    glyph.advance *= map.meanScale();
                    if (taken.contains(glyph.id()))
                        object.glyph.reset();
                    item = {item.id(), std::move(object)};
                });
        }
    });
}

} // namespace

Parts partsOf(const Document& document, const ObjectSet& ids) {
    Parts parts;
    for (const ObjectId id : ids) {
        if (document.find(id))
            append(parts.objects, id);
        else if (const GroupEntry* entry = document.findGroup(id);
                 entry && !parts.groups.contains(id))
            includeGroup(document, *entry, parts);
    }
    return parts;
}

Parts withWholeGroups(const Document& document, const ObjectSet& objects) {
    Parts parts{objects};
    for (const GroupEntry& entry : document.groups()) {
        if (parts.groups.contains(entry.parent) ||
            (entry.first < entry.end &&
             std::ranges::all_of(
                 document.itemsIn(entry),
                 [&](const Item& item) { return objects.contains(item.id()); })))
            append(parts.groups, entry.id);
    }
    return parts;
}

std::vector<ObjectId> outermost(const Document& document, const Parts& parts) {
    std::vector<ObjectId> ids;
    const std::function<void(const GroupEntry*)> collect = [&](const GroupEntry* parent) {
        document.forEachMember(
            parent,
            [&](const Item& item) {
                if (parts.objects.contains(item.id()))
                    ids.push_back(item.id());
            },
            [&](const GroupEntry& entry) {
                if (parts.groups.contains(entry.id))
                    ids.push_back(entry.id);
                else
                    collect(&entry);
            });
    };
    if (!parts.isEmpty())
        collect(nullptr);
    return ids;
}

Members outermostMembers(const Document& document, const Parts& parts) {
    Members members;
    for (const ObjectId id : outermost(document, parts)) {
        if (const GroupEntry* entry = document.findGroup(id))
            members.emplace_back(Branch{id, entry->group, document.tree(entry)});
        else
            members.emplace_back(document.at(id));
    }
    return members;
}

Parts editableParts(const Document& document, const Parts& parts) {
    ObjectSet ids;
    for (const ObjectId id : outermost(document, parts)) {
        if (isEditable(document, id))
            append(ids, id);
    }
    return partsOf(document, ids);
}

bool isEditable(const Document& document, ObjectId id) {
    if (const Item* item = document.find(id))
        return item->isEditable();
    for (const GroupEntry* entry = document.findGroup(id); entry;
         entry = document.parentOf(entry->id)) {
        if ((*entry)->hidden || (*entry)->locked)
            return false;
    }
    return true;
}

ObjectId selectableAround(const Document& document, ObjectId object, ObjectId scope) {
    ObjectId found = object;
    for (const GroupEntry* entry = document.parentOf(object);
         entry && !(*entry)->isLayer && !isWithin(document, scope, entry->id);
         entry = document.parentOf(entry->id))
        found = entry->id;
    return found;
}

ObjectSet selectableParts(const Document& document, ObjectId scope) {
    ObjectSet ids;
    const std::function<void(const GroupEntry*)> collect = [&](const GroupEntry* parent) {
        document.forEachMember(
            parent,
            [&](const Item& item) {
                if (item.isEditable())
                    append(ids, item.id());
            },
            [&](const GroupEntry& entry) {
                if (entry->isLayer || isWithin(document, scope, entry.id))
                    collect(&entry);
                else if (isEditable(document, entry.id))
                    append(ids, entry.id);
            });
    };
    collect(nullptr);
    return ids;
}

bool isWithin(const Document& document, ObjectId id, ObjectId group) {
    while (id != group && id != kTopLevel) {
        const GroupEntry* parent = document.parentOf(id);
        id = parent ? parent->id : kTopLevel;
    }
    return id == group;
}

Document withMembersReplaced(Document document, const ObjectSet& ids,
                             const std::function<Members(const Member&)>& replace) {
    return withListsEdited(std::move(document), [&](Members& list, ObjectId) {
        Members result;
        for (Member& member : list) {
            if (ids.contains(idOf(member)))
                std::ranges::move(replace(member), std::back_inserter(result));
            else
                result.push_back(std::move(member));
        }
        list = std::move(result);
    });
}

Document withObjectsEditedInParallel(Document document, const ObjectSet& ids,
                                     const std::function<void(Object&)>& edit) {
    std::vector<Item> items = document.items();
    std::vector<Item*> chosen;
    for (const ObjectId id : ids) {
        if (document.find(id))
            chosen.push_back(&items[document.indexOf(id)]);
    }
    parallelFor(chosen.size(), [&](std::size_t i) {
        Object object = chosen[i]->object();
        edit(object);
        *chosen[i] = {chosen[i]->id(), std::move(object)};
    });
    document.setItems(std::move(items));
    return document;
}

Document withGroupsEdited(Document document, const ObjectSet& ids,
                          const std::function<void(Group&)>& edit) {
    if (ids.empty())
        return document;
    return withListsEdited(std::move(document), [&](Members& list, ObjectId) {
        for (Member& member : list) {
            if (auto* branch = std::get_if<Branch>(&member); branch && ids.contains(branch->id)) {
                Group group = *branch->group;
                edit(group);
                branch->group = Shared(std::move(group));
            }
        }
    });
}

Document withPartsTransformed(Document document, const Parts& parts, const Affine& map) {
    ObjectSet affected = parts.groups;
    std::erase_if(affected, [&](ObjectId id) {
        const Group& group = *document.findGroup(id)->group;
        return group.effects == Effects{} && !group.trace && !group.symmetry && group.angle == 0;
    });
    document = withGroupsEdited(std::move(document), affected,
                                [&](Group& group) { group = transformed(std::move(group), map); });
    return withObjectsEditedInParallel(std::move(document), parts.objects, [&](Object& object) {
        object = transformed(std::move(object), map);
    });
}

Document withoutParts(Document document, const Parts& parts) {
    const Document before = document;
    return withListsEdited(std::move(document), [&](Members& list, ObjectId) {
        std::erase_if(list, [&](const Member& member) {
            return parts.contains(idOf(member)) || isEmptied(before, member);
        });
    });
}

Document extracted(const Document& document, const Parts& parts) {
    Document result;
    result.setUnits(document.units());
    result.setFont(document.font());
    result.setTree(outermostMembers(document, parts));
    const Rect content = contentBounds(result);
    result.setPage(content.isEmpty() ? document.page() : content.inflated(0.5).roundedOut());
    return result;
}

Parts addInto(Document& document, ObjectId parent, const Document& source, const Affine& map) {
    Members added = (map == Affine{} ? source : transformed(source, map)).tree();
    adoptInto(document, added, partsByGlyph(document), map);
    ObjectSet ids;
    for (const Member& member : added)
        append(ids, idOf(member));
    const ObjectId target = document.findGroup(parent) ? parent : kTopLevel;
    document = withListsEdited(std::move(document), [&](Members& list, ObjectId owner) {
        if (owner == target)
            std::ranges::move(added, std::back_inserter(list));
    });
    return partsOf(document, ids);
}

Document withPartsRestacked(Document document, const Parts& parts, Restack move) {
    const auto isChosen = [&](const Member& member) { return parts.contains(idOf(member)); };
    return withListsEdited(std::move(document), [&](Members& list, ObjectId) {
        switch (move) {
        case Restack::ToFront:
            std::ranges::stable_partition(list, std::not_fn(isChosen));
            break;
        case Restack::Forward:
            stepTowardsEnd(list.begin(), list.end(), isChosen);
            break;
        case Restack::Backward:
            stepTowardsEnd(list.rbegin(), list.rend(), isChosen);
            break;
        case Restack::ToBack:
            std::ranges::stable_partition(list, isChosen);
            break;
        }
    });
}

Document withPartsMoved(Document document, const Parts& parts, const Place& place) {
    if (parts.groups.contains(place.parent) ||
        (place.parent != kTopLevel && !document.findGroup(place.parent)))
        return document;
    const Document before = document;
    const Members moved = outermostMembers(document, parts);
    const auto isGone = [&](const Member& member) {
        return parts.contains(idOf(member)) || isEmptied(before, member);
    };
    return withListsEdited(std::move(document), [&](Members& list, ObjectId owner) {
        const auto split = std::ranges::find_if(
            list, [&](const Member& member) { return idOf(member) == place.behind; });
        const auto position = std::count_if(list.begin(), split, std::not_fn(isGone));
        std::erase_if(list, isGone);
        if (owner == place.parent)
            list.insert(list.begin() + position, moved.begin(), moved.end());
    });
}

Rect visibleBounds(const Document& document, const Parts& parts) {
    Rect box;
    for (const ObjectId id : outermost(document, parts))
        box.include(visibleBounds(document, id));
    return box;
}

Rect visibleBounds(const Document& document, ObjectId id) {
    const auto boxOf = [](const Item& item) { return bounds(item.outline()); };
    const GroupEntry* entry = document.findGroup(id);
    const Rect whole = entry ? clippedBounds(document, entry, boxOf) : boxOf(document.at(id));
    const Shared<Clip>& clip = entry ? entry->group->effects.clip : document.at(id)->effects.clip;
    const Rect shown = clip ? whole.intersected(bounds(*clip)) : whole;
    // What is clipped away altogether still needs a box to be found by.
    return shown.isEmpty() ? whole : shown;
}

} // namespace tawami
