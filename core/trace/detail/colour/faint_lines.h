#pragma once

#include "core/trace/detail/colour/unmixing.h"

namespace tawami::trace_detail {

/// A thin pale line reads as a little of some strong colour, which wins no pixel and would be lost.
/// This gives each such line a colour of its own in `tints`. A heuristic, for clean images.
void keepFaintLines(const Bitmap& image, MixGrid& mixes, std::vector<Tint>& tints);

} // namespace tawami::trace_detail
