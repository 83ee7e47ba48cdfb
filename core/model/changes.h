#pragma once

#include "core/model/document.h"

namespace tawami {

/// An object that differs between two documents. It points into them.
struct ItemChange {
    const Item* before = nullptr; ///< Null if it was added.
    const Item* after = nullptr;  ///< Null if it was removed.
};

/// The objects that were added, removed or replaced. A change of order alone is not listed.
std::vector<ItemChange> changesBetween(const Document& before, const Document& after);

/// A box outside which both documents paint the same.
Rect changedArea(const Document& before, const Document& after);

} // namespace tawami
