#pragma once

#include "core/model/item.h"
#include "core/morph/piece.h"

namespace tawami {

/// A drawing taken apart for a morph.
struct DrawingPieces {
    MorphPieces pieces;
    /// How they are painted, from the back to the front.
    std::vector<Style> looks;
};

/// Throws std::invalid_argument if there are too many.
DrawingPieces piecesOf(std::span<const Item> items, const Rect& page);

} // namespace tawami
