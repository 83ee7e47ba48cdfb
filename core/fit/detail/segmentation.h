#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::fit_detail {

/// A cheap way to cover the track with sketches from vertex to vertex of its polygon, by dynamic
/// programming with heuristic pruning. Joins that hardly turn are smooth. It may still break the
/// tolerance.
Chain cheapestChain(const Track& track, std::span<const int> vertices, const Sketcher& sketcher,
                    const FitOptions& options);

} // namespace tawami::fit_detail
