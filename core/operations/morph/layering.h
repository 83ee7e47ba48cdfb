#pragma once

#include "core/operations/morph/drawing_morph.h"

namespace tawami {

/// The moves gathered into layers, from the back to the front, each with two styles that blend.
/// With `isStaggered`, parts that move have layers and delays of their own.
std::vector<DrawingMorph::Layer> layersFor(std::span<const PieceMove> moves,
                                           const std::array<DrawingPieces, 2>& ends,
                                           bool isStaggered);

} // namespace tawami
