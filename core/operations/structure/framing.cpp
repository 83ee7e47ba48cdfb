#include "core/operations/structure/framing.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/model/extents.h"
#include "core/model/stroke_area.h"
#include "core/operations/shaping/simple_filters.h"

namespace tawami {

namespace {

Rect strokeBounds(const Item& item) {
    const Stroke& stroke = item->style.stroke;
    if (!item.ink().contours.empty())
        return bounds(item.ink());
    const bool hasEnds = !std::ranges::all_of(item.outline().contours, &Contour::closed);
    if (stroke.join == LineJoin::Round && (!hasEnds || stroke.cap == LineCap::Round) &&
        stroke.stretch == Affine{})
        return bounds(item.outline()).inflated(stroke.width / 2);
    // Gaps take next to nothing from the box, and fine dashes would be slow.
    Stroke solid = stroke;
    solid.dashes.clear();
    return bounds(strokeAreaOf(item.outline(), {.stroke = solid}));
}

Rect inkBoundsOf(const Item& item) {
    const std::optional<SimpleFilter> simple =
        item->effects.filter ? simpleFilterOf(*item->effects.filter) : std::nullopt;
    if (item->effects.filter && !simple)
        return item.paintedBounds();
    const Style& style = item->style;
    Rect box;
    if (isPainted(style.fill) || item.tint() || std::holds_alternative<Picture>(item->shape))
        box = bounds(item.outline());
    if (style.stroke.isVisible())
        box.include(strokeBounds(item));
    forEachMarker(item.outline(), style, [&](const Document& content, const Affine& map) {
        box.include(inkBounds(transformed(content, map)));
    });
    return simple ? simple->around(box) : box;
}

} // namespace

Rect inkBounds(const Document& document) {
    Rect box = clippedBounds(document, nullptr, inkBoundsOf);
    for (const GroupEntry& entry : document.groups()) {
        if (!entry->effects.filter || entry->hidden)
            continue;
        const std::optional<SimpleFilter> simple = simpleFilterOf(*entry->effects.filter);
        box.include(simple ? simple->around(clippedBounds(document, &entry, inkBoundsOf))
                           : paintedBounds(document, entry));
    }
    return box;
}

Document withBackground(Document document, Colour colour, double bleed) {
    Members members = document.tree();
    members.emplace(members.begin(),
                    Item(0, {Path{{rectangle(document.page().inflated(bleed))}}, {colour}}));
    document.setTree(std::move(members));
    return document;
}

} // namespace tawami
