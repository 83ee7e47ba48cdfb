#include "core/model/document.h"

#include "core/geometry/bounds.h"
#include "core/model/extents.h"
#include "core/model/shape_kind.h"

#include <stdexcept>

namespace tawami {

bool operator==(const Document& a, const Document& b) {
    const auto isSameRow = [](const GroupEntry& x, const GroupEntry& y) {
        return x.first == y.first && x.end == y.end && x.nextRow == y.nextRow && x.group == y.group;
    };
    return a.m_page == b.m_page && a.m_units == b.m_units && a.m_markup == b.m_markup &&
           a.m_guides == b.m_guides && a.m_warp == b.m_warp && a.m_morph == b.m_morph &&
           a.m_font == b.m_font && a.m_solid == b.m_solid &&
           std::ranges::equal(a.groups(), b.groups(), isSameRow) && a.m_items == b.m_items;
}

Document transformed(Document document, const Affine& map) {
    Members members = document.tree();
    for (Member& member : members)
        member = transformed(std::move(member), map);
    document.setTree(std::move(members));
    return document;
}

bool isRevealed(const Document& document, ObjectId id, Vec2 point) {
    // A shape is often clipped by a copy of itself, whose edge has been rounded another way.
    constexpr double kEdgeMargin = 0.01;
    const auto passes = [&](const Effects& effects) {
        return !effects.clip || reveals(*effects.clip, point, kEdgeMargin);
    };
    for (const GroupEntry* entry = document.parentOf(id); entry;
         entry = document.parentOf(entry->id)) {
        if (!passes(entry->group->effects))
            return false;
    }
    return passes(document.at(id)->effects);
}

Document pictureDocument(const Picture& picture, std::string name) {
    Document document;
    document.setPage(picture.toDocument.mapRect(picture.area()));
    document.add({.shape = picture, .name = std::move(name)});
    return document;
}

std::size_t segmentCount(const Document& document) {
    std::size_t count = 0;
    for (const Item& item : document.items())
        count += item.segmentCount();
    return count;
}

std::optional<DocumentPoint> closestPointWithin(const Document& document, Vec2 query,
                                                double radius) {
    std::optional<DocumentPoint> best;
    for (std::size_t i = 0; i < document.items().size(); ++i) {
        const Item& item = document.items()[i];
        const auto found =
            item->hidden ? std::nullopt : closestPointWithin(item.outline(), query, radius);
        if (found && (!best || found->distance < radius)) {
            best = DocumentPoint{*found, i};
            radius = found->distance;
        }
    }
    return best;
}

Rect contentBounds(const Document& document) {
    return clippedBounds(document, nullptr, [](const Item& item) {
        const Stroke& stroke = item->style.stroke;
        return bounds(item.outline()).inflated(stroke.isVisible() ? stroke.width / 2 : 0);
    });
}

Rect withMargin(const Rect& content, double margin) {
    // Far from the origin, rounding would swallow a small margin.
    return content.inflated(std::max(margin, 1e-12 * length(content.centre()))).roundedOut();
}

Rect pageAround(const Rect& content) {
    if (content.isEmpty())
        return Document::kDefaultPage;
    constexpr double kMarginShare = 0.05;
    const double size = std::max({content.width(), content.height(), 1.0});
    Rect page = withMargin(content, kMarginShare * size);
    // A page at the origin exports with plain coordinates, which is worth some empty space.
    if (content.min.x >= 0 && content.min.y >= 0 && length(content.min) <= 2 * size)
        page.min = {};
    return page;
}

Object dragged(const Item& item, const PathLocation& grab, Vec2 target,
               const DragOptions& options) {
    Object object = item.object();
    object.text = {};
    const auto drag = [&](const auto& kind, auto& shape) {
        shape = kind.pulledTo(std::move(shape), grab, pointAt(item.outline(), grab), target,
                              options, object.pins);
    };
    if (options.mode == DragMode::Pull && !object.pins.empty()) {
        // New nodes renumber the segments that the pins are on.
        Shape shape = object.shape;
        withKind(shape, drag);
        reshape(object, std::move(shape));
    } else {
        withKind(object.shape, drag);
    }
    return object;
}

} // namespace tawami
