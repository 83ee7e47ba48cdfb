#pragma once

#include "core/trace/detail/lines/skeleton.h"
#include "core/trace/line_trace.h"

namespace tawami::trace_detail {

/// Where lines cross so often that the skeleton is a mesh, no stretch of it tells which way they
/// run. This finds the straight ones there in the ink itself, and takes the branches that they
/// explain out of the skeleton. Throws Cancelled.
std::vector<TracedLine> takeStraightHatching(Skeleton& skeleton, const Field& depths,
                                             const Grid<std::uint8_t>& coverage,
                                             const Progress& progress);

} // namespace tawami::trace_detail
