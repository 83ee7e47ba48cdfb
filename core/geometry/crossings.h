#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// A place where an outline crosses a horizontal line.
struct Crossing {
    double x = 0;
    int winding = 0; ///< +1 where the outline runs down the screen, -1 where it runs up.
};

/// Appends the crossings of `curve` with the line at height `y`. A point on the line counts as
/// below it, so the segments of a closed contour never count a shared node twice.
void appendCrossings(const Bezier& curve, double y, std::vector<Crossing>& crossings);

constexpr bool isFilled(int winding, FillRule rule) {
    return rule == FillRule::EvenOdd ? winding % 2 != 0 : winding != 0;
}

/// Whether filling `path` covers `point`. Open contours are closed by a line, as painters do.
bool contains(const Path& path, Vec2 point, FillRule rule);

} // namespace tawami
