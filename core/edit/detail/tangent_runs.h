#pragma once

#include "core/edit/detail/controls.h"

#include <set>

namespace tawami::edit_detail {

/// The control points that smooth joins tie to one line: a node and its two neighbours, or, for a
/// straight segment that is smooth at both ends, both of its nodes and their handles.
using TangentRun = std::vector<ControlRef>;

/// Empty unless the node is smooth.
TangentRun runThrough(const Contour& contour, std::size_t node);

/// Whether `ref` is a handle that no other run needs. A conic's middle point may serve two.
bool canTurn(const Contour& contour, ControlRef ref);

/// Raises the degree of the segments near `segment` whose smooth joins depend on a point that
/// cannot be moved like a handle: a direction, or a conic's middle point of negative weight.
void makeRunsMovable(Contour& contour, std::size_t segment);

/// After the `moved` points of `edited` have moved, lines the runs of `original` up again. Handles
/// turn and keep their length; where they cannot, the node slides between its neighbours.
void restoreSmoothness(const Contour& original, Contour& edited, const std::set<ControlRef>& moved);

/// How far along the line from `a` to `b` the point `between` lies.
inline double ratioAlong(Vec2 a, Vec2 between, Vec2 b) {
    const double size = squaredLength(b - a);
    return size > 0 ? dot(between - a, b - a) / size : 0.5;
}

} // namespace tawami::edit_detail
