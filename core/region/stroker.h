#pragma once

#include "core/base/progress.h"
#include "core/geometry/line_ends.h"
#include "core/geometry/path.h"

namespace tawami {

/// Lengths are in pixels, and mean what they do in SVG.
struct Pen {
    double width = 1;
    LineCap cap = LineCap::Round;
    LineJoin join = LineJoin::Round;
    double miterLimit = 4;
    std::span<const double> dashes;
    double dashOffset = 0;
};

/// The area that the pen paints, as an outline without overlaps. Throws Cancelled, or
/// std::length_error for over 100,000 dashes.
Path strokeOutline(const Path& path, const Pen& pen, const Progress& progress = {});

/// The tolerance of that: too little to see, whether the path is an icon or a poster.
double outlineTolerance(const Path& path, double width);

struct OffsetOptions {
    /// In pixels. A negative one shrinks.
    double distance = 0;
    LineJoin join = LineJoin::Round;
};

/// The filled area, grown or shrunk. Parts that get too thin vanish, and gaps close. `clean` has no
/// overlaps, as `united` gives it. Throws Cancelled.
Path offsetOutline(const Path& clean, const OffsetOptions& options, const Progress& progress = {});

} // namespace tawami
