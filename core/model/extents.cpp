#include "core/model/extents.h"

#include "core/geometry/bounds.h"

namespace tawami {

namespace {

void includeClipped(Rect& box, Rect part, const Effects& effects) {
    if (effects.clip)
        part = part.intersected(bounds(*effects.clip));
    if (!part.isEmpty())
        box.include(part);
}

Rect membersPaintedBounds(const Document& document, const GroupEntry* parent) {
    Rect box;
    document.forEachMember(
        parent,
        [&](const Item& item) { box.include(item->hidden ? Rect{} : item.paintedBounds()); },
        [&](const GroupEntry& entry) { box.include(paintedBounds(document, entry)); });
    return box;
}

} // namespace

Rect clippedBounds(const Document& document, const GroupEntry* parent,
                   const std::function<Rect(const Item&)>& boxOf) {
    Rect box;
    document.forEachMember(
        parent,
        [&](const Item& item) {
            includeClipped(box, item->hidden ? Rect{} : boxOf(item), item->effects);
        },
        [&](const GroupEntry& entry) {
            includeClipped(box, clippedBounds(document, &entry, boxOf), entry->effects);
        });
    return box;
}

Rect paintedBounds(const Document& document) {
    return membersPaintedBounds(document, nullptr);
}

Rect paintedBounds(const Document& document, const GroupEntry& entry) {
    if (entry->hidden)
        return {};
    const Shared<Filter>& filter = entry->effects.filter;
    return filter ? filter->toDocument.mapRect(
                        filter->regionAround(boxInFilterSpace(*filter, document.itemsIn(entry))))
                  : membersPaintedBounds(document, &entry);
}

Rect boxInFilterSpace(const Filter& filter, std::span<const Item> items) {
    const Affine toFilter = filter.toDocument.inverse().value_or(Affine{});
    Rect box;
    for (const Item& item : items) {
        if (!item->hidden)
            forEachSegment(item.outline(), [&](const Bezier& curve, std::size_t, std::size_t) {
                box.include(bounds(transformed(curve, toFilter)));
            });
    }
    return box;
}

} // namespace tawami
