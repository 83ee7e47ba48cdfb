#pragma once

#include "core/base/progress.h"
#include "core/operations/structure/arrange.h"

namespace tawami {

/// A node of a path, one of the distinct control points of a B-spline, or a metacircle.
struct NodeRef {
    ObjectId object = 0;
    std::size_t contour = 0;
    std::size_t node = 0;

    friend auto operator<=>(const NodeRef&, const NodeRef&) = default;
};

using NodeSet = std::set<NodeRef>;

/// Calls `visit(ref, position)` for each node of the item. A picture has none.
void forEachNode(const Item& item, const std::function<void(const NodeRef&, Vec2)>& visit);

/// The smallest box around those of the nodes that exist.
Rect nodeBounds(const Document& document, const NodeSet& nodes);

/// All the nodes of the objects.
NodeSet nodesOf(const Document& document, const ObjectSet& ids);

/// Adds a node, or a knot, without changing the shape. Nothing at a place that has one already.
std::optional<NodeRef> insertNode(Document& document, ObjectId id, const PathLocation& location);

// These expect nodes that exist. Contours and objects that are left with too few nodes go.

Document withNodesMoved(Document document, const NodeSet& nodes, Vec2 move);
Document withoutNodes(Document document, const NodeSet& nodes);

// These turn a B-spline into a path, and act on the nodes nearest to its chosen control points.
// They leave metacircles alone.

/// Splits in half the segments between the nodes, or on both sides of a lone node.
Document withNodesBetween(Document document, const NodeSet& nodes);
Document withSmoothNodes(Document document, const NodeSet& nodes);
Document withCornerNodes(Document document, const NodeSet& nodes);
/// Raises by one the degree of the segments that `withNodesBetween` would split.
Document withDegreeRaised(Document document, const NodeSet& nodes);
Document withContoursCut(Document document, const NodeSet& nodes);
/// Closes the contours that hold any of the nodes.
Document withContoursClosed(Document document, const NodeSet& nodes);
/// Opens the closed contours that hold any of the nodes, at the first of them.
Document withContoursOpened(Document document, const NodeSet& nodes);

/// Gives smooth nodes the same curvature on both sides, where their curves bend the same way.
Document withNodesHarmonised(Document document, const NodeSet& nodes);
/// Adds a node at each level or upright place of the segments that `withNodesBetween` would split.
Document withNodesAtExtremes(Document document, const NodeSet& nodes);
/// Fits those segments again, within `tolerance`, where that takes fewer. Throws Cancelled.
Document withFewerNodes(Document document, const NodeSet& nodes, double tolerance,
                        const Progress& progress = {});

/// Joins the two nearest open ends among the nodes: ends of different contours if there are any,
/// and otherwise the two ends of one. The object that is farther back takes in the other.
Document withEndsJoined(Document document, const NodeSet& nodes);

} // namespace tawami
