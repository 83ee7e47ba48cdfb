#pragma once

#include "core/raster/image_view.h"
#include "core/trace/construction.h"
#include "core/trace/trace.h"

namespace tawami {

struct OutlineTrace : Trace {
    Construction construction;
};

/// As `trace`. With the image's colours beside its greys, it tells marks of any colour from their
/// ground, and a drawing's lines from their fills.
OutlineTrace traceOutline(const ImageView& image, const TraceOptions& options = {},
                          const Progress& progress = {});

/// The image as dark ink on white, if it is artwork in several tones that greys would confuse.
std::optional<GreyImage> artworkInOneInk(const ImageView& image);

} // namespace tawami
