#include "core/operations/structure/grouping.h"

#include "core/base/overloaded.h"

namespace tawami {

namespace {

ObjectSet idsOf(const std::vector<ObjectId>& ids) {
    return {ids.begin(), ids.end()};
}

/// Calls `edit` with the Object or the Group of a member, and the opacity that it has.
template <class Edit>
Member edited(Member member, const Edit& edit) {
    match(
        member,
        [&](Item& item) {
            Object object = item.object();
            edit(object, object.style.opacity);
            item = {item.id(), std::move(object)};
        },
        [&](Branch& branch) {
            Group group = *branch.group;
            edit(group, group.opacity);
            branch.group = Shared(std::move(group));
        });
    return member;
}

const Effects& effectsOf(const Member& member) {
    return match(
        member, [](const Item& item) -> const Effects& { return item->effects; },
        [](const Branch& branch) -> const Effects& { return branch.group->effects; });
}

/// The member with all that `group` did to it.
Member takingOver(Member member, const Group& group) {
    const Effects& outer = group.effects;
    if (group.opacity == 1 && outer == Effects{} && !group.hidden && !group.locked)
        return member;
    // A second filter or mask, or a filter after a clip, needs a group to hold it.
    const Effects& inner = effectsOf(member);
    if ((outer.filter && (inner.filter || inner.clip || inner.mask)) || (outer.mask && inner.mask))
        member = Branch{0, Shared(Group{}), {std::move(member)}};
    member = edited(std::move(member), [&](auto& part, double& opacity) {
        opacity *= group.opacity;
        part.hidden = part.hidden || group.hidden;
        part.locked = part.locked || group.locked;
        if constexpr (requires { part.inherited; })
            part.inherited = {part.inherited.hidden && !group.hidden,
                              part.inherited.locked && !group.locked};
        Effects& own = part.effects;
        own.filter = outer.filter ? outer.filter : own.filter;
        own.clip = intersection(own.clip, outer.clip);
        own.mask = outer.mask ? outer.mask : own.mask;
        own.blend = outer.blend != BlendMode::Normal ? outer.blend : own.blend;
    });
    return member;
}

void addClipParts(const Member& member, const Shared<Clip>& outer, Clip& clip) {
    const Shared<Clip> within = intersection(effectsOf(member).clip, outer);
    match(
        member,
        [&](const Item& item) {
            if (!item->hidden)
                clip.parts.push_back({item.outline(), item->style.fillRule, within,
                                      Shared(item->style), item->name});
        },
        [&](const Branch& branch) {
            if (branch.group->hidden)
                return;
            for (const Member& inner : branch.members)
                addClipParts(inner, within, clip);
        });
}

Members withoutIds(Members members) {
    for (Member& member : members) {
        match(
            member, [](Item& item) { item = item.withId(0); },
            [](Branch& branch) {
                branch = {0, branch.group, withoutIds(std::move(branch.members))};
            });
    }
    return members;
}

/// The objects that it was made from; or thin lines, which hide nothing.
void addClipOutlines(const Clip& clip, Members& members) {
    for (const Clip::Part& part : clip.parts) {
        Style style = part.style ? *part.style : Style::line();
        style.fillRule = part.rule;
        members.emplace_back(Item(0, {.shape = part.outline,
                                      .style = style,
                                      .name = part.style ? part.name : "Clip",
                                      .effects = {.clip = part.within}}));
    }
}

} // namespace

Restructured grouped(Document document, const Parts& parts, Group group) {
    const std::vector<ObjectId> ids = outermost(document, parts);
    if (ids.empty())
        return {std::move(document)};
    const ObjectId id = document.takeId();
    document = withMembersReplaced(std::move(document), {ids.back()}, [&](const Member& front) {
        return Members{Branch{id, Shared(group), {front}}};
    });
    document = withPartsMoved(std::move(document), parts, {id});
    Parts result = parts;
    result.groups.insert(id);
    return {std::move(document), std::move(result)};
}

Restructured ungrouped(Document document, const Parts& parts) {
    ObjectSet selected = idsOf(outermost(document, parts));
    ObjectSet groups = selected;
    std::erase_if(groups, [&](ObjectId id) { return !document.findGroup(id); });
    document = withMembersReplaced(document, groups, [&](const Member& member) {
        const auto& branch = std::get<Branch>(member);
        Members freed;
        for (const Member& inner : branch.members) {
            freed.push_back(takingOver(inner, *branch.group));
            selected.insert(idOf(inner));
        }
        return freed;
    });
    Parts result = partsOf(document, selected);
    return {std::move(document), std::move(result)};
}

bool ungroupingMayShow(const Document& document, const Parts& parts) {
    return std::ranges::any_of(outermost(document, parts), [&](ObjectId id) {
        const GroupEntry* entry = document.findGroup(id);
        if (!entry || entry->end - entry->first < 2)
            return false;
        Effects others = entry->group->effects;
        others.clip = {};
        return entry->group->opacity < 1 || others != Effects{};
    });
}

Clip clipOf(const Members& members) {
    Clip clip;
    for (const Member& member : members)
        addClipParts(member, {}, clip);
    return clip;
}

Restructured clippedByFrontmost(Document document, const Parts& parts) {
    const Members members = outermostMembers(document, parts);
    if (members.size() < 2)
        return {std::move(document), parts};

    const Parts front = partsOf(document, {idOf(members.back())});
    Restructured result = grouped(std::move(document), parts,
                                  {.effects = {.clip = Shared(clipOf({members.back()}))}});
    result.document = withoutParts(std::move(result.document), front);
    std::erase_if(result.parts.objects, [&](ObjectId id) { return front.contains(id); });
    std::erase_if(result.parts.groups, [&](ObjectId id) { return front.contains(id); });
    return result;
}

Restructured withClipsReleased(Document document, const Parts& parts) {
    ObjectSet selected = idsOf(outermost(document, parts));
    const ObjectId firstNew = document.takeId();
    ObjectSet kept;
    document = withMembersReplaced(std::move(document), selected, [&](const Member& member) {
        const Effects& effects = effectsOf(member);
        Members result{edited(member, [](auto& part, double&) {
            part.effects.clip = part.effects.clip ? part.effects.clip->within : Shared<Clip>();
            part.effects.mask = {};
        })};
        // A group that was only there to hold the clip goes with it.
        if (const auto* branch = std::get_if<Branch>(&result.front());
            branch && *branch->group == Group{} && (effects.clip || effects.mask)) {
            result = Members(branch->members);
            for (const Member& freed : result)
                kept.insert(idOf(freed));
        }
        if (effects.clip)
            addClipOutlines(*effects.clip, result);
        if (effects.mask)
            result.emplace_back(Branch{0, Shared(Group{.name = "Mask"}),
                                       withoutIds(effects.mask->content->tree())});
        return result;
    });
    selected.merge(kept);
    for (const Item& item : document.items()) {
        if (item.id() > firstNew)
            selected.insert(item.id());
    }
    for (const GroupEntry& entry : document.groups()) {
        if (entry.id > firstNew)
            selected.insert(entry.id);
    }
    Parts result = partsOf(document, selected);
    return {std::move(document), std::move(result)};
}

std::pair<double, Effects> looksOf(const Document& document, ObjectId id) {
    if (const GroupEntry* entry = document.findGroup(id))
        return {entry->group->opacity, entry->group->effects};
    return {document.at(id)->style.opacity, document.at(id)->effects};
}

Document withLooksEdited(Document document, const Parts& parts,
                         const std::function<void(double& opacity, Effects& effects)>& edit) {
    const ObjectSet ids = idsOf(outermost(document, parts));
    document = withGroupsEdited(std::move(document), parts.groups.empty() ? ObjectSet{} : ids,
                                [&](Group& group) { edit(group.opacity, group.effects); });
    return withObjectsEditedInParallel(std::move(document), ids, [&](Object& object) {
        edit(object.style.opacity, object.effects);
    });
}

} // namespace tawami
