#pragma once

#include "core/geometry/epsilon.h"
#include "core/geometry/path.h"

namespace tawami {

struct HatchOptions {
    /// Between the lines, in pixels. Must be positive.
    double spacing = 4;
    /// Anticlockwise on screen from level.
    double angle = radiansFromDegrees(45);
};

/// Straight lines that end exactly on the outline and cover what a fill would. Successive rows run
/// in opposite directions, which saves a plotter's travel. Rows lie at fixed places in the plane,
/// so neighbouring shapes match. Throws std::length_error for more than 100,000 rows.
Path hatched(const Path& outline, FillRule rule, const HatchOptions& options);

} // namespace tawami
