#pragma once

#include "core/trace/detail/colour/palette.h"

namespace tawami::trace_detail {

enum class GradientUse : unsigned char { None, OnlyGround, All };

/// Gives each shaded area that a gradient explains a colour in the palette, and makes its surface
/// Graded. Areas share a gradient while that is about as good as one each, after Lecot and Lévy's
/// ARDECO (2006). The work is bounded. Throws Cancelled.
void addGradients(FlatPalette& palette, const Bitmap& image, Surfaces& surfaces, GradientUse use,
                  const Progress& progress);

} // namespace tawami::trace_detail
