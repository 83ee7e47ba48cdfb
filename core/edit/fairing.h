#pragma once

#include "core/geometry/path.h"

#include <set>

namespace tawami {

/// Slides smooth nodes between their handles until the curvature is the same on both sides.
/// Nodes that `canHarmonise` rules out stay.
void harmonise(Contour& contour, const std::set<std::size_t>& nodes);

/// Whether the node is smooth, and between curves that bend the same way.
bool canHarmonise(const Contour& contour, std::size_t node);

/// Adds a node wherever one of these segments is level or upright. The shape stays.
void insertExtremes(Contour& contour, const std::set<std::size_t>& segments);

/// Fits each run of these segments again with cubics, where that takes fewer. The ends of a run
/// keep their places and smooth joins, and a timed stroke its pace.
Contour withFewerNodes(const Contour& contour, const std::set<std::size_t>& segments,
                       double tolerance);

} // namespace tawami
