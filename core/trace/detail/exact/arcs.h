#pragma once

#include "core/trace/detail/exact/figure.h"

namespace tawami::trace_detail {

/// Makes a line of each curve that the figure accepts as one.
void straightenFlatCurves(Figure& figure);

/// Makes a circular arc of each run of curves, between lines or corners, that the figure accepts as
/// one. It stays tangent to the lines.
void roundArcs(Figure& figure);

} // namespace tawami::trace_detail
