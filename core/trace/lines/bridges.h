#pragma once

#include "core/fit/detail/track.h"
#include "core/trace/lines/stretches.h"

#include <optional>

namespace tawami::detail {

/// The end of a stretch, seen as the pen runs out of it into a tangle.
struct StretchEnd {
    Vec2 point;
    Vec2 heading;
    /// Positive if it bends clockwise on screen.
    double curvature = 0;
    double radius = 0;

    /// `end` is 0 for its start and 1 for its end.
    static StretchEnd of(const Stretch& stretch, std::size_t end);
};

/// Where the pen went on from one of the ends at a tangle.
struct Bridge {
    /// Without the ends' own points.
    std::vector<Sample> samples;
    /// The end that it reaches; nothing if the pen was lifted.
    std::optional<std::size_t> partner;
};

struct Untangled {
    /// One for each end.
    std::vector<Bridge> bridges;
    /// Lines that lie wholly within the tangle, such as a short tick on another.
    std::vector<std::vector<Sample>> stubs;
};

/// A heuristic: a pen goes on as straight as it can, or else turns a corner, or else stops on the
/// line that it meets.
Untangled untangle(const Tangle& tangle, std::span<const StretchEnd> ends, const InkGauge& gauge,
                   double roughness);

} // namespace tawami::detail
