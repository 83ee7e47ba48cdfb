#pragma once

#include "core/raster/ink.h"

#include <span>

namespace tawami::trace_detail {

/// Blanks each blot that lies at one of the places.
void dropBlots(InkMap& ink, std::span<const Vec2> places, double level);

/// Makes ink of the mark at each of the places in the image, however faint it is.
void restoreMarks(InkMap& ink, const GreyImage& image, std::span<const Vec2> places, double level);

/// A click means what is within this many pixels of it.
inline constexpr int kCorrectionReach = 3;

} // namespace tawami::trace_detail
