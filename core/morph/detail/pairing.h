#pragma once

#include "core/morph/detail/scene.h"

namespace tawami::morph_detail {

/// Several pairings by place, size, shape, colour, stacking and name, each of another temper. In
/// the first, only like pieces are partners. In later ones, those that are left over find each
/// other, or share the partner of a neighbour. Throws Cancelled.
std::vector<std::vector<PiecePair>> pairingsOf(Ends ends, const Scene& scene);

/// One pairing for the holes of two partners, which it takes out of them. With `mayOpen`, a hole
/// that is left over may become a bay of its piece's outline.
std::vector<PiecePair> pairHoles(MorphPiece& source, MorphPiece& destination, const Scene& scene,
                                 bool mayOpen);

} // namespace tawami::morph_detail
