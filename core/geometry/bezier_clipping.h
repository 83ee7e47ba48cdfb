#pragma once

#include "core/geometry/closest_point.h"

namespace tawami {

struct ClippingResult {
    /// The nearest point if that is within the radius, otherwise some point beyond it.
    CurvePoint closest;
    /// How many pieces of the curve had their g examined.
    int steps = 0;
};

/// Nishita, Matsuda and Takae's search for the roots of g(u) = C′(u) · (C(u) − Q).
ClippingResult clipToClosestPoint(const Bezier& curve, Vec2 query, double radius);

} // namespace tawami
