#pragma once

#include "core/morph/detail/scene.h"

namespace tawami::morph_detail {

/// Makes both open, and running the same way. A dashed one keeps its start and its direction.
void layAlong(MorphPiece& from, MorphPiece& to, std::span<const Mirror> mirrors);

/// Portions that meet at both ends of the morph become one line, so that they stay together.
std::vector<PiecePair> withPortionsJoined(std::vector<PiecePair> pairs,
                                          std::span<const Mirror> mirrors, double size);

} // namespace tawami::morph_detail
