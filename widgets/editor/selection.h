#pragma once

#include "core/operations/nodes/node_edits.h"
#include "core/operations/structure/parts.h"
#include "core/operations/structure/transforming.h"

namespace tawami {

struct Selection {
    ObjectSet objects;
    /// Nodes of the selected objects.
    NodeSet nodes;
    /// Whatever is inside these is selected too.
    ObjectSet groups;

    static Selection of(Parts parts) {
        return {std::move(parts.objects), {}, std::move(parts.groups)};
    }

    friend bool operator==(const Selection&, const Selection&) = default;

    [[nodiscard]] bool isEmpty() const { return objects.empty() && groups.empty(); }
    [[nodiscard]] Parts parts() const { return {objects, groups}; }
};

/// Without what does not exist, and with all that is inside its groups.
Selection existingPart(const Selection& selection, const Document& document);

/// What commands and panels ask about a selection, worked out once for them all.
struct SelectionFacts {
    SelectionFacts(const Selection& selection, const Document& document);

    /// The objects and groups that are selected in their own right, from the back to the front.
    std::vector<ObjectId> outermost;
    /// The group that has been entered: the one around the frontmost of those.
    ObjectId scope = kTopLevel;
    /// What moves, or is deleted.
    Parts movable;
    /// The box of that.
    Rect box;
    /// The same, but turned with a single object or group.
    TurnedBox ownBox;
    /// Of that, or of a polygon or a star.
    Vec2 centre;
    /// The selected objects that are neither hidden nor locked.
    ObjectSet editable;
    /// Whether any of them has an outline of its own, which a picture has not.
    bool hasCurves = false;
    /// Null if no object is selected. It points into the document.
    const Item* frontmost = nullptr;
};

} // namespace tawami
