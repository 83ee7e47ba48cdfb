#pragma once

#include "core/trace/detail/colour/unmixing.h"

namespace tawami::trace_detail {

/// Checks the mixes against the image. A thin line or a dot reads as a little of some strong
/// colour, which wins no pixel and would be lost. Each such mark is unmixed again, by itself,
/// against its ground; in a clean image it may get a colour of its own. A heuristic.
void keepLostMarks(const Bitmap& image, const Mask& excused, MixGrid& mixes, FlatPalette& palette);

} // namespace tawami::trace_detail
