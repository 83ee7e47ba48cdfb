#include "core/stroke/stroke_fit.h"

#include "core/fit/fit_track.h"
#include "core/geometry/curve_index.h"
#include "core/numeric/statistics.h"

#include <ranges>

namespace tawami {

namespace {

/// A fast stroke's samples are far apart, and its curve must be free to bulge between them.
constexpr float kGapSlack = 1.47F;

/// A hand that turns less sharply than this has not made a corner.
constexpr double kHandCornerAngle = radiansFromDegrees(40);

/// Whether the pen leaves a sample in quite another direction than it came.
bool turnsSharplyAt(std::span<const PenSample> samples, std::size_t at, double tolerance) {
    // In tolerances: far enough to see past a tremor.
    constexpr double kReach = 8;
    constexpr double kSharp = radiansFromDegrees(75);
    // A pen that takes more samples to get that far is dawdling, and its direction says little.
    constexpr std::size_t kMostSamples = 8;
    const Vec2 here = samples[at].point;
    const auto armAmong = [&](auto others) -> std::optional<Vec2> {
        for (const PenSample& other : others | std::views::take(kMostSamples)) {
            if (distance(other.point, here) > kReach * tolerance)
                return other.point - here;
        }
        return std::nullopt;
    };
    const auto behind = armAmong(samples.first(at) | std::views::reverse);
    const auto ahead = armAmong(samples.subspan(at + 1));
    return behind && ahead && std::abs(angleBetween(-*behind, *ahead)) > kSharp;
}

/// Adds samples during long waits, when nothing else would keep the curve in its place. A pen
/// that waits and then turns sharply has made a corner.
std::vector<Sample> timedSamples(const PenStroke& stroke, double tolerance) {
    constexpr double kLongWait = 4;
    // Above the median, since samples that arrive in bursts have next to no interval.
    constexpr double kUsualQuantile = 0.75;
    // The added samples are guesses, so they hardly steer the fit.
    constexpr float kGuessWeight = 0.1F;
    const std::vector<double> times = orderedTimes(stroke, tolerance);
    std::vector<double> intervals;
    for (std::size_t i = 1; i < times.size(); ++i)
        intervals.push_back(times[i] - times[i - 1]);
    const double longWait = kLongWait * quantile(intervals, kUsualQuantile);
    std::vector<Sample> samples;
    for (std::size_t i = 0; i < times.size(); ++i) {
        for (const double t : {0.25, 0.5, 0.75}) {
            if (i > 0 && intervals[i - 1] > longWait)
                samples.push_back({lerp(stroke.samples[i - 1].point, stroke.samples[i].point, t),
                                   std::lerp(times[i - 1], times[i], t), kGuessWeight, kGapSlack});
        }
        const bool waits = i < intervals.size() && intervals[i] > longWait;
        samples.push_back({.point = stroke.samples[i].point,
                           .time = times[i],
                           .isCorner = waits && turnsSharplyAt(stroke.samples, i, tolerance)});
    }
    return samples;
}

std::vector<Vec2> pointsOf(const PenStroke& stroke) {
    std::vector<Vec2> points;
    points.reserve(stroke.samples.size());
    for (const PenSample& sample : stroke.samples)
        points.push_back(sample.point);
    return points;
}

/// Devices smooth what they report, so their samples never look like pure noise about a curve.
double resolutionOf(std::span<const Vec2> points) {
    constexpr double kShareOfSize = 0.0015;
    constexpr double kRoundingError = 0.3;
    constexpr double kCoarsest = 0.5;
    Rect box;
    bool isRounded = true;
    for (const Vec2 point : points) {
        box.include(point);
        isRounded = isRounded && point == Vec2{std::round(point.x), std::round(point.y)};
    }
    return std::max(std::min(kShareOfSize * length(box.size()), kCoarsest),
                    isRounded ? kRoundingError : 0);
}

} // namespace

Contour fitStroke(const PenStroke& stroke, const StrokeOptions& options) {
    const std::vector<Vec2> points = pointsOf(stroke);
    if (options.method == StrokeMethod::Hermite)
        return fitHermite(points, false, {options.criterion, resolutionOf(points)});
    const bool timed = isTimed(options.method);
    const bool isConic =
        options.method == StrokeMethod::Conic || options.method == StrokeMethod::TimedConic;
    std::vector<Sample> samples =
        timed ? timedSamples(stroke, options.tolerance) : samplesAt(points);
    // The fitter would make a dot of more samples into a tiny squiggle.
    if (std::ranges::all_of(points, [&](Vec2 point) { return point == points.front(); }) &&
        samples.size() > 2)
        samples.erase(samples.begin() + 1, samples.end() - 1);
    return fitTrack(
        {densified(samples, false, options.tolerance, kGapSlack), false, timed, kGapSlack},
        {isConic ? CurveFamily::Conic : CurveFamily::Cubic, options.tolerance, 0,
         kHandCornerAngle});
}

PathLocation locationAtTime(const Contour& contour, double time) {
    const auto timesOf = [](const Segment& segment) { return segment.times.value_or(TimeSpan{}); };
    const auto found =
        std::partition_point(contour.segments.begin(), contour.segments.end() - 1,
                             [&](const Segment& segment) { return timesOf(segment).end < time; });
    const auto [start, end] = timesOf(*found);
    return {0, static_cast<std::size_t>(found - contour.segments.begin()),
            end > start ? std::clamp((time - start) / (end - start), 0.0, 1.0) : 1};
}

bool hasTimes(const Contour& contour) {
    double latest = -kInfinity;
    return std::ranges::all_of(contour.segments, [&](const Segment& segment) {
        return segment.times && segment.times->start >= std::exchange(latest, segment.times->end) &&
               segment.times->start <= latest;
    });
}

void StrokeFigures::include(const StrokeFigures& other) {
    shapeError = std::max(shapeError, other.shapeError);
    timedError = std::max(timedError, other.timedError);
    sampleNumbers += other.sampleNumbers;
    curveNumbers += other.curveNumbers;
}

StrokeFigures measureStroke(const PenStroke& stroke, const Path& curve, double tolerance) {
    const bool timed = curve.contours.size() == 1 && hasTimes(curve.contours.front());
    const std::size_t perPoint = timed ? 3 : 2;
    StrokeFigures figures{.sampleNumbers = perPoint * stroke.samples.size(),
                          .curveNumbers = perPoint};
    forEachSegment(curve, [&](const Bezier& segment, std::size_t, std::size_t) {
        figures.curveNumbers += (segment.isRational() ? 3 : 2) * segment.degree() + (timed ? 1 : 0);
    });
    CurveIndex index;
    index.set(0, curve);
    const std::vector<double> times = orderedTimes(stroke, tolerance);
    for (std::size_t i = 0; i < times.size(); ++i) {
        const Vec2 point = stroke.samples[i].point;
        figures.shapeError =
            std::max(figures.shapeError, index.nearest(point).value_or(CurveIndex::Hit{}).distance);
        if (timed)
            figures.timedError = std::max(
                figures.timedError.value_or(0),
                distance(point, pointAt(curve, locationAtTime(curve.contours.front(), times[i]))));
    }
    return figures;
}

} // namespace tawami
