#include "core/trace/trace.h"

#include "core/base/parallel.h"
#include "core/fit/fit_track.h"
#include "core/fit/free_knot_spline.h"
#include "core/fit/hermite_fit.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/trace/detail/crossing_log.h"
#include "core/trace/detail/edges.h"
#include "core/trace/detail/polish.h"
#include "core/trace/detail/stages.h"

#include <atomic>
#include <numeric>

namespace tawami {

namespace {

/// Calls `fit(i)` for each of the listed loops, the longest first so that the cores finish
/// together.
void fitEach(const std::vector<trace_detail::EdgeLoop>& loops, std::vector<std::size_t> which,
             const Progress& progress, const std::function<void(std::size_t)>& fit) {
    std::ranges::sort(which, std::greater(), [&](std::size_t i) { return loops[i].size(); });
    double total = 0;
    for (const std::size_t i : which)
        total += std::ssize(loops[i]);
    std::atomic<std::size_t> taken = 0;
    std::atomic<std::size_t> done = 0;
    parallelFor(which.size(), [&](std::size_t) {
        const std::size_t i = which[taken++];
        fit(i);
        progress.report(static_cast<double>(done += loops[i].size()) / total);
    });
}

std::vector<std::size_t> allIndices(std::size_t count) {
    std::vector<std::size_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

/// Where outlines cross, the tolerance is tightened and they are mended. Fitting a long contour
/// afresh would only make new crossings elsewhere.
Path fitWithoutCrossings(const std::vector<trace_detail::EdgeLoop>& loops,
                         const FitOptions& options, int rounds, const Progress& progress) {
    Path path{std::vector<Contour>(loops.size())};
    std::vector<TrackFit> fits(loops.size());
    fitEach(loops, allIndices(loops.size()), progress, [&](std::size_t i) {
        const Track track(samplesToFit(loops[i], true, options), true);
        fits[i] = TrackFit(track, options);
        path.contours[i] = fits[i].contour(track);
    });
    // How far round a crossing the samples lose slack.
    constexpr double kReachInPixels = 2;
    constexpr double kReachInTolerances = 3;
    trace_detail::CrossingLog log(kReachInPixels + kReachInTolerances * options.tolerance);
    const auto mend = [&](std::size_t i) {
        constexpr float kLeastSlack = 0.02F;
        std::vector<Sample> samples = samplesToFit(loops[i], true, options);
        for (Sample& sample : samples)
            sample.slack =
                std::max(std::ldexp(sample.slack, -log.countNear(i, sample.point)), kLeastSlack);
        const Track track(std::move(samples), true);
        fits[i].mend(track, options);
        path.contours[i] = fits[i].contour(track);
    };
    // The two sides of a hairline may be only 0.04 pixels apart.
    constexpr double kPrecision = 0.005;
    for (int round = 0; round < rounds; ++round) {
        const std::vector<std::size_t> crossed = log.add(selfIntersections(path, kPrecision));
        if (crossed.empty())
            break;
        fitEach(loops, crossed, {progress.stop}, mend);
    }
    return path;
}

/// A heuristic, set on glyphs whose true outlines are known.
double usualTolerance(const trace_detail::Edges& edges, int longerSide) {
    constexpr double kInSpacings = 0.4;
    constexpr double kInRoughnesses = 1.7;
    // Small print looks rough only because it is small, and must not be smoothed away.
    constexpr double kOfStrokeWidth = 0.2;
    constexpr double kFinestOnGrey = 0.3;
    constexpr double kFinestOnBilevel = 0.6;
    // An icon is shown far larger than it is, and so is its error.
    constexpr double kOfIcon = 1 / 200.0;
    constexpr double kFinestOnIcon = 0.12;
    const double tolerance =
        std::min(kInSpacings * edges.spacing + kInRoughnesses * edges.roughness,
                 std::max(kOfStrokeWidth * edges.strokeWidth,
                          edges.isBilevel ? kFinestOnBilevel : kFinestOnGrey));
    return edges.isBilevel ? tolerance
                           : std::min(tolerance, std::max(kOfIcon * longerSide, kFinestOnIcon));
}

/// A little above the samples' own scatter, which a spline should not follow.
double usualMeanSquaredError(const trace_detail::Edges& edges, EdgeModel model) {
    // Rounding to whole pixels alone leaves 1/12.
    constexpr double kOnPixelCentres = 0.1;
    constexpr double kInSquaredSpacings = 0.02;
    return model == EdgeModel::PixelCentres ? kOnPixelCentres
                                            : kInSquaredSpacings * edges.spacing * edges.spacing +
                                                  edges.roughness * edges.roughness;
}

/// Fills in everything of `result` but its shape.
trace_detail::Edges findEdges(const GreyImage& image, const TraceOptions& options, Trace& result,
                              const Progress& progress) {
    result.used = options;
    const Rect area = trace_detail::cropArea(image, options.crop);
    auto ink = trace_detail::inkToTrace(image, options, progress);
    if (!ink)
        return {};
    result.isLightOnDark = ink->isLightOnDark;
    result.ruleCount = ink->ruleCount;
    trace_detail::Edges edges =
        trace_detail::extractEdges(std::move(*ink), trace_detail::withinCrop(options, area));

    for (trace_detail::EdgeLoop& loop : edges.loops) {
        for (Sample& sample : loop)
            sample.point += area.min;
    }
    result.contours = trace_detail::pointsOf(edges.loops);
    for (const std::vector<Vec2>& contour : result.contours)
        result.inkShare += signedArea(contour) / (area.width() * area.height());

    const double tolerance = usualTolerance(edges, std::max(image.width(), image.height()));
    const double meanSquaredError = usualMeanSquaredError(edges, options.edge);
    const auto inHundredths = [](double value) { return std::round(100 * value) / 100; };
    result.used.tolerance = options.tolerance.value_or(inHundredths(tolerance));
    result.used.meanSquaredError =
        options.meanSquaredError.value_or(inHundredths(meanSquaredError));
    result.used.speckArea = edges.speckArea;
    return edges;
}

} // namespace

Trace trace(const GreyImage& image, const TraceOptions& options, const Progress& progress) {
    constexpr double kFindingShare = 0.3;
    Trace result;
    const trace_detail::Edges edges =
        findEdges(image, options, result, progress.part(0, kFindingShare));
    const Progress fitting = progress.part(kFindingShare, 1);
    fitting.report(0);
    if (edges.isPixelArt) {
        Path path;
        std::ranges::transform(result.contours, std::back_inserter(path.contours), polygon);
        result.shape = std::move(path);
    } else if (options.method == TraceMethod::BSpline) {
        result.shape = fitFreeKnotSplines(result.contours, result.used.meanSquaredError.value_or(0),
                                          KnotSearch::Full, fitting);
    } else if (options.method == TraceMethod::Hermite) {
        // Of their spacing: how exactly the samples of a clean edge are placed.
        constexpr double kResolution = 0.15;
        Path path{std::vector<Contour>(edges.loops.size())};
        fitEach(edges.loops, allIndices(edges.loops.size()), fitting, [&](std::size_t i) {
            path.contours[i] =
                fitHermite(result.contours[i], true,
                           {.resolution = kResolution * edges.spacing + edges.roughness});
        });
        result.shape = std::move(path);
    } else {
        FitOptions fit{CurveFamily::Conic, result.used.tolerance.value_or(0)};
        if (options.method == TraceMethod::Cubic)
            fit = trace_detail::cubicTraceFit(fit.tolerance);
        // Border pixels double back along hairlines, so their outline has to touch itself.
        constexpr int kMendingRounds = 6;
        const int rounds = options.edge == EdgeModel::Subpixel ? kMendingRounds : 0;
        Path path = fitWithoutCrossings(edges.loops, fit, rounds, fitting);
        if (options.method == TraceMethod::Cubic && options.edge == EdgeModel::Subpixel)
            path = trace_detail::polished(
                std::move(path), edges,
                {fit.tolerance, options.tolerance.has_value(), options.nodes});
        result.shape = std::move(path);
    }
    return result;
}

Trace findContours(const GreyImage& image, const TraceOptions& options) {
    Trace result;
    findEdges(image, options, result, {});
    return result;
}

TraceErrors measureErrors(std::span<const std::vector<Vec2>> contours, const Path& outline) {
    CurveIndex index;
    index.set(0, outline);
    TraceErrors errors{std::vector<std::vector<float>>(contours.size())};
    parallelFor(contours.size(), [&](std::size_t i) {
        for (const Vec2 point : contours[i])
            errors.distances[i].push_back(
                static_cast<float>(index.nearest(point).value_or(CurveIndex::Hit{}).distance));
    });
    double count = 0;
    for (const std::vector<float>& distances : errors.distances) {
        for (const double error : distances) {
            errors.largest = std::max(errors.largest, error);
            errors.mean += (error - errors.mean) / ++count;
        }
    }
    return errors;
}

} // namespace tawami
