#pragma once

#include "core/geometry/bspline.h"

namespace tawami {

enum class DragMode : unsigned char {
    /// Moves the control point nearest to the grabbed one (Nishita et al., equation 4).
    NearestPoint,
    /// Shares the move among the segment's inner points. Its ends stay, and a line bends.
    Spread,
};

struct DragOptions {
    DragMode mode = DragMode::NearestPoint;
    bool keepSmooth = true;
};

/// Reshapes the path so that its point at `grab` is exactly at `target`, and those at `pins` stay.
///
/// Segments keep their places and times, but their degree rises where that is needed. Where the
/// pins leave no freedom, as when one is grabbed, the path comes back unchanged.
Path dragged(Path path, const PathLocation& grab, Vec2 target, const DragOptions& options = {},
             std::span<const PathLocation> pins = {});

/// The same for B-splines, which keep their knots and so their smoothness.
SplinePath dragged(SplinePath splines, const PathLocation& grab, Vec2 target,
                   const DragOptions& options = {}, std::span<const PathLocation> pins = {});

} // namespace tawami
