#pragma once

#include "core/geometry/path.h"

#include <vector>

namespace tawami::region_detail {

/// Curves within `tolerance` of the one that runs `distance` to the right of `curve`, on screen.
/// Lines and circular arcs give exact ones. Where the curve bends more tightly than the distance,
/// the result runs backwards for a while. The curve must have no cusp.
std::vector<Bezier> parallelCurve(const Bezier& curve, double distance, double tolerance);

/// Of a shape's size. The overlay is no finer.
inline constexpr double kFinestToleranceShare = 2e-6;

/// A part of a segment that has a direction throughout.
struct SmoothLeg {
    Bezier curve;
    /// Or else it follows a cusp.
    bool startsSegment = true;
};

/// Within `tolerance` of the contour. Empty if that has no length.
std::vector<SmoothLeg> smoothLegsOf(const Contour& contour, double tolerance);

/// Whether parallel curves whose ends are `gap` apart, across this turn, can simply be joined up.
bool needsNoJoin(double turn, double gap, double tolerance);

/// Whether the left of this turn is its outside, as both sides are of a turn right back.
bool isOutsideOf(double turn);

/// Moves the curve's start to the contour's end.
void appendJoined(Contour& contour, Bezier curve);

} // namespace tawami::region_detail
