#pragma once

#include "core/trace/detail/lines/filled_areas.h"
#include "core/trace/detail/lines/ink_gauge.h"

namespace tawami::trace_detail {

/// Draws the lines, and adds a plain stroke for each part of the skeleton that they leave bare,
/// such as a short bar between two stems. The parts that areas answer for are left alone.
void addMissedStrokes(std::vector<TracedLine>& lines, const Skeleton& skeleton, const Field& depths,
                      const InkOwners& owners, const InkGauge& gauge, const FitOptions& fit);

} // namespace tawami::trace_detail
