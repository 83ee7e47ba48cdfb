#pragma once

#include "core/fit/curve_fit.h"
#include "core/fit/detail/track.h"

namespace tawami::detail {

/// The fitter behind tracing, strokes and refitting. It finds the cheapest segmentation, optimises
/// it, adds nodes where the tolerance is still broken, and then removes what it can.
Contour fitTrack(const Track& track, const FitOptions& options);

/// The samples nearest to the corners of that fit, without the ends of an open track.
std::vector<int> findCorners(const Track& track, const FitOptions& options);

} // namespace tawami::detail
