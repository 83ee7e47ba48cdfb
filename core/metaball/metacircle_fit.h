#pragma once

#include "core/base/progress.h"
#include "core/metaball/metacircles.h"

namespace tawami {

struct MetacircleFitOptions {
    /// At least 1.
    int maxCircles = 100;
    /// Circles are added until the outline's root mean square error is below this share of the
    /// shape's longer side.
    double relativeError = 0.0004;
};

/// Metacircles whose shape is near what `outline` fills. The search is a heuristic, so fewer
/// circles might do as well. Empty if it fills nothing. Throws Cancelled.
Metacircles fitMetacircles(const Path& outline, FillRule rule,
                           const MetacircleFitOptions& options = {}, const Progress& progress = {});

/// The same circles, adjusted in some steps to an outline that they nearly have already. Throws
/// Cancelled.
Metacircles adjustedTo(const Metacircles& shape, const Path& outline, int steps = 25,
                       const Progress& progress = {});

} // namespace tawami
