#include "core/model/arrange.h"

#include "core/geometry/bounds.h"
#include "core/model/lettering.h"

namespace tawami {

namespace {

/// Moves each chosen item one place towards `last`, unless it is stuck behind other chosen ones.
template <class Iterator, class IsChosen>
void stepTowardsEnd(Iterator first, Iterator last, const IsChosen& isChosen) {
    for (; last - first >= 2; --last) {
        if (isChosen(last[-2]) && !isChosen(last[-1]))
            std::swap(last[-2], last[-1]);
    }
}

} // namespace

ObjectSet allObjects(const Document& document) {
    ObjectSet ids;
    for (const Item& item : document.items())
        ids.insert(item.id());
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
    return withObjectsEdited(std::move(document), ids,
                             [&](Object& object) { object = transformed(std::move(object), map); });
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
    ObjectSet ids;
    const GlyphParts taken = glyphPartsOf(document);
    for (const Item& item : source.items()) {
        Object object = transformed(item.object(), Affine::translation(offset));
        if (object.glyph)
            object.glyph->origin += offset;
        if (object.glyph && taken.contains(object.glyph->character))
            object.glyph.reset();
        ids.insert(document.add(std::move(object)));
    }
    return ids;
}

Document restacked(Document document, const ObjectSet& ids, Restack move) {
    std::vector<Item> items = document.items();
    const auto isChosen = [&](const Item& item) { return ids.contains(item.id()); };
    switch (move) {
    case Restack::ToFront:
        std::ranges::stable_partition(items, std::not_fn(isChosen));
        break;
    case Restack::Forward:
        stepTowardsEnd(items.begin(), items.end(), isChosen);
        break;
    case Restack::Backward:
        stepTowardsEnd(items.rbegin(), items.rend(), isChosen);
        break;
    case Restack::ToBack:
        std::ranges::stable_partition(items, isChosen);
        break;
    }
    document.setItems(std::move(items));
    return document;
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
            ids.insert(item.id());
    }
    return ids;
}

} // namespace tawami
