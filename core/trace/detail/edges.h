#pragma once

#include "core/fit/track.h"
#include "core/raster/borders.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

using EdgeLoop = std::vector<Sample>;

std::vector<std::vector<Vec2>> pointsOf(std::span<const EdgeLoop> loops);

struct Edges {
    std::vector<EdgeLoop> loops;
    /// The distance between samples.
    double spacing = 1;
    /// How far the samples scatter about the true edge.
    double roughness = 0;
    /// The standard deviation of the blur.
    double blur = 0;
    /// The mean width of the ink.
    double strokeWidth = 0;
    bool isBilevel = false;
    /// The loops are then the corners of the pixels, and are not to be fitted.
    bool isPixelArt = false;
    /// The speck area that was used.
    double speckArea = 0;
};

Edges extractEdges(const InkMap& ink, const TraceOptions& options, bool isPixelArt = false);

/// A point on each crack of a two-level image. Such an edge is known exactly only where it steps
/// from one row or column to the next, so between the steps it is interpolated.
std::vector<Vec2> pointsAlongStairs(const Border& border);

using PointTest = std::function<bool(Vec2)>;

bool nowhere(Vec2 point);

/// Samples at even steps round a loop. Where it `isCrowded`, the points stay as they are.
EdgeLoop resampledLoop(const std::vector<Vec2>& points, double spacing,
                       const PointTest& isCrowded = nowhere);

/// How far the samples scatter, from fourth differences, which are blind to smooth bends.
double roughnessOf(const std::vector<EdgeLoop>& loops);

/// The scatter of an edge that is rounded to whole pixels.
inline constexpr double kPixelRoughness = 0.15;

/// `level` is from 0 to 1.
Mask maskAbove(const Grid<std::uint8_t>& coverage, double level);

/// Puts back the tips that blur took off sharp corners, except where it `isCrowded`. The samples
/// are evenly spaced, and `blur` is the standard deviation of the blur. No tip goes more than
/// halfway to another edge.
void restoreCorners(EdgeLoop& loop, const Edges& edges, double blur, const PointTest& isInk,
                    const PointTest& isCrowded);

} // namespace tawami::trace_detail
