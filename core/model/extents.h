#pragma once

#include "core/model/document.h"

namespace tawami {

/// The union of `boxOf` each visible object in a group, or in the document if that is null, cut to
/// the boxes of the clips inside that group.
Rect clippedBounds(const Document& document, const GroupEntry* parent,
                   const std::function<Rect(const Item&)>& boxOf);

/// A box that holds everything that is painted, not always the smallest.
Rect paintedBounds(const Document& document);
Rect paintedBounds(const Document& document, const GroupEntry& entry);

/// The box of the visible objects' outlines in the filter's own space.
Rect boxInFilterSpace(const Filter& filter, std::span<const Item> items);

} // namespace tawami
