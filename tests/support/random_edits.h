#pragma once

#include "core/geometry/primitives.h"
#include "core/operations/structure/grouping.h"
#include "tests/support/random.h"

namespace tawami::test {

/// One of the edits that the window offers, on one or two objects or on a group.
inline Document randomlyEdited(Document document, Random& random) {
    const Rect page = document.page();
    const double size = length(page.size());
    const auto colour = [&] {
        return Colour{static_cast<std::uint8_t>(random.integer(0, 255)), 80, 160};
    };
    const int kind = document.items().empty() ? 0 : random.integer(0, 13);
    if (kind == 0) {
        const Vec2 corner = page.min + random.point(size / 2);
        document.add(
            {Path{{ellipse({corner, corner + Vec2{size / 9, size / 7}})}}, {.fill = colour()}});
        return document;
    }
    const auto any = [&] {
        return document.items()[random.integer(0, static_cast<int>(document.items().size()) - 1)];
    };
    const Item item = any();
    ObjectSet ids{item.id()};
    if (const GroupEntry* group = document.parentOf(item.id());
        group && random.integer(0, 1) == 0) {
        for (const Item& member : document.itemsIn(*group))
            ids.insert(member.id());
    }
    const Vec2 move = random.point(size / 10);
    switch (kind) {
    case 1:
    case 2:
        if (const auto grab =
                closestPointWithin(item.outline(), page.min + random.point(size), kInfinity))
            document.replace(
                item.id(), dragged(item, grab->location, grab->point + move, {.bendsLines = true}));
        return document;
    case 3:
        return withObjectsEdited(document, ids, [&](Object& own) { own.style.fill = colour(); });
    case 4:
        return withObjectsEdited(document, ids, [&](Object& own) {
            own.style.stroke = {colour(), size / random.integer(30, 90), LineCap::Round};
        });
    case 5:
        return withObjectsTransformed(document, ids, Affine::translation(move));
    case 6:
        return withObjectsTransformed(
            document, ids,
            (Affine::rotation(random.number()) * Affine::scaling(0.9, random.integer(8, 9) / 10.0))
                .about(page.centre()));
    case 7:
        return withoutObjects(document, ids);
    case 8:
        return restacked(document, ids, static_cast<Restack>(random.integer(0, 3)));
    case 9:
        return grouped(document, withWholeGroups(document, {item.id(), any().id()})).document;
    case 10:
        return ungrouped(document, withWholeGroups(document, ids)).document;
    case 11:
        return withLooksEdited(
            document, withWholeGroups(document, ids),
            [&](double& opacity, Effects&) { opacity = random.integer(2, 10) / 10.0; });
    case 12:
        addAll(document, excerpt(document, ids), move);
        return document;
    default:
        document.setPage({page.min - move, page.max});
        return document;
    }
}

} // namespace tawami::test
