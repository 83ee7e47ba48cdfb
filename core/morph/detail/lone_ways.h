#pragma once

#include "core/morph/detail/scene.h"

namespace tawami::morph_detail {

/// A hand starts a line at the end that comes first in this direction.
inline constexpr Vec2 kReadingDirection{1, 0.6};

/// The piece where it is throughout, with no look yet.
PieceMove stillMove(const MorphPiece& piece);

/// Ways for a piece without a partner to go, if it is of the source, or to come. An area shrinks
/// into `place`, a line draws itself off, and a background fades.
std::vector<Way> loneWays(const MorphPiece& piece, bool isOfSource, Vec2 place,
                          std::span<const Mirror> mirrors);

} // namespace tawami::morph_detail
