#include "core/model/document.h"

#include "core/geometry/bounds.h"

#include <stdexcept>

namespace tawami {

ObjectId Document::add(Object object) {
    m_items.emplace_back(m_nextId, std::move(object));
    return m_nextId++;
}

const Item* Document::find(ObjectId id) const {
    const auto found = std::ranges::find(m_items, id, &Item::id);
    return found == m_items.end() ? nullptr : &*found;
}

std::size_t Document::indexOf(ObjectId id) const {
    if (const Item* item = find(id))
        return item - m_items.data();
    throw std::out_of_range("the document has no such object");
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
    Rect box;
    for (const Item& item : document.items()) {
        const Stroke& stroke = item->style.stroke;
        if (!item->hidden)
            box.include(bounds(item.outline()).inflated(stroke.isVisible() ? stroke.width / 2 : 0));
    }
    return box;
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
    if (auto* path = std::get_if<Path>(&object.shape))
        *path = dragged(std::move(*path), grab, target, options, object.pins);
    else if (auto* splines = std::get_if<SplinePath>(&object.shape))
        *splines = dragged(std::move(*splines), grab, target, options, object.pins);
    else if (auto* picture = std::get_if<Picture>(&object.shape))
        *picture =
            transformed(*picture, Affine::translation(target - pointAt(item.outline(), grab)));
    else
        reshape(object, dragged(std::get<Metacircles>(object.shape), pointAt(item.outline(), grab),
                                target));
    return object;
}

} // namespace tawami
