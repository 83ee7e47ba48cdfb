#pragma once

#include "core/io/svg/patch/draft.h"
#include "core/io/svg/patch/mapped_reading.h"

namespace tawami::svg {

/// Gives the text the structure and the geometry of `edited`, by moving, inserting, removing and
/// reshaping elements. `original` is its reading so far. The result stands for the root element.
Placed arrange(const Document& edited, const MappedReading& original, PatchDraft& draft);

} // namespace tawami::svg
