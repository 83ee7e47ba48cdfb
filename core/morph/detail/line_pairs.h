#pragma once

#include "core/morph/detail/pairing.h"

namespace tawami::morph_detail {

/// Makes the two of each pair alike in build: both closed, or both open and running the same way.
/// Lines that meet at both ends of the morph become one, so that they stay together.
std::vector<PiecePair> withLinesArranged(std::vector<PiecePair> pairs,
                                         std::span<const Mirror> mirrors);

} // namespace tawami::morph_detail
