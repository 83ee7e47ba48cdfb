#include "core/edit/fairing.h"

#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/measure.h"
#include "core/geometry/sampling.h"

#include <ranges>

namespace tawami {

namespace {

/// Gives each node of `fitted` the time at the same share of the original's length.
void copyPace(const Contour& original, Contour& fitted) {
    if (!std::ranges::all_of(original.segments,
                             [](const Segment& s) { return s.times.has_value(); }))
        return;
    const MeasuredLine line(original);
    const double scale = line.length() / std::max(arcLength(fitted), kDistanceEpsilon);
    double passed = 0;
    double time = original.segments.front().times.value_or(TimeSpan{}).start;
    for (Segment& segment : fitted.segments) {
        passed += scale * arcLength(segment.curve);
        const auto [source, u] =
            line.placeAt(&segment == &fitted.segments.back() ? kInfinity : passed);
        const TimeSpan span = original.segments[source].times.value_or(TimeSpan{});
        const double end = std::lerp(span.start, span.end, u);
        segment.times = TimeSpan{std::exchange(time, end), end};
    }
}

Contour fittedIfShorter(const Contour& run, double tolerance) {
    constexpr double kFlatteningShare = 0.05;
    std::vector<Vec2> points = flattened(run, kFlatteningShare * tolerance);
    if (run.closed && points.size() > 1)
        points.pop_back();
    Contour fitted =
        fitCurves(points, run.closed, {.tolerance = (1 - kFlatteningShare) * tolerance});
    if (fitted.segments.size() >= run.segments.size())
        return run;
    if (!run.closed)
        fitted.segments.front().startsAtCorner = run.segments.front().startsAtCorner;
    copyPace(run, fitted);
    return fitted;
}

/// Turns the handle at the curve's start into `direction`, which a neighbour also has.
Bezier withStartDirection(const Bezier& original, Vec2 direction) {
    constexpr double kSameDirection = 1e-9;
    if (std::abs(angleBetween(startTangent(original), direction)) < kSameDirection)
        return original;
    Bezier curve = elevated(original, 3);
    curve.setPoint(1, curve.start() + distance(curve.start(), curve.point(1)) * direction);
    return curve;
}

} // namespace

bool canHarmonise(const Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    if (!before || !isSmooth(contour, node))
        return false;
    const Bezier& arriving = contour.segments[*before].curve;
    const Bezier& leaving = contour.segments[node].curve;
    // Below this a side counts as straight, and the node would slide right up to a handle.
    constexpr double kLeastRatio = 1e-4;
    const double in = curvatureAt(arriving, 1);
    const double out = curvatureAt(leaving, 0);
    return arriving.hasPositiveWeights() && leaving.hasPositiveWeights() &&
           in * out > kLeastRatio * std::max(in * in, out * out);
}

void harmonise(Contour& contour, const std::set<std::size_t>& nodes) {
    // One pass settles cubics. A quadratic's curvature depends on both of its nodes.
    constexpr int kPasses = 30;
    constexpr double kSettled = 1e-9;
    for (int pass = 0; pass < kPasses; ++pass) {
        bool hasMoved = false;
        for (const std::size_t node : nodes) {
            const auto before = contour.segmentBefore(node);
            if (!before || !canHarmonise(contour, node))
                continue;
            Bezier& arriving = contour.segments[*before].curve;
            Bezier& leaving = contour.segments[node].curve;
            const double ratio = curvatureAt(arriving, 1) / curvatureAt(leaving, 0);
            if (std::abs(ratio - 1) < kSettled)
                continue;
            // Curvature falls with the square of the handle's length.
            const Vec2 back = arriving.point(arriving.degree() - 1);
            const double in = std::sqrt(ratio) * distance(back, leaving.start());
            const double out = distance(leaving.start(), leaving.point(1));
            const Vec2 position = lerp(back, leaving.point(1), in / (in + out));
            arriving.setEnd(position);
            leaving.setStart(position);
            hasMoved = true;
        }
        if (!hasMoved)
            return;
    }
}

void insertExtremes(Contour& contour, const std::set<std::size_t>& segments) {
    // An extreme that is nearer to a node, as a share of the segment, is that node but for
    // rounding.
    constexpr double kClearance = 0.01;
    for (const std::size_t segment : segments | std::views::reverse) {
        const Bezier curve = contour.segments[segment].curve;
        const Rect box = bounds(curve);
        std::set<double, std::greater<>> places;
        for (const Vec2 axis : {Vec2{1, 0}, Vec2{0, 1}}) {
            if (dot(box.size(), axis) > kDistanceEpsilon)
                std::ranges::copy(extrema(curve, axis), std::inserter(places, places.end()));
        }
        double rest = 1;
        for (const double u : places) {
            const Vec2 point = pointAt(curve, u);
            if (std::min(distance(point, curve.start()), distance(point, pointAt(curve, rest))) >
                kClearance * length(box.size()))
                insertNode(contour, segment, u / std::exchange(rest, u));
        }
    }
}

Contour withFewerNodes(const Contour& contour, const std::set<std::size_t>& segments,
                       double tolerance) {
    const std::size_t count = contour.segments.size();
    if (segments.size() == count)
        return fittedIfShorter(contour, tolerance);
    // Start where no run is cut in two.
    std::size_t first = 0;
    while (contour.closed && segments.contains(first) &&
           segments.contains((first + count - 1) % count))
        ++first;
    Contour result{.closed = contour.closed};
    for (std::size_t i = 0; i < count;) {
        const std::size_t start = (first + i) % count;
        Contour run;
        for (; i < count && segments.contains((first + i) % count); ++i)
            run.segments.push_back(contour.segments[(first + i) % count]);
        if (run.segments.empty()) {
            result.segments.push_back(contour.segments[start]);
            ++i;
            continue;
        }
        Contour fitted = fittedIfShorter(run, tolerance);
        Bezier& front = fitted.segments.front().curve;
        Bezier& back = fitted.segments.back().curve;
        if (isSmooth(contour, start))
            front = withStartDirection(front, startTangent(run.segments.front().curve));
        if (isSmooth(contour, (start + run.segments.size()) % contour.nodeCount()))
            back = reversed(
                withStartDirection(reversed(back), -endTangent(run.segments.back().curve)));
        std::ranges::move(fitted.segments, std::back_inserter(result.segments));
    }
    return result;
}

} // namespace tawami
