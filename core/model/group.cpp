#include "core/model/group.h"

#include "core/base/overloaded.h"

namespace tawami {

ObjectId idOf(const Member& member) {
    return match(
        member, [](const Item& item) { return item.id(); },
        [](const Branch& branch) { return branch.id; });
}

Group transformed(Group group, const Affine& map) {
    group.effects = transformed(std::move(group.effects), map);
    if (group.angle != 0)
        group.angle = angleOf(map * Affine::rotation(group.angle));
    group.symmetry = transformed(group.symmetry, map);
    if (group.trace)
        group.trace = Shared(TraceSource{group.trace->image, map * group.trace->toDocument,
                                         group.trace->options, group.trace->findings});
    return group;
}

Member transformed(Member member, const Affine& map) {
    match(
        member, [&](Item& item) { item = {item.id(), transformed(item.object(), map)}; },
        [&](Branch& branch) {
            branch.group = Shared(transformed(*branch.group, map));
            for (Member& inner : branch.members)
                inner = transformed(std::move(inner), map);
        });
    return member;
}

} // namespace tawami
