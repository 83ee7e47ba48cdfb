#include "core/trace/detail/edges.h"

#include "core/base/parallel.h"
#include "core/numeric/statistics.h"
#include "core/raster/borders.h"
#include "core/raster/filters.h"
#include "core/trace/detail/corrections.h"
#include "core/trace/detail/crossing_log.h"
#include "core/trace/detail/edge_point.h"
#include "core/trace/detail/pixel_art.h"

namespace tawami::trace_detail {

namespace {

using Coverage = Grid<std::uint8_t>;

std::vector<Vec2> edgePoints(const Coverage& coverage, const Border& border, double level) {
    std::vector<Vec2> points(border.size());
    std::ranges::transform(border, points.begin(), [&](Crack crack) {
        return edgePoint(coverage, [](std::uint8_t value) { return value / 255.0; }, crack, level);
    });
    return points;
}

double enclosedArea(const Border& border) {
    double area = 0;
    for (const Crack& crack : border)
        area += (crack.outside.x - crack.inside.x) * (0.5 * (crack.inside.x + crack.outside.x + 1));
    return area;
}

double strokeWidthOf(const std::vector<Border>& borders) {
    // A staircase is longer than its edge, by about 4 / π over all directions.
    constexpr double kEdgePerCrack = 0.8;
    double area = 0;
    double perimeter = 0;
    for (const Border& border : borders) {
        area += enclosedArea(border);
        perimeter += kEdgePerCrack * std::ssize(border);
    }
    return perimeter > 0 ? 2 * area / perimeter : 0;
}

/// The dot of an i is about as wide as the strokes, so dust is what is much smaller than that.
double usualSpeckArea(double strokeWidth, const InkMap& ink) {
    constexpr double kOfDot = 0.25;
    // Bold shapes may stand beside small print, so there is a limit in pixels. It grows with the
    // image, and on a dusty scan with the strokes.
    constexpr double kUsualLimit = 10;
    constexpr double kLimitOnScan = 30;
    constexpr double kImageInSpecks = 1000;
    const double forSize =
        std::pow(std::max(ink.coverage.width(), ink.coverage.height()) / kImageInSpecks, 2);
    const double forDust = ink.hasGrain() ? std::min(strokeWidth, kLimitOnScan) : 0;
    return std::round(
        std::min(kOfDot * strokeWidth * strokeWidth, std::max({kUsualLimit, forSize, forDust})));
}

bool isSpeck(const Border& border, double speckArea) {
    // A hairline has little area too, but it is long.
    // Twice that of a square.
    constexpr double kPerimeterInSides = 8;
    const double longestPerimeter = kPerimeterInSides * std::sqrt(speckArea);
    return std::ssize(border) < longestPerimeter && std::abs(enclosedArea(border)) < speckArea;
}

/// But for those at the places to keep.
void dropSpecks(std::vector<Border>& borders, double speckArea, std::span<const Vec2> kept) {
    std::erase_if(borders, [&](const Border& border) {
        return isSpeck(border, speckArea) && std::ranges::none_of(kept, [&](Vec2 place) {
                   return distance(place, centreOf(border[0].inside)) <
                          kCorrectionReach + 2 * std::sqrt(speckArea);
               });
    });
}

struct Sharpness {
    double blur = 0;
    bool isBilevel = false;
};

/// From the steps in coverage across the edges.
Sharpness sharpnessOf(const std::vector<Border>& borders, const Coverage& coverage) {
    // Odd, so that a regular staircase is sampled at all its phases.
    constexpr std::size_t kStride = 7;
    std::vector<double> steps;
    for (const Border& border : borders) {
        for (std::size_t i = 0; i < border.size(); i += kStride) {
            if (coverage.contains(border[i].outside))
                steps.push_back((coverage[border[i].inside] - coverage[border[i].outside]) / 255.0);
        }
    }
    constexpr double kPeakOfUnitGaussian = 0.4;
    if (steps.empty())
        return {kPeakOfUnitGaussian, true};
    // Edges that run along the pixel grid are crisp in a grey image too, but seldom all of them.
    // The steeper steps are those at right angles to the edge.
    constexpr double kSteepQuantile = 0.7;
    constexpr double kGentleQuantile = 0.05;
    constexpr double kWholeStep = 0.9;
    return {kPeakOfUnitGaussian / quantile(steps, kSteepQuantile),
            quantile(steps, kGentleQuantile) > kWholeStep};
}

EdgeLoop borderPixels(const Border& border) {
    std::vector<Vec2> centres;
    for (const Crack& crack : border)
        centres.push_back(centreOf(crack.inside));
    EdgeLoop loop = samplesAt(centres);
    if (loop.size() > 1 && loop.front().point == loop.back().point)
        loop.pop_back();
    return loop;
}

/// Fills in the loops, to a fraction of a pixel, and what is known about them.
void sampleBorders(const std::vector<Border>& borders, const InkMap& ink,
                   const TraceOptions& options, Edges& edges) {
    const Sharpness sharpness = sharpnessOf(borders, ink.coverage);
    const double blur = edges.blur = sharpness.blur;
    const bool isBilevel = edges.isBilevel = sharpness.isBilevel;
    // A blurred edge holds no detail that closer samples would show.
    constexpr double kSpacingPerBlur = 0.75;
    constexpr double kWidestSpacing = 4;
    edges.spacing = std::clamp(kSpacingPerBlur * blur, 1.0, kWidestSpacing);
    const auto sample = [&](std::size_t i, const PointTest& isCrowded) {
        edges.loops[i] =
            resampledLoop(isBilevel ? pointsAlongStairs(borders[i])
                                    : edgePoints(ink.coverage, borders[i], options.threshold),
                          edges.spacing, isCrowded);
    };
    parallelFor(borders.size(), [&](std::size_t i) { sample(i, nowhere); });
    edges.roughness = std::max(roughnessOf(edges.loops), isBilevel ? kPixelRoughness : 0);
    const std::function isInk = [&](Vec2 point) {
        const Pixel pixel = pixelAt(point);
        return ink.coverage.contains(pixel) && ink.coverage[pixel] > 255 * options.threshold;
    };
    const auto sharpen = [&](std::size_t i, const PointTest& isCrowded) {
        restoreCorners(edges.loops[i], edges, blur, isInk, isCrowded);
    };
    parallelFor(borders.size(), [&](std::size_t i) { sharpen(i, nowhere); });

    // Even spacing cuts across tight bends and a restored tip sticks out. In small print either can
    // make loops cross, and those places then do without both.
    constexpr int kMostRounds = 3;
    // In spacings: as far as a restored tip reaches.
    constexpr double kCrowdedReach = 3.5;
    CrossingLog log(kCrowdedReach * edges.spacing);
    for (int round = 0; round < kMostRounds; ++round) {
        const std::vector<std::size_t> crossed = log.add(selfIntersections(pointsOf(edges.loops)));
        if (crossed.empty())
            break;
        for (const std::size_t i : crossed) {
            const auto isCrowded = [&](Vec2 point) { return log.countNear(i, point) > 0; };
            sample(i, isCrowded);
            sharpen(i, isCrowded);
        }
    }
}

} // namespace

Mask maskAbove(const Grid<std::uint8_t>& coverage, double level) {
    Mask mask(coverage.width(), coverage.height());
    const auto threshold = static_cast<std::uint8_t>(255 * level);
    parallelFor(coverage.height(), [&](std::size_t y) {
        std::ranges::transform(coverage.row(static_cast<int>(y)),
                               mask.row(static_cast<int>(y)).begin(),
                               [threshold](std::uint8_t value) { return value > threshold; });
    });
    return mask;
}

bool nowhere(Vec2) {
    return false;
}

EdgeLoop resampledLoop(const std::vector<Vec2>& points, double spacing,
                       const PointTest& isCrowded) {
    constexpr int kFewest = 6;
    std::vector<double> steps(points.size());
    double whole = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
        whole += steps[i] = distance(points[i], points[i + 1 < points.size() ? i + 1 : 0]);
    const int count = std::max(static_cast<int>(std::lround(whole / spacing)), kFewest);
    EdgeLoop loop;
    loop.reserve(count);
    double passed = 0;
    int next = 0;
    for (std::size_t i = 0; i < points.size(); passed += steps[i++]) {
        const bool isKept = isCrowded(points[i]);
        if (isKept)
            loop.push_back({points[i]});
        for (; next < count && whole * next / count < passed + steps[i]; ++next) {
            if (!isKept)
                loop.push_back({lerp(points[i], points[i + 1 < points.size() ? i + 1 : 0],
                                     (whole * next / count - passed) / steps[i])});
        }
    }
    return loop;
}

double roughnessOf(const std::vector<EdgeLoop>& loops) {
    std::vector<double> wobbles;
    for (const EdgeLoop& loop : loops) {
        for (std::size_t i = 4; i + 4 < loop.size(); i += 5) {
            const Vec2 difference = loop[i - 4].point + loop[i + 4].point + 6 * loop[i].point -
                                    4 * (loop[i - 2].point + loop[i + 2].point);
            wobbles.push_back(
                std::abs(cross(normalized(loop[i + 2].point - loop[i - 2].point), difference)));
        }
    }
    constexpr double kMedianOfUnitNormal = 0.674;
    // The sum of the squares of 1, 4, 6, 4 and 1.
    constexpr double kNoiseGain = 70;
    return quantile(std::move(wobbles), 0.5) / (kMedianOfUnitNormal * std::sqrt(kNoiseGain));
}

std::vector<std::vector<Vec2>> pointsOf(std::span<const EdgeLoop> loops) {
    std::vector<std::vector<Vec2>> points(loops.size());
    parallelFor(loops.size(), [&](std::size_t i) {
        points[i].resize(loops[i].size());
        std::ranges::transform(loops[i], points[i].begin(), &Sample::point);
    });
    return points;
}

Edges extractEdges(const InkMap& ink, const TraceOptions& options, bool isPixelArt) {
    const bool isSubpixel = options.edge == EdgeModel::Subpixel;
    std::vector<Border> borders = findBorders(maskAbove(ink.coverage, options.threshold));
    Edges edges{
        .roughness = kPixelRoughness, .strokeWidth = strokeWidthOf(borders), .isBilevel = true};
    const bool isCubic = isSubpixel && options.method == TraceMethod::Cubic;
    if (isPixelArt && isCubic && !options.tolerance) {
        edges.isPixelArt = true;
        edges.speckArea = options.speckArea.value_or(0);
        dropSpecks(borders, edges.speckArea, options.restored);
        for (const Border& border : borders)
            edges.loops.push_back(samplesAt(pixelCorners(border)));
        return edges;
    }
    // The papers' measure takes in every border pixel of a clean image.
    edges.speckArea = options.speckArea.value_or(
        isSubpixel || ink.hasGrain() ? usualSpeckArea(edges.strokeWidth, ink) : 0);
    dropSpecks(borders, edges.speckArea, options.restored);
    edges.loops.resize(borders.size());
    if (!isSubpixel) {
        std::ranges::transform(borders, edges.loops.begin(), borderPixels);
        return edges;
    }

    sampleBorders(borders, ink, options, edges);
    return edges;
}

} // namespace tawami::trace_detail
