#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Straight lines through two or more points.
Contour polyline(std::span<const Vec2> points);

/// The same, closed.
Contour polygon(std::span<const Vec2> points);

/// Clockwise from the top left. Positive radii round the corners with exact quarter ellipses.
Contour rectangle(const Rect& box, Vec2 cornerRadii = {});

/// A regular polygon about `centre`, with one of its `sides` vertices at `tip`.
Contour regularPolygon(Vec2 centre, Vec2 tip, int sides);

/// The same with a vertex between each two, at `depth` times their distance from the centre.
Contour star(Vec2 centre, Vec2 tip, int points, double depth);

/// The exact ellipse inside `box`: four conics, clockwise from the right.
Contour ellipse(const Rect& box);

} // namespace tawami
