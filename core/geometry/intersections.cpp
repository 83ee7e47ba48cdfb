#include "core/geometry/intersections.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"

namespace tawami {

namespace {

struct FiledSegment {
    Rect box;
    const Bezier* curve = nullptr;
    std::size_t contour = 0;
};

/// A stretch of a polyline that never turns back, and so cannot cross itself.
struct FiledRun {
    Rect box;
    std::span<const Vec2> points;
    std::size_t contour = 0;
};

void appendRuns(std::span<const Vec2> points, std::size_t contour, std::vector<FiledRun>& runs) {
    constexpr std::size_t kMostPoints = 32;
    while (points.size() > 1) {
        const Vec2 heading = points[1] - points[0];
        Rect box = Rect::spanning(points[0], points[1]);
        std::size_t count = 2;
        while (count < std::min(points.size(), kMostPoints) &&
               dot(points[count] - points[count - 1], heading) > 0)
            box.include(points[count++]);
        runs.push_back({box, points.first(count), contour});
        points = points.subspan(count - 1);
    }
}

/// Sweeps down the parts, and asks `crossingOf` about each two whose boxes touch.
template <class Part, class CrossingOf>
std::vector<Intersection> crossingsAmong(std::vector<Part> parts, const CrossingOf& crossingOf) {
    std::ranges::stable_sort(parts, {}, [](const Part& part) { return part.box.min.y; });
    std::vector<std::vector<Intersection>> foundFrom(parts.size());
    parallelFor(parts.size(), [&](std::size_t i) {
        const Part& a = parts[i];
        for (const Part& b : std::span(parts).subspan(i + 1)) {
            if (b.box.min.y > a.box.max.y)
                break;
            if (b.box.min.x > a.box.max.x || b.box.max.x < a.box.min.x)
                continue;
            if (const std::optional<Vec2> point = crossingOf(a, b))
                foundFrom[i].push_back({*point, a.contour, b.contour});
        }
    });
    std::vector<Intersection> found;
    for (const std::vector<Intersection>& some : foundFrom)
        found.insert(found.end(), some.begin(), some.end());
    return found;
}

/// Whether the curves' control points, but for a node that they share, lie on either side of a
/// line.
bool areApart(const Bezier& a, const Bezier& b) {
    if (!a.hasPositiveWeights() || !b.hasPositiveWeights())
        return false;
    const auto separates = [&](Vec2 axis) {
        const auto along = [&](const ControlPoint& control) {
            return dot(control.position - a.start(), axis);
        };
        const auto [aLow, aHigh] = std::ranges::minmax(a.controls(), {}, along);
        const auto [bLow, bHigh] = std::ranges::minmax(b.controls(), {}, along);
        return along(aHigh) <= along(bLow) || along(bHigh) <= along(aLow);
    };
    const Vec2 aChord = normalized(a.end() - a.start());
    const Vec2 bChord = normalized(b.end() - b.start());
    return std::ranges::any_of(
        std::array{aChord + bChord, perpendicular(aChord), perpendicular(bChord)},
        [&](Vec2 axis) { return axis != Vec2{} && separates(axis); });
}

/// The same, for the parts that some halvings leave. Few neighbours then need to be flattened.
bool arePartsApart(const Bezier& a, const Bezier& b, int halvings) {
    // The halves overlap, or a crossing just between them would pass for two touches.
    constexpr double kFrontEnd = 0.51;
    constexpr double kBackStart = 0.49;
    if (!roughBounds(a).intersects(roughBounds(b)) || areApart(a, b))
        return true;
    if (halvings == 0)
        return false;
    return arePartsApart(b, portion(a, 0, kFrontEnd), halvings - 1) &&
           arePartsApart(b, portion(a, kBackStart, 1), halvings - 1);
}

std::optional<Vec2> firstCrossing(std::span<const Vec2> a, std::span<const Vec2> b,
                                  const Rect& bBox) {
    for (std::size_t i = 1; i < a.size(); ++i) {
        if (!Rect::spanning(a[i - 1], a[i]).intersects(bBox))
            continue;
        const Vec2 step = a[i] - a[i - 1];
        for (std::size_t j = 1; j < b.size(); ++j) {
            const double from = cross(step, b[j - 1] - a[i - 1]);
            const double to = cross(step, b[j] - a[i - 1]);
            const Vec2 other = b[j] - b[j - 1];
            if (from * to < 0 &&
                cross(other, a[i - 1] - b[j - 1]) * cross(other, a[i] - b[j - 1]) < 0)
                return lerp(b[j - 1], b[j], from / (from - to));
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Intersection> selfIntersections(const Path& path, double tolerance) {
    std::vector<FiledSegment> segments;
    forEachSegment(path, [&](const Bezier& curve, std::size_t contour, std::size_t) {
        segments.push_back({roughBounds(curve), &curve, contour});
    });
    const auto flattened = [&](const Bezier& curve) {
        std::vector<Vec2> points{curve.start()};
        appendFlattened(curve, tolerance, points);
        return points;
    };
    return crossingsAmong(std::move(segments), [&](const FiledSegment& a, const FiledSegment& b) {
        constexpr int kHalvings = 6;
        return arePartsApart(*a.curve, *b.curve, kHalvings)
                   ? std::nullopt
                   : firstCrossing(flattened(*a.curve), flattened(*b.curve), b.box);
    });
}

std::vector<Intersection> selfIntersections(std::span<const std::vector<Vec2>> loops) {
    std::vector<std::array<Vec2, 2>> closingSteps(loops.size());
    std::vector<FiledRun> runs;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        if (loops[i].empty())
            continue;
        closingSteps[i] = {loops[i].back(), loops[i].front()};
        appendRuns(loops[i], i, runs);
        appendRuns(closingSteps[i], i, runs);
    }
    return crossingsAmong(std::move(runs), [](const FiledRun& a, const FiledRun& b) {
        return firstCrossing(a.points, b.points, b.box);
    });
}

} // namespace tawami
