#include "core/trace/trace.h"

#include "core/base/parallel.h"
#include "core/fit/fit_track.h"
#include "core/fit/free_knot_spline.h"
#include "core/fit/hermite_fit.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/raster/drawing.h"
#include "core/trace/detail/crossing_log.h"
#include "core/trace/detail/edges.h"
#include "core/trace/detail/pixel_art.h"
#include "core/trace/detail/polish.h"
#include "core/trace/detail/stages.h"
#include "core/trace/detail/traced_ink.h"
#include "core/trace/outline_trace.h"

#include <atomic>
#include <numeric>
#include <ranges>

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

/// Fills in everything of `result` but its shape and its check.
trace_detail::Edges findEdges(const trace_detail::TracedInk& ink, int longerSide, Trace& result) {
    result.survey = ink.survey;
    if (!ink.map)
        return {};
    result.isLightOnDark = ink.map->isLightOnDark;
    result.ruleCount = ink.map->ruleCount;
    result.isLineArt = ink.isLineArt;
    trace_detail::Edges edges =
        trace_detail::extractEdges(*ink.map, ink.options, ink.survey.kind == ImageKind::PixelArt);
    const double scale = ink.frame.scale();
    const double tolerance = usualTolerance(edges, static_cast<int>(longerSide / scale));
    const double meanSquaredError = usualMeanSquaredError(edges, ink.options.edge);
    const auto inHundredths = [](double value) { return std::round(100 * value) / 100; };
    TraceOptions& used = result.used;
    used.tolerance = used.tolerance.value_or(inHundredths(scale * tolerance));
    used.meanSquaredError =
        used.meanSquaredError.value_or(inHundredths(scale * scale * meanSquaredError));
    used.speckArea = used.speckArea.value_or(std::round(scale * scale * edges.speckArea));

    result.contours = trace_detail::pointsOf(edges.loops);
    for (std::vector<Vec2>& contour : result.contours) {
        result.inkShare +=
            signedArea(contour) / static_cast<double>(ink.map->coverage.values().size());
        for (Vec2& point : contour)
            point = ink.frame.toImage.map(point);
    }
    return edges;
}

/// `options` have every choice filled in.
std::variant<Path, SplinePath> fittedShape(const trace_detail::Edges& edges,
                                           const TraceOptions& options, const Progress& fitting) {
    if (edges.isPixelArt) {
        Path path;
        std::ranges::transform(trace_detail::pointsOf(edges.loops),
                               std::back_inserter(path.contours), polygon);
        return path;
    }
    if (options.method == TraceMethod::BSpline)
        return fitFreeKnotSplines(trace_detail::pointsOf(edges.loops),
                                  options.meanSquaredError.value_or(0), KnotSearch::Full, fitting);
    if (options.method == TraceMethod::Hermite) {
        // Of their spacing: how exactly the samples of a clean edge are placed.
        constexpr double kResolution = 0.15;
        const std::vector<std::vector<Vec2>> loops = trace_detail::pointsOf(edges.loops);
        Path path{std::vector<Contour>(loops.size())};
        fitEach(edges.loops, allIndices(loops.size()), fitting, [&](std::size_t i) {
            path.contours[i] = fitHermite(
                loops[i], true, {.resolution = kResolution * edges.spacing + edges.roughness});
        });
        return path;
    }
    FitOptions fit{CurveFamily::Conic, options.tolerance.value_or(0)};
    if (options.method == TraceMethod::Cubic)
        fit = trace_detail::cubicTraceFit(fit.tolerance);
    // Border pixels double back along hairlines, so their outline has to touch itself.
    constexpr int kMendingRounds = 6;
    const bool isSubpixel = options.edge == EdgeModel::Subpixel;
    return fitWithoutCrossings(edges.loops, fit, isSubpixel ? kMendingRounds : 0, fitting);
}

bool leavesNothing(const ImageView& image, const TraceOptions& options) {
    const Rect area = trace_detail::cropArea(image, options.crop);
    return area.width() == 0 || area.height() == 0;
}

} // namespace

OutlineTrace traceOutline(const ImageView& image, const TraceOptions& options,
                          const Progress& progress) {
    constexpr double kFindingShare = 0.3;
    OutlineTrace result{{.used = options}};
    if (leavesNothing(image, options))
        return result;
    trace_detail::TracedInk ink(image, options, progress.part(0, kFindingShare));
    trace_detail::Edges edges = findEdges(ink, image.longerSide(), result);
    const Progress fitting = progress.part(kFindingShare, 1);
    fitting.report(0);
    const TraceOptions used = ink.frame.within(result.used);
    const auto drafting =
        trace_detail::Drafting::of(used, result.survey, used.tolerance.value_or(0));
    for (Sample& sample : edges.loops | std::views::join)
        sample.point = drafting.toLevel.map(sample.point);
    result.shape = fittedShape(edges, used, fitting);
    if (used.method == TraceMethod::Cubic && used.edge == EdgeModel::Subpixel && !edges.isPixelArt)
        std::tie(result.shape, result.construction) =
            trace_detail::polished(std::get<Path>(std::move(result.shape)), edges,
                                   {drafting.tolerance, options.tolerance.has_value(), used.nodes,
                                    drafting.isExact, drafting.isOnPaper},
                                   {progress.stop});
    else if (edges.isPixelArt && !options.isFree)
        result.construction = trace_detail::constructionOfPixels(std::get<Path>(result.shape));
    const Affine fromLevel = Affine::rotation(-used.straightening);
    result.construction = transformed(result.construction, ink.frame.toImage * fromLevel);
    std::visit(
        [&](auto& shape) {
            shape = transformed(std::move(shape), fromLevel);
            if (ink.map) {
                // The ink has served, and a page's worth of fresh memory is slow to come by.
                Mask& drawing = ink.map->coverage;
                std::ranges::fill(drawing.values(), 0);
                if constexpr (std::is_same_v<decltype(shape), Path&>)
                    drawFill(drawing, shape, 1);
                else
                    drawFill(drawing, toPath(shape), 1);
                result.check = ink.check(drawing, edges.speckArea);
            }
            shape = transformed(std::move(shape), ink.frame.toImage);
        },
        result.shape);
    return result;
}

Trace trace(const GreyImage& image, const TraceOptions& options, const Progress& progress) {
    OutlineTrace result = traceOutline({&image}, options, progress);
    return std::move(static_cast<Trace&>(result));
}

Trace findContours(const GreyImage& image, const TraceOptions& options) {
    Trace result{.used = options};
    if (!leavesNothing({&image}, options))
        findEdges(trace_detail::TracedInk({&image}, options, {}),
                  std::max(image.width(), image.height()), result);
    return result;
}

std::optional<GreyImage> artworkInOneInk(const ImageView& image) {
    if (const ImageSurvey survey = SurveyedImage(image).survey();
        !survey.hasSeveralTones || survey.kind != ImageKind::Artwork)
        return std::nullopt;
    const trace_detail::TracedInk ink(image, {.invert = true, .imageKind = ImageKind::Artwork}, {});
    return ink.map && ink.isFromColours() ? std::optional(ink.map->coverage) : std::nullopt;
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
