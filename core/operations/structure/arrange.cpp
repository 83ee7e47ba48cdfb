#include "core/operations/structure/arrange.h"

#include "core/geometry/bounds.h"
#include "core/operations/structure/parts.h"

namespace tawami {

ObjectSet allObjects(const Document& document) {
    ObjectSet ids;
    for (const Item& item : document.items())
        ids.insert(ids.end(), item.id());
    return ids;
}

Document withObjectsEdited(Document document, const ObjectSet& ids,
                           const std::function<void(Object&)>& edit) {
    std::vector<Item> items = document.items();
    for (Item& item : items) {
        if (ids.contains(item.id())) {
            Object object = item.object();
            edit(object);
            item = {item.id(), std::move(object)};
        }
    }
    document.setItems(std::move(items));
    return document;
}

Document withObjectsTransformed(Document document, const ObjectSet& ids, const Affine& map) {
    const Parts parts = withWholeGroups(document, ids);
    return withPartsTransformed(std::move(document), parts, map);
}

Document withoutObjects(Document document, const ObjectSet& ids) {
    std::vector<Item> items = document.items();
    std::erase_if(items, [&](const Item& item) { return ids.contains(item.id()); });
    document.setItems(std::move(items));
    return document;
}

Document excerpt(Document document, const ObjectSet& ids) {
    std::vector<Item> items = document.items();
    std::erase_if(items, [&](const Item& item) { return !ids.contains(item.id()); });
    document.setItems(std::move(items));
    document.setWarp({});
    document.setMorph({});
    document.setSolid({});
    if (const Rect content = contentBounds(document); !content.isEmpty())
        document.setPage(content.inflated(0.5).roundedOut());
    return document;
}

ObjectSet addAll(Document& document, const Document& source, Vec2 offset) {
    return addInto(document, kTopLevel, source, Affine::translation(offset)).objects;
}

Document restacked(Document document, const ObjectSet& ids, Restack move) {
    const Parts parts = withWholeGroups(document, ids);
    return withPartsRestacked(std::move(document), parts, move);
}

Rect outlineBounds(const Document& document, const ObjectSet& ids) {
    Rect box;
    for (const Item& item : document.items()) {
        if (ids.contains(item.id()))
            box.include(bounds(item.outline()));
    }
    return box;
}

ObjectSet objectsInside(const Document& document, const Rect& area) {
    ObjectSet ids;
    for (const Item& item : document.items()) {
        if (item.isEditable() && area.intersects(item.paintedBounds()) &&
            area.contains(bounds(item.outline())))
            ids.insert(ids.end(), item.id());
    }
    return ids;
}

} // namespace tawami
