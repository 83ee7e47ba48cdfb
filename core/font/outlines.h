#pragma once

#include "core/geometry/path.h"
#include "core/region/shapes.h"

namespace tawami {

// Outlines here are in font units, with y up.

/// A glyph reaches no farther from its origin, and nor does its advance.
inline constexpr double kFarthestInFont = 16'000;

/// What the parts cover, as closed contours of lines and cubics that cross nowhere and have nodes
/// at their extremes. Outer contours run anticlockwise. It is within a third of a unit of them.
Path cleanOutline(std::span<const FilledPath> parts);

/// A clean outline with whole-number coordinates, as PostScript fonts have.
Path roundedCubics(const Path& clean);

struct TrueTypePoint {
    Vec2 position;
    /// Midway between two points that are off the curve, one on it is implied.
    bool isOnCurve = true;
};

/// A clean outline as quadratic splines with whole-number coordinates, within one unit of it. Outer
/// contours run clockwise.
std::vector<std::vector<TrueTypePoint>> trueTypeContours(const Path& clean);

} // namespace tawami
