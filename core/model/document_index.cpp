#include "core/model/document_index.h"

#include "core/geometry/crossings.h"
#include "core/model/changes.h"

namespace tawami {

void DocumentIndex::update(const Document& document) {
    for (const ItemChange& change : changesBetween(m_document, document)) {
        const ObjectId id = (change.after ? change.after : change.before)->id();
        if (change.after && !change.after->object().hidden)
            m_curves.set(id, change.after->outline());
        else
            m_curves.erase(id);
        if (change.after && change.after->object().locked)
            m_locked.insert(id);
        else
            m_locked.erase(id);
    }
    m_document = document;
}

std::optional<ObjectPoint> DocumentIndex::nearestEditable(Vec2 query, double radius) const {
    return m_curves.nearest(
        query, radius, [&](ObjectId id, const PathLocation&) { return !m_locked.contains(id); });
}

std::optional<ObjectId> DocumentIndex::objectAt(Vec2 query, double radius) const {
    const auto nearest = nearestEditable(query, radius);
    const std::vector<Item>& items = m_document.items();
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
        if (nearest && nearest->key == item->id())
            return item->id();
        if (!item->paintedBounds().contains(query) || !item->isEditable())
            continue;
        const Style& style = item->object().style;
        const bool isSolid =
            isPainted(style.fill) || std::holds_alternative<Picture>(item->object().shape);
        if ((isSolid && contains(item->outline(), query, style.fillRule)) ||
            (style.stroke.isVisible() &&
             closestPointWithin(item->outline(), query, style.stroke.width / 2)))
            return item->id();
    }
    return std::nullopt;
}

} // namespace tawami
