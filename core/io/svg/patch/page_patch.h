#pragma once

#include "core/io/svg/patch/draft.h"
#include "core/io/svg/patch/mapped_reading.h"

namespace tawami::svg {

/// Whether the root element has to change its size for `edited`.
bool changesPage(const Document& edited, const MappedReading& original);

/// Gives the text the page, the units and the guides of `edited`. Its user space stays.
void patchPage(const Document& edited, MappedReading& original, PatchDraft& draft);

} // namespace tawami::svg
