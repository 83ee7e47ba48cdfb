#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Fits polylines whose vertices correspond with contours whose segments do: as many, and each a
/// line in all of them or a cubic in all. Vertices at which the first or the last one turns by more
/// than `cornerAngle` become nodes.
std::vector<Contour> fitJointly(std::vector<std::vector<Vec2>> polylines, bool closed,
                                double tolerance, double cornerAngle);

} // namespace tawami
