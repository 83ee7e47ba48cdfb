#pragma once

#include "core/base/progress.h"
#include "core/solid/solid.h"

namespace tawami {

struct SolidFitOptions {
    /// At least 1.
    int maxBalls = 400;
    /// Balls are added until the root mean square error is below this share of the solid's size.
    double relativeError = 0.0005;
};

/// Balls whose surface passes through the samples. They start as each section's metacircles, and
/// are then optimised together: a heuristic, so fewer might do as well. Throws Cancelled, or as
/// `checkSections` does.
Solid fitSolid(std::vector<CrossSection> sections, const SolidFitOptions& options = {},
               const Progress& progress = {});

/// The solid with the same samples in other places. Only balls near those that moved change, and
/// a few may be added. Throws as `fitSolid` does.
Solid refitted(const Solid& solid, std::vector<CrossSection> moved,
               const SolidFitOptions& options = {}, const Progress& progress = {});

} // namespace tawami
