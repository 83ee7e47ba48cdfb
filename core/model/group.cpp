#include "core/model/group.h"

#include "core/model/detail/overloaded.h"

namespace tawami {

ObjectId idOf(const Member& member) {
    return match(
        member, [](const Item& item) { return item.id(); },
        [](const Branch& branch) { return branch.id; });
}

Member transformed(Member member, const Affine& map) {
    match(
        member, [&](Item& item) { item = {item.id(), transformed(item.object(), map)}; },
        [&](Branch& branch) {
            Group group = *branch.group;
            group.effects = transformed(std::move(group.effects), map);
            branch.group = Shared(std::move(group));
            for (Member& inner : branch.members)
                inner = transformed(std::move(inner), map);
        });
    return member;
}

} // namespace tawami
