#pragma once

#include "core/geometry/path.h"

namespace tawami::edit_detail {

/// One curve in place of an open chain, with the same ends. Lines give a line, and the pieces of a
/// curve that was split give that curve. Anything else keeps its end tangents and is approximated
/// by a local search, which may miss the best cubic.
Bezier mergedCurve(const Contour& chain);

} // namespace tawami::edit_detail
