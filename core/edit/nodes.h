#pragma once

#include "core/geometry/bspline.h"

#include <set>

namespace tawami {

/// Splits a segment at `u` without changing its shape or timing. The new node is `segment + 1`.
void insertNode(Contour& contour, std::size_t segment, double u);

/// Removes nodes, replacing the segments around each with the one that keeps the shape best.
/// Removing an open end removes its segment. Nothing if fewer than two nodes would be left.
std::optional<Contour> withoutNodes(Contour contour, const std::set<std::size_t>& nodes);

/// Cuts the contour at the nodes, without changing its shape. One cut opens a closed contour.
std::vector<Contour> cutAt(const Contour& contour, const std::set<std::size_t>& nodes);

/// Runs from the end of `first` on to `second`, with a line between them if they do not meet.
Contour joined(Contour first, const Contour& second);

/// Adds a knot, and so a control point, without changing the curve. A knot that already repeats
/// `degree` times, or lies outside the curve's range, is left alone.
BSpline withKnot(const BSpline& spline, double parameter);

/// Removes control points with their knots, and fits the rest to the old curve. Nothing if too few
/// would be left for the degree.
std::optional<BSpline> withoutPoints(const BSpline& spline, const std::set<std::size_t>& points);

} // namespace tawami
