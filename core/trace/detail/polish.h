#pragma once

#include "core/trace/construction.h"
#include "core/trace/detail/edges.h"

namespace tawami::trace_detail {

struct PolishOptions {
    double tolerance = 0;
    /// The user asked for that tolerance, so it holds. Otherwise it only says how noisy the edge
    /// is.
    bool isBinding = false;
    NodePlacement nodes = NodePlacement::Fewest;
    bool isExact = false;
    bool isOnPaper = false;
};

/// Moves a fitted outline, by less than its edge is uncertain, to where a designer would draw it:
/// tight bends get nodes, lines become level or upright, and if it `isExact` it gets its
/// construction. A contour that would then cross one stays. Throws Cancelled.
std::pair<Path, Construction> polished(Path path, const Edges& edges, const PolishOptions& options,
                                       const Progress& progress);

/// The one step of that which makes lines of a closed contour level or upright.
void levelLines(Contour& contour, double roughness);

} // namespace tawami::trace_detail
