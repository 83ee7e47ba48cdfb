#pragma once

#include "core/trace/line_trace.h"

namespace tawami::trace_detail {

/// Orders, directs and times the lines as a right hand might draw them: from the top left,
/// downwards and to the right, with short hops between them. A heuristic.
std::vector<TracedLine> inHandOrder(std::vector<TracedLine> lines);

} // namespace tawami::trace_detail
