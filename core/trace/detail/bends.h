#pragma once

#include "core/geometry/bezier.h"

#include <vector>

namespace tawami::trace_detail {

// For guessing an edge or a line where the image does not show it.

/// Close to a circular arc where it turns alike at both ends.
Bezier bendBetween(Vec2 start, Vec2 leaving, Vec2 end, Vec2 arriving);

/// Points about a pixel apart, with both ends.
std::vector<Vec2> pixelStepsAlong(const Bezier& curve);

} // namespace tawami::trace_detail
