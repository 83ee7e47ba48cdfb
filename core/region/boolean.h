#pragma once

#include "core/region/arrangement.h"
#include "core/region/shapes.h"

namespace tawami {

/// The area that any of several paths fills.
using Region = std::vector<Operand>;

/// The result's outline, as `Arrangement::outline` gives it; empty if nothing is left. Throws
/// Cancelled.
Path combined(std::span<const Region> regions, BooleanOperation operation,
              const Progress& progress = {});

/// The same for two outlines that are filled by the non-zero rule.
Path combined(Path a, Path b, BooleanOperation operation, const Progress& progress = {});

/// The outline of a region, without overlaps.
Path united(std::span<const Operand> region, const Progress& progress = {});

/// One path for each outer contour, with the holes that are directly in it. Contours that enclose
/// nothing or cross their neighbours stand alone. No segment changes.
std::vector<Path> brokenApart(const Path& path, FillRule rule);

} // namespace tawami
