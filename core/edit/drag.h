#pragma once

#include "core/geometry/bspline.h"

namespace tawami {

enum class DragMode : unsigned char {
    /// Moves the control point nearest to the grabbed one (Nishita et al., equation 4).
    NearestPoint,
    /// Shares the move among the segment's inner points. Its ends stay, and a line bends.
    Spread,
    /// The curve near the grabbed point comes along, fading to nothing over a reach that is
    /// measured along it. Nodes or knots are added where those that it has cannot follow.
    Pull,
};

struct DragOptions {
    DragMode mode = DragMode::NearestPoint;
    /// Without it, handles move alone, and a pull draws a path out to a point.
    bool keepSmooth = true;
    /// For Pull: the arc length on each side of the grabbed point, in pixels.
    double reach = 100;
    /// For NearestPoint: a line that is grabbed in its middle part bends, and does not tilt.
    bool bendsLines = false;
};

/// Reshapes the path so that its point at `grab` is exactly at `target`, and those at `pins` stay.
///
/// Segments keep their times and, except in a pull, their numbers. Their degree rises where that is
/// needed. Where the pins leave no freedom, as when one is grabbed, the path comes back unchanged.
Path dragged(Path path, const PathLocation& grab, Vec2 target, const DragOptions& options = {},
             std::span<const PathLocation> pins = {});

/// The same for B-splines, which keep their smoothness.
SplinePath dragged(SplinePath splines, const PathLocation& grab, Vec2 target,
                   const DragOptions& options = {}, std::span<const PathLocation> pins = {});

} // namespace tawami
