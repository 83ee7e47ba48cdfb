#include "core/trace/trace.h"

#include "core/fit/detail/fit_track.h"
#include "core/fit/free_knot_spline.h"
#include "core/fit/hermite_fit.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/intersections.h"
#include "core/numeric/parallel.h"
#include "core/trace/detail/edges.h"

#include <atomic>
#include <numeric>
#include <set>

namespace tawami {

namespace {

/// A segment is worth adding where it removes two squared tolerances of error.
constexpr double kTraceFidelity = 0.5;

/// The whole pixels of the image that the crop touches.
Rect cropArea(const GreyImage& image, const std::optional<Rect>& crop) {
    const Rect whole{{}, {1.0 * image.width(), 1.0 * image.height()}};
    return crop ? crop->roundedOut().intersected(whole) : whole;
}

GreyImage cropped(const GreyImage& image, const Rect& area) {
    GreyImage part(static_cast<int>(area.width()), static_cast<int>(area.height()));
    for (int y = 0; y < part.height(); ++y) {
        std::ranges::copy(image.row(y + static_cast<int>(area.min.y))
                              .subspan(static_cast<int>(area.min.x), part.width()),
                          part.row(y).begin());
    }
    return part;
}

/// Calls `fit(i)` for each of the listed loops, the longest first so that the cores finish
/// together.
void fitEach(const std::vector<detail::EdgeLoop>& loops, std::vector<std::size_t> which,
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

/// The samples to fit. Their slack halves for each crossing nearby.
detail::Track trackOf(const detail::EdgeLoop& loop, std::span<const Vec2> crossings,
                      const FitOptions& options) {
    std::vector<detail::Sample> samples = detail::densified(loop, true, options.tolerance);
    // Thinning uses up some of the tolerance, which matters only for the very fewest segments.
    if (options.fidelity > 0)
        samples = detail::thinned(samples, options.tolerance);
    const double reach = 2 + 3 * options.tolerance;
    for (const Vec2 crossing : crossings) {
        for (detail::Sample& sample : samples) {
            if (squaredLength(sample.point - crossing) < reach * reach)
                sample.slack = std::max(sample.slack / 2, 0.02F);
        }
    }
    return {std::move(samples), true};
}

/// Where outlines cross, the tolerance is tightened and they are mended. Fitting a long contour
/// afresh would only make new crossings elsewhere.
Path fitWithoutCrossings(const std::vector<detail::EdgeLoop>& loops, const FitOptions& options,
                         int rounds, const Progress& progress) {
    Path path{std::vector<Contour>(loops.size())};
    std::vector<detail::Chain> chains(loops.size());
    std::vector<std::vector<Vec2>> crossings(loops.size());
    const auto fit = [&](std::size_t i) {
        const detail::Track track = trackOf(loops[i], crossings[i], options);
        chains[i] = crossings[i].empty() ? detail::fitChain(track, options)
                                         : detail::mendChain(std::move(chains[i]), track, options);
        path.contours[i] = detail::contourOf(chains[i], track);
    };
    fitEach(loops, allIndices(loops.size()), progress, fit);
    for (int round = 0; round < rounds; ++round) {
        std::set<std::size_t> crossed;
        for (const Intersection& crossing : selfIntersections(path, 0.05)) {
            for (const std::size_t i : std::set{crossing.firstContour, crossing.secondContour}) {
                crossed.insert(i);
                crossings[i].push_back(crossing.point);
            }
        }
        if (crossed.empty())
            break;
        fitEach(loops, {crossed.begin(), crossed.end()}, {progress.stop}, fit);
    }
    return path;
}

/// Fills in everything of `result` but its shape.
detail::Edges findEdges(const GreyImage& image, const TraceOptions& options, Trace& result) {
    result.used = options;
    const Rect area = cropArea(image, options.crop);
    auto ink = options.crop ? findInk(cropped(image, area), options.invert)
                            : findInk(image, options.invert);
    if (!ink)
        return {};
    result.isLightOnDark = ink->isLightOnDark;
    detail::Edges edges = detail::extractEdges(std::move(*ink), options);
    result.contours.resize(edges.loops.size());
    parallelFor(edges.loops.size(), [&](std::size_t i) {
        result.contours[i].reserve(edges.loops[i].size());
        for (detail::Sample& sample : edges.loops[i])
            result.contours[i].push_back(sample.point += area.min);
    });

    // Small print looks rough only because it is small, and must not be smoothed away.
    const double finest = edges.isBilevel ? 0.6 : 0.3;
    const double tolerance = std::min(0.4 * edges.spacing + 1.7 * edges.roughness,
                                      std::max(0.2 * edges.strokeWidth, finest));
    const double meanSquaredError =
        options.edge == EdgeModel::PixelCentres
            ? 0.1
            : 0.02 * edges.spacing * edges.spacing + edges.roughness * edges.roughness;
    const auto inHundredths = [](double value) { return std::round(100 * value) / 100; };
    result.used.tolerance = options.tolerance.value_or(inHundredths(tolerance));
    result.used.meanSquaredError =
        options.meanSquaredError.value_or(inHundredths(meanSquaredError));
    result.used.speckArea = edges.speckArea;
    return edges;
}

} // namespace

Trace trace(const GreyImage& image, const TraceOptions& options, const Progress& progress) {
    Trace result;
    const detail::Edges edges = findEdges(image, options, result);
    progress.report(0);
    if (options.method == TraceMethod::BSpline) {
        result.shape = fitFreeKnotSplines(result.contours, result.used.meanSquaredError.value_or(0),
                                          KnotSearch::Full, progress);
    } else if (options.method == TraceMethod::Hermite) {
        Path path{std::vector<Contour>(edges.loops.size())};
        fitEach(edges.loops, allIndices(edges.loops.size()), progress, [&](std::size_t i) {
            path.contours[i] = fitHermite(result.contours[i], true,
                                          {.resolution = 0.15 * edges.spacing + edges.roughness});
        });
        result.shape = std::move(path);
    } else {
        FitOptions fit{CurveFamily::Conic, result.used.tolerance.value_or(0)};
        if (options.method == TraceMethod::Cubic)
            fit = {CurveFamily::Cubic, fit.tolerance, kTraceFidelity};
        // Border pixels double back along hairlines, so their outline has to touch itself.
        const int rounds = options.edge == EdgeModel::Subpixel ? 6 : 0;
        result.shape = fitWithoutCrossings(edges.loops, fit, rounds, progress);
    }
    return result;
}

Trace findContours(const GreyImage& image, const TraceOptions& options) {
    Trace result;
    findEdges(image, options, result);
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
