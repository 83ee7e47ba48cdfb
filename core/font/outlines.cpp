#include "core/font/outlines.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/crossings.h"
#include "core/geometry/cubics.h"
#include "core/geometry/intersections.h"
#include "core/geometry/orientation.h"
#include "core/geometry/sampling.h"
#include "core/raster/borders.h"
#include "core/raster/fill.h"

namespace tawami {

namespace {

Vec2 rounded(Vec2 point) {
    return {std::round(point.x), std::round(point.y)};
}

/// Whether some contour crosses another, or has the same fill on both of its sides.
bool hasOverlaps(const Path& path, FillRule rule) {
    constexpr double kAside = 0.01;
    return !selfIntersections(path, 0.05).empty() ||
           std::ranges::any_of(path.contours, [&](const Contour& contour) {
               return std::ranges::any_of(contour.segments, [&](const Segment& segment) {
                   const Vec2 point = pointAt(segment.curve, 0.4);
                   const Vec2 aside =
                       kAside * perpendicular(normalized(derivativeAt(segment.curve, 0.4)));
                   return aside != Vec2{} && contains(path, point + aside, rule) ==
                                                 contains(path, point - aside, rule);
               });
           });
}

/// By painting the parts finely and tracing that, which no tangency or shared edge can upset.
Path merged(std::span<const FilledPath> parts) {
    constexpr double kMostPixels = 40e6;
    Rect box;
    for (const FilledPath& part : parts)
        box.include(bounds(part.path).inflated(1));
    if (box.isEmpty())
        return {};
    const double fineness = std::min(4.0, std::sqrt(kMostPixels / (box.width() * box.height())));
    const Affine toMask = Affine::scaling(fineness) * Affine::translation(-box.min);
    Mask mask(static_cast<int>(fineness * box.width()) + 1,
              static_cast<int>(fineness * box.height()) + 1);
    for (const FilledPath& part : parts)
        fillPath(mask, transformed(part.path, toMask), part.rule);
    Path path;
    for (const Border& border : findBorders(std::move(mask))) {
        std::vector<Vec2> points;
        points.reserve(border.size());
        for (const Crack& crack : border)
            points.push_back(lerp(centreOf(crack.inside), centreOf(crack.outside), 0.5));
        // A sliver that is thinner than a unit would turn inside out when it is rounded.
        if (std::abs(signedArea(points)) > 0.5 * fineness * polylineLength(points))
            path.contours.push_back(
                fitCurves(points, true, {.tolerance = 1, .cornerAngle = radiansFromDegrees(30)}));
    }
    return transformed(std::move(path), toMask.inverse().value_or(Affine{}));
}

void appendMonotone(const Bezier& cubic, Contour& contour) {
    // Nearer to a node than this, the node is as good as the extreme.
    constexpr double kSameNode = 0.2;
    std::vector<double> cuts = extrema(cubic, {1, 0});
    std::ranges::copy(extrema(cubic, {0, 1}), std::back_inserter(cuts));
    std::ranges::sort(cuts);
    double from = 0;
    for (const double cut : cuts) {
        if (std::min(distance(pointAt(cubic, cut), pointAt(cubic, from)),
                     distance(pointAt(cubic, cut), cubic.end())) > kSameNode)
            contour.append(portion(cubic, std::exchange(from, cut), cut));
    }
    contour.append(portion(cubic, from, 1));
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

/// The points off the curve of `count` quadratics that follow a monotone cubic, and keep its
/// tangents and its extremes.
std::vector<Vec2> quadraticControls(const Bezier& cubic, int count) {
    std::vector<Vec2> controls;
    Vec2 last = cubic.start();
    for (int i = 0; i < count; ++i) {
        const Bezier part = portion(cubic, 1.0 * i / count, (i + 1.0) / count);
        Vec2 control =
            lerp(lerp(part.start(), part.point(1), 1.5), lerp(part.end(), part.point(2), 1.5),
                 count > 1 ? i / (count - 1.0) : 0.5);
        if (const double turn = cross(startTangent(part), endTangent(part));
            count == 1 && std::abs(turn) > 1e-3)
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
    double worst = 0;
    for (std::size_t i = 0; i < controls.size(); ++i) {
        const Bezier quadratic{
            i == 0 ? cubic.start() : lerp(controls[i - 1], controls[i], 0.5), controls[i],
            i + 1 == controls.size() ? cubic.end() : lerp(controls[i], controls[i + 1], 0.5)};
        for (int k = 1; k <= 8; ++k)
            worst = std::max(worst, closestPoint(cubic, pointAt(quadratic, k / 8.0)).distance);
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

} // namespace

Path cleanOutline(std::span<const FilledPath> parts) {
    Path path = parts.empty() ? Path{} : parts[0].path;
    std::ranges::for_each(path.contours, &Contour::close);
    // With y up, what would be clockwise on screen is anticlockwise.
    path = parts.size() != 1 || hasOverlaps(path, parts[0].rule)
               ? merged(parts)
               : withHolesReversed(std::move(path), parts[0].rule);
    for (Contour& contour : path.contours) {
        for (const Segment& segment : std::exchange(contour.segments, {})) {
            for (const Bezier& cubic : toCubics(segment.curve, 0.03))
                appendMonotone(cubic, contour);
        }
    }
    return path;
}

Path roundedCubics(const Path& clean) {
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
                result.append({start, heldInside(rounded(curve.point(1)), start, end),
                               heldInside(rounded(curve.point(2)), end, start), end});
        }
        if (result.segments.size() > 1)
            path.contours.push_back(std::move(result));
    }
    return path;
}

std::vector<std::vector<TrueTypePoint>> trueTypeContours(const Path& clean) {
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

} // namespace tawami
