#pragma once

#include "core/trace/detail/edge_check.h"
#include "core/trace/detail/mark_finder.h"

namespace tawami::trace_detail {

/// Where the check finds edges that the ink lacks, makes ink of the marks that were written with a
/// paler pen. Stains and writing on the back have softer edges, and stay out. `contrast` is that of
/// solid ink, in levels. A heuristic.
void restoreLostMarks(InkMap& ink, const InkedImage& image, double contrast,
                      const EdgeCheck& check);

} // namespace tawami::trace_detail
