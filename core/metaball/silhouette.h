#pragma once

#include "core/geometry/path.h"
#include "core/metaball/ball_optimiser.h"

namespace tawami {

inline constexpr double kWorkingMargin = 24;

/// A shape at the working size. Its surface points are evenly spaced on the outline.
struct Silhouette : FieldTarget<Vec2> {
    /// Centres of inscribed discs.
    std::vector<Probe<Vec2>> medial;
};

/// Takes `box` to within kWorkingSize of the margin. Nothing for a box of no extent.
std::optional<Affine> toWorkingSize(const Rect& box);

/// The outline is at the working size.
Silhouette silhouetteOf(Path outline, FillRule rule);

/// A greedy heuristic: at most `count` circles on inscribed discs, each time the one that reaches
/// farthest beyond those so far.
std::vector<Metacircle> medialCircles(const Silhouette& silhouette, int count);

} // namespace tawami
