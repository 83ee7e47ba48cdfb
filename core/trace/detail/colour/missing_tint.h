#pragma once

#include "core/trace/detail/colour/palette.h"

namespace tawami::trace_detail {

/// A pixel, and how far the best mix is from it, in levels of a clean image.
struct Misfit {
    Pixel pixel;
    float error = 0;
};

/// A colour that would explain the worst of them, such as that of a thin line, if they call for
/// one.
std::optional<Tint> missingTint(const Bitmap& image, const FlatPalette& palette,
                                std::vector<Misfit> misfits);

} // namespace tawami::trace_detail
