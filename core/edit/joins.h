#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Whether a node joins two segments whose handles line up, and is not marked as a corner. Two
/// lines never join smoothly, nor does a handle that lies on its node.
bool isSmooth(const Contour& contour, std::size_t node);

/// Turns the handles at a node into one line. A straight neighbour gives the direction; between
/// two of them, both become curves. Does nothing at an open end.
void makeSmooth(Contour& contour, std::size_t node);

/// Lets the node's handles move independently. The shape stays as it is.
void makeCorner(Contour& contour, std::size_t node);

} // namespace tawami
