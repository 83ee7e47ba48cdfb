#pragma once

#include "core/model/item.h"
#include "core/morph/piece.h"

namespace tawami {

/// A drawing taken apart for a morph.
struct DrawingPieces {
    MorphPieces pieces;
    /// How they are painted, from the back to the front.
    std::vector<Style> looks;
    /// For each look, its clip and its mask.
    std::vector<Effects> effects;
};

/// The pieces of the source and of the destination. Throws std::invalid_argument if there are too
/// many.
std::array<DrawingPieces, 2> piecesOf(const std::array<std::span<const Item>, 2>& ends,
                                      const std::array<Rect, 2>& pages);

} // namespace tawami
