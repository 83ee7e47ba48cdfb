#pragma once

#include "core/trace/colour_trace.h"
#include "core/trace/detail/colour/patches.h"
#include "core/trace/detail/stages.h"

namespace tawami::trace_detail {

/// One shape for each patch that shows, from the bottom to the top, in working pixels. A label is
/// painted in its colour, or in its shading if it has one. Throws Cancelled.
std::vector<ColourShape> stackedShapes(const PatchMap& map, std::span<const Colour> colours,
                                       std::span<const std::optional<TracedGradient>> shadings,
                                       const Drafting& drafting, double textureTolerance,
                                       const Progress& progress);

} // namespace tawami::trace_detail
