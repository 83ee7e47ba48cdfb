#pragma once

#include "core/fit/track.h"
#include "core/trace/detail/lines/stretch_end.h"

#include <optional>

namespace tawami::trace_detail {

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

} // namespace tawami::trace_detail
