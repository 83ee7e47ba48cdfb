#pragma once

#include "core/operations/structure/arrange.h"

namespace tawami {

/// Some of a document's objects and groups. With a group comes everything that is in it.
struct Parts {
    ObjectSet objects;
    ObjectSet groups;

    friend bool operator==(const Parts&, const Parts&) = default;

    [[nodiscard]] bool isEmpty() const { return objects.empty() && groups.empty(); }
    [[nodiscard]] bool contains(ObjectId id) const {
        return groups.contains(id) || objects.contains(id);
    }
};

/// Those of the objects and groups that exist, with all that is inside them.
Parts partsOf(const Document& document, const ObjectSet& ids);

/// The objects, and the groups that hold no other.
Parts withWholeGroups(const Document& document, const ObjectSet& objects);

/// Those of the parts that are in none of the others, from the back to the front.
std::vector<ObjectId> outermost(const Document& document, const Parts& parts);

/// The same as trees.
Members outermostMembers(const Document& document, const Parts& parts);

/// Without what is hidden or locked, unless that is only inside a group that is neither. So a group
/// moves or goes as a whole.
Parts editableParts(const Document& document, const Parts& parts);

/// Whether neither the object or group nor any around it is hidden or locked.
bool isEditable(const Document& document, ObjectId id);

/// What a click on an object selects while `scope` is the group that has been entered: the
/// outermost group around it that is not a layer and does not hold `scope`, or else the object
/// itself.
ObjectId selectableAround(const Document& document, ObjectId object, ObjectId scope);

/// All the objects and groups that a click could select so, as far as they can be edited.
ObjectSet selectableParts(const Document& document, ObjectId scope);

/// Whether `id` is `group` or lies inside it. Everything lies inside the top level.
bool isWithin(const Document& document, ObjectId id, ObjectId group);

/// Puts what `replace` gives in the place of each of these objects or groups.
Document withMembersReplaced(Document document, const ObjectSet& ids,
                             const std::function<Members(const Member&)>& replace);

/// As `withObjectsEdited`, on all cores.
Document withObjectsEditedInParallel(Document document, const ObjectSet& ids,
                                     const std::function<void(Object&)>& edit);

/// Replaces each of the groups with what `edit` makes of it.
Document withGroupsEdited(Document document, const ObjectSet& ids,
                          const std::function<void(Group&)>& edit);

/// A group's clip, mask and filter go with it.
Document withPartsTransformed(Document document, const Parts& parts, const Affine& map);

/// A group that is left empty goes too, unless it is a layer.
Document withoutParts(Document document, const Parts& parts);

/// A document of only these, out of the groups around them, on a page that just holds them.
Document extracted(const Document& document, const Parts& parts);

/// Adds what `source` holds, mapped, in front of the members of `parent`, and returns it. A glyph
/// for a character that the document has already becomes a plain outline.
Parts addInto(Document& document, ObjectId parent, const Document& source, const Affine& map = {});

/// Each stays in its group, and they keep their order among themselves.
Document withPartsRestacked(Document document, const Parts& parts, Restack move);

/// A place in the stacking order.
struct Place {
    ObjectId parent = kTopLevel;
    /// The member that is to be just in front; nothing for the very front.
    std::optional<ObjectId> behind;
};

/// Nothing changes if the place is inside the parts.
Document withPartsMoved(Document document, const Parts& parts, const Place& place);

/// The box of the visible outlines, as far as they are within their clips' boxes.
Rect visibleBounds(const Document& document, const Parts& parts);
Rect visibleBounds(const Document& document, ObjectId id);

} // namespace tawami
