#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::detail {

/// What a piece costs, in curved segments.
double curveCost(double squaredError, const FitOptions& options);
/// A line is cheaper. Where fidelity counts, a long and truly straight one is free, so that no
/// curve swallows a straight edge to save a node.
double lineCost(double squaredError, double length, const FitOptions& options);

inline double costOf(const Sketch& sketch, const FitOptions& options) {
    return sketch.isLine ? lineCost(sketch.squaredError,
                                    distance(sketch.points[0], sketch.points[3]), options)
                         : curveCost(sketch.squaredError, options);
}

/// The cheapest way to cover the track with sketches from vertex to vertex of its polygon, by
/// dynamic programming. Joins that hardly turn are smooth. It may still break the tolerance.
Chain cheapestChain(const Track& track, std::span<const int> vertices, const Sketcher& sketcher,
                    const FitOptions& options);

} // namespace tawami::detail
