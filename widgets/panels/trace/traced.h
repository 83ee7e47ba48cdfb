#pragma once

#include "widgets/editor/editor.h"

namespace tawami {

/// An outline, or a group of colours or lines, with what it was traced from.
struct Traced {
    ObjectId id = 0;
    TraceSource source;
    /// One for an outline.
    std::vector<Item> items;
    bool isEditable = true;

    /// Nothing unless it exists, shows, and has a source.
    static std::optional<Traced> find(const Document& document, ObjectId id);

    /// The one that holds the front of the selection.
    static std::optional<Traced> chosenIn(const Editor& editor);

    [[nodiscard]] bool isSameAs(const Traced& other) const {
        return source == other.source && std::ranges::equal(items, other.items, &Item::isSameAs);
    }

    /// All the contours of its objects.
    [[nodiscard]] Path outline() const;
};

} // namespace tawami
