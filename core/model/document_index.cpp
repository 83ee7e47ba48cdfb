#include "core/model/document_index.h"

#include "core/geometry/crossings.h"
#include "core/model/changes.h"
#include "core/model/shape_kind.h"

namespace tawami {

void DocumentIndex::update(const Document& document) {
    // Filing one object again costs about as much as packing this many.
    constexpr std::size_t kPackingAdvantage = 8;
    const std::vector<ItemChange> changes = changesBetween(m_document, document);
    if (changes.size() > kPackingAdvantage + document.items().size() / kPackingAdvantage) {
        std::vector<std::pair<ObjectId, const Path*>> paths;
        for (const Item& item : document.items()) {
            if (!item->hidden)
                paths.emplace_back(item.id(), &item.outline());
        }
        m_curves.assign(paths);
    } else {
        for (const ItemChange& change : changes) {
            if (change.after && !change.after->object().hidden)
                m_curves.set(change.after->id(), change.after->outline());
            else
                m_curves.erase((change.after ? change.after : change.before)->id());
        }
    }
    m_document = document;
}

std::optional<ObjectPoint> DocumentIndex::nearestEditable(Vec2 query, double radius) const {
    const auto isEditable = [&](ObjectId id, Vec2 point) {
        return !m_document.at(id)->locked && isRevealed(m_document, id, point);
    };
    // Asking costs more than the search, and the nearest of all is usually the answer.
    if (const auto nearest = m_curves.nearest(query, radius);
        !nearest || isEditable(nearest->key, nearest->point))
        return nearest;
    std::optional<ObjectPoint> best;
    m_curves.searchNear(query, radius,
                        [&](ObjectId id, PathLocation location, const Bezier& curve) {
                            const auto found = closestPointWithin(curve, query, radius);
                            if (found && (!best || found->distance < radius || id > best->key) &&
                                isEditable(id, found->point)) {
                                location.u = found->u;
                                best = ObjectPoint{{location, found->point, found->distance}, id};
                                radius = found->distance;
                            }
                            return radius;
                        });
    return best;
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
        const bool isSolid = isPainted(style.fill) || !traitsOf(item->object().shape).isCurve;
        if (((isSolid && contains(item->outline(), query, style.fillRule)) ||
             (style.stroke.isVisible() &&
              closestPointWithin(item->outline(), query, style.stroke.width / 2))) &&
            isRevealed(m_document, item->id(), query))
            return item->id();
    }
    return std::nullopt;
}

} // namespace tawami
