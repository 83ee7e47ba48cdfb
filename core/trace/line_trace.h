#pragma once

#include "core/raster/image_view.h"
#include "core/trace/trace.h"

namespace tawami {

struct TracedLine {
    /// A dot has no length. The segments have times, as if a hand had drawn them.
    Contour middle;
    double width = 1;
    bool hasSquareEnds = false;
    bool hasSharpCorners = false;
};

/// Coordinates are in the image's pixels.
struct LineTrace {
    /// In the order of drawing.
    std::vector<TracedLine> lines;
    /// The ink that is too wide for a line.
    Path areas;
    bool isLightOnDark = false;
    int ruleCount = 0;
    double tolerance = 0;
    /// The pieces of ink that are among the areas because lines did not look like them.
    int missedBlotCount = 0;
    ImageSurvey survey;
    TraceCheck check;
};

/// Finds the ink as `traceOutline` does, and then the strokes that a pen made it with. Throws
/// Cancelled.
LineTrace traceLines(const ImageView& image, const TraceOptions& asked = {},
                     const Progress& progress = {});

} // namespace tawami
