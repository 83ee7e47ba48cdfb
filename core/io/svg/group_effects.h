#pragma once

#include "core/model/object.h"

namespace tawami::svg {

// A document has no groups, so their clips and opacity cannot be kept. These tell whether that
// makes a visible difference.

/// Whether the objects paint anything on `page` that the fills of `clip` do not cover.
bool isCutBy(std::span<const Object> objects, std::span<const Object> clip, const Rect& page);

/// Whether some of the objects may overlap.
bool mayOverlap(std::span<const Object> objects);

} // namespace tawami::svg
