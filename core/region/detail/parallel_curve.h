#pragma once

#include "core/geometry/bezier.h"

#include <vector>

namespace tawami::region_detail {

/// Curves within `tolerance` of the one that runs `distance` to the right of `curve`, on screen.
/// Lines and circular arcs give exact ones. Where the curve bends more tightly than the distance,
/// the result runs backwards for a while. The curve must have no cusp.
std::vector<Bezier> parallelCurve(const Bezier& curve, double distance, double tolerance);

/// The curve in parts that have no cusp, within `tolerance` of it.
std::vector<Bezier> splitAtCusps(const Bezier& curve, double tolerance);

} // namespace tawami::region_detail
