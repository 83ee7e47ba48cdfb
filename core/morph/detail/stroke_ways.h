#pragma once

#include "core/morph/planner.h"

namespace tawami::morph_detail {

/// Ways for slender areas, such as letters, to morph as strokes of a pen that keep their widths. A
/// loop opens where the pen lifts, and a branch without a partner draws back into its stem. They
/// have no looks yet. Empty unless both are slender and unstroked.
std::vector<Way> strokeWays(const MorphPiece& from, const MorphPiece& to, std::size_t count);

} // namespace tawami::morph_detail
