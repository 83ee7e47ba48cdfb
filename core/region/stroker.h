#pragma once

#include "core/model/style.h"
#include "core/numeric/progress.h"

namespace tawami::detail {

/// The area that a stroke paints, with its caps, joins, dashes, stretch and varying width, as an
/// outline without overlaps. Throws Cancelled, or std::length_error for over 100,000 dashes.
Path strokeOutline(const Path& path, const Stroke& stroke, const Progress& progress = {});

struct OffsetOptions {
    /// In pixels. A negative one shrinks.
    double distance = 0;
    LineJoin join = LineJoin::Round;
};

/// The filled area, grown or shrunk. Parts that get too thin vanish, and gaps close. `clean` has no
/// overlaps, as `united` gives it. Throws Cancelled.
Path offsetOutline(const Path& clean, const OffsetOptions& options, const Progress& progress = {});

} // namespace tawami::detail
