#pragma once

#include "core/geometry/bezier.h"
#include "core/trace/detail/lines/stretches.h"

namespace tawami::trace_detail {

/// The end of a stretch, seen as the pen runs out of it into a tangle.
struct StretchEnd {
    Vec2 point;
    Vec2 heading;
    /// Positive if it bends clockwise on screen.
    double curvature = 0;
    double radius = 0;

    /// `end` is 0 for its start and 1 for its end.
    static StretchEnd of(const Stretch& stretch, std::size_t end);
};

/// The arc that leaves an end as the pen does, and reaches a point.
Bezier arcTo(const StretchEnd& end, Vec2 target);

/// Where the pen would be after `length` more of the same bend, up to a quarter turn.
Vec2 extrapolated(const StretchEnd& end, double length);

} // namespace tawami::trace_detail
