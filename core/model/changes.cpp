#include "core/model/changes.h"

#include "core/geometry/bounds.h"

#include <unordered_map>

namespace tawami {

namespace {

/// The two lists without the objects that they share at the start and at the end.
std::pair<std::span<const Item>, std::span<const Item>> differingMiddles(const Document& before,
                                                                         const Document& after) {
    std::span<const Item> a = before.items();
    std::span<const Item> b = after.items();
    while (!a.empty() && !b.empty() && a.front().isSameAs(b.front())) {
        a = a.subspan(1);
        b = b.subspan(1);
    }
    while (!a.empty() && !b.empty() && a.back().isSameAs(b.back())) {
        a = a.first(a.size() - 1);
        b = b.first(b.size() - 1);
    }
    return {a, b};
}

Rect changedArea(const Contour& before, const Contour& after, const Style& style) {
    // A change in length moves every later dash or width, and an open contour is filled across its
    // gap.
    const bool isLocal = before.closed == after.closed &&
                         before.segments.size() == after.segments.size() &&
                         style.stroke.dashes.empty() && style.stroke.profile.empty();
    if (!isLocal)
        return before == after ? Rect{} : bounds(before).united(bounds(after));
    Rect area;
    for (std::size_t i = 0; i < before.segments.size(); ++i) {
        if (before.segments[i].curve != after.segments[i].curve) {
            area.include(roughBounds(before.segments[i].curve));
            area.include(roughBounds(after.segments[i].curve));
        }
    }
    if (!area.isEmpty() && !after.closed && isPainted(style.fill))
        area.include(Rect::spanning(after.node(0), after.node(after.segments.size())));
    return area;
}

Rect changedArea(const Item& before, const Item& after) {
    const std::vector<Contour>& a = before.outline().contours;
    const std::vector<Contour>& b = after.outline().contours;
    if (std::holds_alternative<Picture>(after->shape) || before.tint() || after.tint() ||
        before->style != after->style || before->hidden != after->hidden || a.size() != b.size())
        return before.paintedBounds().united(after.paintedBounds());
    Rect area;
    for (std::size_t i = 0; i < a.size(); ++i)
        area.include(changedArea(a[i], b[i], after->style));
    return area.inflated(after->style.stroke.reach());
}

} // namespace

std::vector<ItemChange> changesBetween(const Document& before, const Document& after) {
    const auto [oldItems, newItems] = differingMiddles(before, after);
    std::unordered_map<ObjectId, const Item*> unmatched;
    for (const Item& item : oldItems)
        unmatched.emplace(item.id(), &item);
    std::vector<ItemChange> changes;
    for (const Item& item : newItems) {
        const auto match = unmatched.extract(item.id());
        if (match.empty() || !match.mapped()->isSameAs(item))
            changes.push_back({match.empty() ? nullptr : match.mapped(), &item});
    }
    for (const Item& item : oldItems) {
        if (unmatched.contains(item.id()))
            changes.push_back({&item, nullptr});
    }
    return changes;
}

Rect changedArea(const Document& before, const Document& after) {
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

} // namespace tawami
