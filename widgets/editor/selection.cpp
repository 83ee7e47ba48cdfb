#include "widgets/editor/selection.h"

#include "core/model/shape_kind.h"

namespace tawami {

Selection existingPart(const Selection& selection, const Document& document) {
    Selection result = Selection::of(partsOf(document, selection.groups));
    for (const ObjectId id : selection.objects) {
        if (document.find(id)) {
            result.objects.insert(result.objects.end(), id);
        } else if (document.findGroup(id)) {
            // An object has become a group, as a trace does in colour.
            Parts parts = partsOf(document, {id});
            result.objects.merge(parts.objects);
            result.groups.merge(parts.groups);
        }
    }
    for (auto node = selection.nodes.begin(); node != selection.nodes.end();
         node = selection.nodes.lower_bound({node->object + 1})) {
        if (const Item* item = document.find(node->object);
            item && item->isEditable() && result.objects.contains(item->id()))
            forEachNode(*item, [&](const NodeRef& own, Vec2) {
                if (selection.nodes.contains(own))
                    result.nodes.insert(result.nodes.end(), own);
            });
    }
    return result;
}

SelectionFacts::SelectionFacts(const Selection& selection, const Document& document) {
    const Parts parts = selection.parts();
    outermost = tawami::outermost(document, parts);
    if (const GroupEntry* parent =
            outermost.empty() ? nullptr : document.parentOf(outermost.back()))
        scope = parent->id;
    movable = editableParts(document, parts);
    box = visibleBounds(document, movable);
    const bool isSingle = outermost.size() == 1 && !box.isEmpty();
    ownBox = isSingle ? ownBoxOf(document, outermost[0]) : TurnedBox{box};
    const Item* only = isSingle ? document.find(outermost[0]) : nullptr;
    if (!box.isEmpty())
        centre = only && only->object().live ? only->object().live->toDocument.origin
                                             : ownBox.at({0.5, 0.5});
    for (const ObjectId id : selection.objects) {
        const Item& item = document.at(id);
        frontmost = std::max(frontmost, &item, std::less());
        if (item.isEditable()) {
            editable.insert(editable.end(), id);
            hasCurves = hasCurves || traitsOf(item->shape).isCurve;
        }
    }
}

} // namespace tawami
