#pragma once

#include "core/geometry/path.h"

#include <set>

namespace tawami {

/// Moves nodes with their handles. Smooth joins stay smooth.
Contour withNodesMoved(Contour contour, const std::set<std::size_t>& nodes, Vec2 move);

/// Where an inner control point is shown. A direction is drawn from the middle of the chord.
Vec2 handlePosition(const Bezier& curve, int index);

/// Puts inner control point `index` of a segment at `position`.
Contour withHandleAt(Contour contour, std::size_t segment, int index, Vec2 position,
                     bool keepSmooth);

} // namespace tawami
