#pragma once

#include "core/model/item.h"
#include "core/model/source.h"

namespace tawami {

/// The parent of whatever is in no group.
inline constexpr ObjectId kTopLevel = 0;

/// What a group or a layer has besides its members.
struct Group {
    std::string name; ///< UTF-8; may be empty.
    /// A click selects what is on a layer, not the layer, and an empty layer stays.
    bool isLayer = false;
    /// Its own, whatever the groups around it are.
    bool hidden = false;
    bool locked = false;
    /// Of all its members as one picture.
    double opacity = 1;
    Effects effects;
    Shared<Markup> markup;
    /// What its members were traced from, in colour or as lines.
    Shared<TraceSource> trace;
    /// These are as an object's.
    double angle = 0;
    Shared<Symmetry> symmetry;

    friend bool operator==(const Group&, const Group&) = default;
};

/// A row of a document's table of groups, in which each comes before those inside it.
struct GroupEntry {
    ObjectId id = 0;
    ObjectId parent = kTopLevel;
    Shared<Group> group; ///< Never null.
    /// The objects inside it, at any depth, are those from `first` up to `end` in the list.
    std::size_t first = 0;
    std::size_t end = 0;
    /// The next row that is not inside it.
    std::size_t nextRow = 0;

    const Group* operator->() const { return group.get(); }
};

// A document's contents as a tree, which is the form in which to change their structure.
struct Branch;
using Member = std::variant<Item, Branch>;
/// From the back to the front.
using Members = std::vector<Member>;

struct Branch {
    ObjectId id = 0;
    Shared<Group> group; ///< Never null.
    Members members;
};

ObjectId idOf(const Member& member);
/// Only its own effects and source; its members are not part of it.
Group transformed(Group group, const Affine& map);
Member transformed(Member member, const Affine& map);

} // namespace tawami
