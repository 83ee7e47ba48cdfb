#pragma once

#include "core/fit/curve_fit.h"
#include "core/trace/detail/lines/skeleton.h"
#include "core/trace/line_trace.h"

namespace tawami::trace_detail {

enum class InkOwner : std::uint8_t { Nobody, Line, Area };
using InkOwners = Grid<InkOwner>;

/// Each pixel of the ink, and of the grey round it, goes to whichever is nearer: the `filled` part
/// of the skeleton, or the rest.
InkOwners ownersOfInk(const Mask& mask, const Skeleton& skeleton, std::span<const Pixel> filled);

/// Where lines do not look like the blot of ink that they were found in, as in heavy type, drops
/// them and makes all of that blot an area. Returns how many such blots there are.
int fillWhatLinesMiss(std::vector<TracedLine>& lines, InkOwners& owners, const Mask& mask,
                      double roughness);

Path outlineOfAreas(InkMap ink, const InkOwners& owners, const TraceOptions& options,
                    const FitOptions& fit);

} // namespace tawami::trace_detail
