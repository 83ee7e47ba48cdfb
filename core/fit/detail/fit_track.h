#pragma once

#include "core/fit/detail/chain.h"

namespace tawami::detail {

/// The fitter behind tracing, strokes and refitting. It finds a cheap segmentation, optimises
/// it, adds nodes where the tolerance is still broken, and then removes what it can. A heuristic.
Contour fitTrack(const Track& track, const FitOptions& options);

/// The two halves of `fitTrack`. The chain is empty for a track of two samples or fewer.
Chain fitChain(const Track& track, const FitOptions& options);
Contour contourOf(const Chain& chain, const Track& track);

/// Repairs a fit after some of its samples have lost slack, and leaves the rest of it alone.
Chain mendChain(Chain chain, const Track& track, const FitOptions& options);

/// The samples nearest to the corners of that fit, without the ends of an open track.
std::vector<int> findCorners(const Track& track, const FitOptions& options);

} // namespace tawami::detail
