#pragma once

#include "core/raster/picture.h"
#include "core/trace/trace.h"

namespace tawami {

struct ColourShape {
    /// Holes run the other way round.
    Path outline;
    Colour colour;
};

/// Coordinates are in the image's pixels.
struct ColourTrace {
    /// From the bottom to the top.
    std::vector<ColourShape> shapes;
    /// The colours that were found, and what they are painted in; the largest area first.
    std::vector<Recolouring> palette;
    double tolerance = 0;
    ImageSurvey survey;
    TraceCheck check;
};

/// Of the options it takes the crop, tolerance, speck area, kind of image, colour count and
/// recolourings. Time and memory grow with the pixels. Throws Cancelled.
ColourTrace traceColours(const Bitmap& image, const TraceOptions& options = {},
                         const Progress& progress = {});

} // namespace tawami
