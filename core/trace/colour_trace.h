#pragma once

#include "core/raster/picture.h"
#include "core/trace/construction.h"
#include "core/trace/shading.h"
#include "core/trace/trace.h"

namespace tawami {

struct ColourShape {
    /// Holes run the other way round.
    Path outline;
    Colour colour;
    /// The gradient that it is painted in, of which the colour is the mean.
    std::optional<TracedGradient> shading;
    Construction construction;
};

/// Coordinates are in the image's pixels.
struct ColourTrace {
    /// From the bottom to the top.
    std::vector<ColourShape> shapes;
    /// The colours that were found, and what they are painted in; the largest area first.
    std::vector<Recolouring> palette;
    double tolerance = 0;
    /// Some shading could not be a gradient, or was not to be.
    bool hasBands = false;
    ImageSurvey survey;
    TraceCheck check;
};

/// It ignores the options that are about ink or the method. Time and memory grow with the pixels.
/// Throws Cancelled.
ColourTrace traceColours(const Bitmap& image, const TraceOptions& asked = {},
                         const Progress& progress = {});

} // namespace tawami
