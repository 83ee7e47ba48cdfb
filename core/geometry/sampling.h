#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// A polyline within `tolerance` of the contour, from its start to its end.
std::vector<Vec2> flattened(const Contour& contour, double tolerance);

/// Some of the points, with both ends, whose polyline is within `tolerance` of the rest.
std::vector<Vec2> simplified(std::span<const Vec2> points, double tolerance);

double polylineLength(std::span<const Vec2> points);

/// `count` points at equal steps along a polyline, from its start to one step before its end.
std::vector<Vec2> evenlySpaced(std::span<const Vec2> points, std::size_t count);

/// Of the polygon through the points; positive if it runs clockwise on screen.
double signedArea(std::span<const Vec2> points);

} // namespace tawami
