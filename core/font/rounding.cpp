#include "core/font/outlines.h"
#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/intersections.h"

namespace tawami {

namespace {

Vec2 rounded(Vec2 point) {
    return {std::round(point.x), std::round(point.y)};
}

/// `handle` kept from pointing back past `node`, away from `other`.
Vec2 heldInside(Vec2 handle, Vec2 node, Vec2 other) {
    const auto held = [](double value, double from, double to) {
        if (from == to)
            return from;
        return from < to ? std::max(value, from) : std::min(value, from);
    };
    return {held(handle.x, node.x, other.x), held(handle.y, node.y, other.y)};
}

/// The handles are drawn in as far as it takes to leave no extreme between the nodes.
Bezier monotoneCubic(Vec2 start, Vec2 first, Vec2 second, Vec2 end) {
    first = heldInside(first, start, end);
    second = heldInside(second, end, start);
    Bezier cubic{start, first, second, end};
    if (extrema(cubic, {1, 0}).empty() && extrema(cubic, {0, 1}).empty())
        return cubic;
    return {start, heldInside(first, end, start), heldInside(second, start, end), end};
}

/// The points off the curve of `count` quadratics that follow a monotone cubic, and keep its
/// tangents and its extremes.
std::vector<Vec2> quadraticControls(const Bezier& cubic, int count) {
    // The sine of an angle. Tangents that are more nearly parallel meet at no reliable point.
    constexpr double kLeastTurn = 1e-3;
    std::vector<Vec2> controls;
    Vec2 last = cubic.start();
    for (int i = 0; i < count; ++i) {
        const Bezier part = portion(cubic, 1.0 * i / count, (i + 1.0) / count);
        Vec2 control =
            lerp(lerp(part.start(), part.point(1), 1.5), lerp(part.end(), part.point(2), 1.5),
                 count > 1 ? i / (count - 1.0) : 0.5);
        if (const double turn = cross(startTangent(part), endTangent(part));
            count == 1 && std::abs(turn) > kLeastTurn)
            control = part.start() + cross(part.end() - part.start(), endTangent(part)) / turn *
                                         startTangent(part);
        const Rect room = Rect::spanning(last, cubic.end());
        last = {std::clamp(control.x, room.min.x, room.max.x),
                std::clamp(control.y, room.min.y, room.max.y)};
        controls.push_back(last);
    }
    return controls;
}

double strayOf(const std::vector<Vec2>& controls, const Bezier& cubic) {
    constexpr int kProbes = 8;
    double worst = 0;
    for (std::size_t i = 0; i < controls.size(); ++i) {
        const Bezier quadratic{
            i == 0 ? cubic.start() : lerp(controls[i - 1], controls[i], 0.5), controls[i],
            i + 1 == controls.size() ? cubic.end() : lerp(controls[i], controls[i + 1], 0.5)};
        for (int k = 1; k <= kProbes; ++k)
            worst = std::max(worst,
                             closestPoint(cubic, pointAt(quadratic, 1.0 * k / kProbes)).distance);
    }
    return worst;
}

void appendQuadratics(const Bezier& cubic, std::vector<TrueTypePoint>& points) {
    // Rounding adds up to 0.71 to this.
    constexpr double kTolerance = 0.25;
    constexpr int kMostQuadratics = 24;
    const Vec2 start = rounded(cubic.start());
    const Vec2 end = rounded(cubic.end());
    if (start == end)
        return;
    points.push_back({start});
    if (cubic.degree() == 1 || start.x == end.x || start.y == end.y)
        return;
    std::vector<Vec2> controls = quadraticControls(cubic, 1);
    while (std::ssize(controls) < kMostQuadratics && strayOf(controls, cubic) > kTolerance)
        controls = quadraticControls(cubic, static_cast<int>(controls.size()) + 1);
    for (const Vec2 control : controls) {
        if (rounded(control) != points.back().position && rounded(control) != end)
            points.push_back({rounded(control), false});
    }
}

Path cubicsOnGrid(const Path& clean) {
    Path path;
    for (const Contour& contour : clean.contours) {
        Contour result{.closed = true};
        for (const Segment& segment : contour.segments) {
            const Bezier& curve = segment.curve;
            const Vec2 start = rounded(curve.start());
            const Vec2 end = rounded(curve.end());
            if (start != end && curve.degree() == 1)
                result.append({start, end});
            else if (start != end)
                result.append(
                    monotoneCubic(start, rounded(curve.point(1)), rounded(curve.point(2)), end));
        }
        if (result.segments.size() > 1)
            path.contours.push_back(std::move(result));
    }
    return path;
}

std::vector<std::vector<TrueTypePoint>> quadraticsOnGrid(const Path& clean) {
    std::vector<std::vector<TrueTypePoint>> contours;
    for (const Contour& contour : clean.contours) {
        std::vector<TrueTypePoint> points;
        for (const Segment& segment : reversed(contour).segments)
            appendQuadratics(segment.curve, points);
        if (points.size() > 2)
            contours.push_back(std::move(points));
    }
    return contours;
}

Path quadraticPathOnGrid(const Path& clean) {
    Path path;
    for (const std::vector<TrueTypePoint>& points : quadraticsOnGrid(clean)) {
        Contour& contour = path.contours.emplace_back(Contour{.closed = true});
        Vec2 at = points[0].position;
        for (std::size_t i = 1; i <= points.size(); ++i) {
            const auto [point, isOnCurve] = points[i % points.size()];
            const TrueTypePoint& next = points[(i + 1) % points.size()];
            const Vec2 end =
                isOnCurve ? point : lerp(point, next.position, next.isOnCurve ? 1 : 0.5);
            if (end != at)
                contour.append(isOnCurve ? Bezier{at, end} : Bezier{at, point, end});
            at = end;
        }
    }
    return path;
}

/// Each way to move one node of the segments at `point`, with its handles, by half a unit.
std::vector<Path> nudgesNear(const Path& clean, Vec2 point) {
    std::vector<Path> nudges;
    forEachSegment(clean, [&](const Bezier& curve, std::size_t c, std::size_t s) {
        const Contour& contour = clean.contours[c];
        const std::size_t before = contour.segmentBefore(s).value_or(s);
        if (!closestPointWithin(curve, point, 1) &&
            !closestPointWithin(contour.segments[before].curve, point, 1))
            return;
        for (const Vec2 move : {Vec2{0.5, 0}, {-0.5, 0}, {0, 0.5}, {0, -0.5}}) {
            std::vector<Segment>& segments = nudges.emplace_back(clean).contours[c].segments;
            const auto moving = static_cast<std::size_t>(curve.degree() + 1) / 2;
            const auto arriving = segments[before].curve.controls();
            for (const auto controls :
                 {segments[s].curve.controls().first(moving), arriving.last(arriving.size() / 2)}) {
                for (ControlPoint& control : controls)
                    control.position += move;
            }
        }
    });
    return nudges;
}

/// Rounding can turn a thin spike inside out. Then a node there is rounded the other way.
Path untangled(Path clean, Path (*onGrid)(const Path&)) {
    constexpr int kMostRepairs = 12;
    // In font units.
    constexpr double kTolerance = 0.005;
    const auto crossingsOf = [&](const Path& path) {
        return selfIntersections(onGrid(path), kTolerance);
    };
    std::vector<Intersection> crossings = crossingsOf(clean);
    std::size_t stubborn = 0;
    for (int repair = 0; repair < kMostRepairs && stubborn < crossings.size(); ++repair) {
        const std::vector<Path> nudges = nudgesNear(clean, crossings[stubborn].point);
        const auto better = std::ranges::find_if(
            nudges, [&](const Path& path) { return crossingsOf(path).size() < crossings.size(); });
        if (better == nudges.end())
            ++stubborn;
        else
            crossings = crossingsOf(clean = *better);
    }
    return clean;
}

} // namespace

Path roundedCubics(const Path& clean) {
    return cubicsOnGrid(untangled(clean, cubicsOnGrid));
}

std::vector<std::vector<TrueTypePoint>> trueTypeContours(const Path& clean) {
    return quadraticsOnGrid(untangled(clean, quadraticPathOnGrid));
}

} // namespace tawami
