#pragma once

#include "core/region/shapes.h"

namespace tawami {

/// The usual tolerance of an outline: too little to see, whether the path is an icon or a poster.
double outlineTolerance(const Path& path, double width, std::optional<double> asked = {});

/// As `offsetShape`, where `clean` has no overlaps, as `united` gives it. Throws Cancelled.
Path offsetOutline(const Path& clean, const OffsetOptions& options, const Progress& progress = {});

} // namespace tawami
