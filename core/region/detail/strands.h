#pragma once

#include "core/geometry/path.h"

#include <span>
#include <vector>

namespace tawami::region_detail {

// The first stage of an overlay: outlines are cut and merged where they share a stretch, so that
// what coincides is flattened once and cannot cross itself.

/// One segment of an operand.
struct SourceCurve {
    Segment segment;
    std::size_t operand = 0;
    /// Numbered through all the operands.
    std::size_t contour = 0;
    /// How closely chords follow it where another curve is near, in pixels.
    double precision = 0;
};

/// Points and curves that are within so many precisions of each other are taken for the same.
inline constexpr double kWeldPrecisions = 4;

/// How the winding number of an operand changes from the left of an edge to its right, on screen.
struct WindingStep {
    std::size_t operand = 0;
    int change = 0;
};

/// A part of a source between two places where it meets a node.
struct Strand {
    /// With its ends moved onto the welded nodes.
    Bezier curve;
    std::size_t source = 0;
    double from = 0;
    double to = 1;
    /// One for each source that runs along it.
    std::vector<WindingStep> steps;
};

/// The sources of a contour follow each other, each starting where the last ends.
std::vector<Strand> weldedStrands(std::span<const SourceCurve> sources);

} // namespace tawami::region_detail
