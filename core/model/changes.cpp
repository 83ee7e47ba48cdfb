#include "core/model/changes.h"

#include "core/geometry/bounds.h"
#include "core/model/extents.h"
#include "core/model/shape_kind.h"

namespace tawami {

namespace {

/// The two lists without what they share at the start and at the end.
template <class T, class IsSame>
auto differingMiddles(std::span<const T> a, std::span<const T> b, const IsSame& isSame) {
    while (!a.empty() && !b.empty() && isSame(a.front(), b.front())) {
        a = a.subspan(1);
        b = b.subspan(1);
    }
    while (!a.empty() && !b.empty() && isSame(a.back(), b.back())) {
        a = a.first(a.size() - 1);
        b = b.first(b.size() - 1);
    }
    return std::pair{a, b};
}

auto differingMiddles(const Document& before, const Document& after) {
    // A pasted copy may share its original's data.
    return differingMiddles<Item>(before.items(), after.items(), [](const Item& x, const Item& y) {
        return x.id() == y.id() && x.isSameAs(y);
    });
}

Rect changedArea(const Contour& before, const Contour& after, const Style& style) {
    // A change in length moves every later dash or width, and an open contour is filled across its
    // gap.
    const bool isLocal = before.closed == after.closed && !before.segments.empty() &&
                         !after.segments.empty() && style.stroke.dashes.empty() &&
                         style.stroke.profile.empty();
    if (!isLocal)
        return before == after ? Rect{} : bounds(before).united(bounds(after));
    const auto isSame = [](const Segment& x, const Segment& y) { return x.curve == y.curve; };
    const auto [a, b] = differingMiddles<Segment>(before.segments, after.segments, isSame);
    Rect area;
    for (const auto& [own, other] : {std::pair{a, b}, {b, a}}) {
        for (std::size_t i = 0; i < own.size(); ++i) {
            if (own.size() != other.size() || !isSame(own[i], other[i]))
                area.include(roughBounds(own[i].curve));
        }
    }
    if (!area.isEmpty() && !after.closed && isPainted(style.fill))
        area.include(Rect::spanning(after.node(0), after.node(after.segments.size())));
    return area;
}

Rect changedArea(const Item& before, const Item& after) {
    const std::vector<Contour>& a = before.outline().contours;
    const std::vector<Contour>& b = after.outline().contours;
    if (!traitsOf(after->shape).isCurve || before.tint() || after.tint() || after->effects.filter ||
        after->style.markers != Markers{} || before->effects != after->effects ||
        before->style != after->style || before->hidden != after->hidden || a.size() != b.size())
        return before.paintedBounds().united(after.paintedBounds());
    Rect area;
    for (std::size_t i = 0; i < a.size(); ++i)
        area.include(changedArea(a[i], b[i], after->style));
    return area.inflated(after->style.stroke.reach());
}

Rect areaOfChangedItems(const Document& before, const Document& after) {
    const auto [oldItems, newItems] = differingMiddles(before, after);
    Rect area;
    if (std::ranges::equal(oldItems, newItems, {}, &Item::id, &Item::id)) {
        for (std::size_t i = 0; i < oldItems.size(); ++i) {
            if (!oldItems[i].isSameAs(newItems[i]))
                area.include(changedArea(oldItems[i], newItems[i]));
        }
        return area;
    }
    for (const auto items : {oldItems, newItems}) {
        for (const Item& item : items)
            area.include(item.paintedBounds());
    }
    return area;
}

/// Where the groups of `document` may paint otherwise than those of `other`.
Rect areaOfChangedGroups(const Document& document, const Document& other) {
    Rect area;
    for (const GroupEntry& entry : document.groups()) {
        if (entry->opacity == 1 && entry->effects == Effects{})
            continue;
        const GroupEntry* partner = other.findGroup(entry.id);
        // A filter spreads any change inside it.
        const auto isSameMember = [&](const Item& a, const Item& b) {
            return a.id() == b.id() && (!entry->effects.filter || a.isSameAs(b));
        };
        if (!partner || partner->group != entry.group || partner->parent != entry.parent ||
            !std::ranges::equal(document.itemsIn(entry), other.itemsIn(*partner), isSameMember) ||
            (entry->effects.filter && !document.sharesStructureWith(other)))
            area.include(paintedBounds(document, entry));
    }
    return area;
}

} // namespace

std::vector<ItemChange> changesBetween(const Document& before, const Document& after) {
    const auto [oldItems, newItems] = differingMiddles(before, after);
    std::vector<ItemChange> changes;
    for (const Item& item : newItems) {
        if (const Item* old = before.find(item.id()); !old || !old->isSameAs(item))
            changes.push_back({old, &item});
    }
    for (const Item& item : oldItems) {
        if (!after.find(item.id()))
            changes.push_back({&item, nullptr});
    }
    return changes;
}

Rect changedArea(const Document& before, const Document& after) {
    return areaOfChangedItems(before, after)
        .united(areaOfChangedGroups(before, after))
        .united(areaOfChangedGroups(after, before));
}

} // namespace tawami
