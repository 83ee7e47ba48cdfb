#pragma once

#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/morph/rings.h"

namespace tawami {

/// The middle of a polyline's length.
Vec2 centreOf(const MeasuredLine& line);
/// The shares at which a polyline turns sharply, in order.
std::vector<double> cornerShares(const MeasuredLine& line);

/// Finely flattened curves turn by less than this at a vertex.
inline constexpr double kCornerTurn = radiansFromDegrees(25);

Ring mapped(Ring ring, const Affine& map);
Ring backwards(Ring ring);
/// The length of the diagonal of its box.
double sizeOf(const Ring& ring);
Vec2 meanOf(const Ring& ring);
bool encloses(const Ring& ring, Vec2 point);
Vec2 nearestOn(const Ring& ring, Vec2 point, bool isClosed = true);
/// A point well inside, in the middle if that is.
Vec2 innerPoint(const Ring& ring);
/// How many pairs of edges cross.
int selfCrossings(const Ring& ring);

} // namespace tawami
