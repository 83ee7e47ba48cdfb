#pragma once

#include "core/morph/detail/rings.h"
#include "core/morph/morph_guides.h"
#include "core/numeric/progress.h"

namespace tawami::detail {

/// Which point of one outline becomes which of the other. Holes run the other way round than
/// pieces. Empty if either outline is. Throws Cancelled.
std::vector<RingPair> correspondence(const Path& source, const Path& destination,
                                     const MorphGuides& guides, const Progress& progress);

} // namespace tawami::detail
