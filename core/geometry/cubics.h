#pragma once

#include "core/geometry/bezier.h"

namespace tawami {

/// Polynomial cubics, joined smoothly, that stay within `tolerance` pixels of `curve` both ways.
/// A line stays one line, and a polynomial quadratic or cubic becomes one exact cubic.
std::vector<Bezier> toCubics(const Bezier& curve, double tolerance);

/// Points along the curve, without its start, whose polyline stays within `tolerance` of it.
void appendFlattened(const Bezier& curve, double tolerance, std::vector<Vec2>& points);

/// The larger of the two curves' greatest distances from each other, estimated from samples.
double deviation(const Bezier& a, const Bezier& b);

} // namespace tawami
