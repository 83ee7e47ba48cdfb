#pragma once

#include "core/morph/rings.h"

namespace tawami::morph_detail {

/// Pairs the points of two evenly spaced rings, in order, so that like places meet: near each
/// other, facing the same way and bulging as much. It is cyclic dynamic time warping, from a few
/// starts only and with heuristic costs.
///
/// `placed` is the source laid over the destination. Places that are `reach` apart count as unlike.
/// Each pair is a share of the way round the source, in x, and round the destination, in y; the
/// last is one lap after the first.
std::vector<Vec2> aligned(const Ring& source, const Ring& placed, const Ring& destination,
                          double reach);

/// The same for open lines in a drawing of this size, from start to end.
std::vector<Vec2> alignedLines(const Ring& source, const Ring& destination, double size);

} // namespace tawami::morph_detail
