#include "core/font/outlines.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/cubics.h"
#include "core/geometry/intersections.h"
#include "core/geometry/orientation.h"
#include "core/geometry/sampling.h"
#include "core/raster/borders.h"
#include "core/raster/fill.h"

namespace tawami {

namespace {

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

} // namespace tawami
