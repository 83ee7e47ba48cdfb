#include "core/edit/detail/falloff.h"
#include "core/edit/pull.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"

namespace tawami {

namespace {

/// The arc length to the nearest sharp corner or open end, if that is within `reach`.
double distanceToCorner(const Path& path, const PathLocation& grab, double reach) {
    // The vertices of a polygon that stands for a curve turn by less.
    constexpr double kSharp = radiansFromDegrees(30);
    const Contour& contour = path.contours[grab.contour];
    const auto isCorner = [&](std::size_t node) {
        const auto before = contour.segmentBefore(node);
        return !before || !contour.segmentAfter(node) ||
               std::abs(angleBetween(endTangent(contour.segments[*before].curve),
                                     startTangent(contour.segments[node].curve))) > kSharp;
    };
    const edit_detail::Falloff around(path, grab, reach, {});
    double nearest = reach;
    for (const edit_detail::ReachedSegment& segment : around.segments()) {
        for (const auto& [node, position] : {std::pair{segment.index, segment.from},
                                             {contour.nodeAfter(segment.index), segment.to}}) {
            const double away = std::min(std::abs(position), around.period() - std::abs(position));
            if (away < nearest && isCorner(node))
                nearest = away;
        }
    }
    return nearest;
}

} // namespace

double usualReach(const Path& path, const PathLocation& grab, double pixel) {
    // On screen: with less, an ordinary move folds the curve; more is out of the corner of the eye.
    constexpr double kLeastPixels = 60;
    constexpr double kMostPixels = 200;
    // A corner that is nearer than this share of the reach is meant to come along.
    constexpr double kNearestStillCorner = 0.4;
    const Contour& contour = path.contours[grab.contour];
    // Half of a closed shape stays as it is, and so do the ends of a line grabbed in its middle.
    const double natural = arcLength(contour) / (contour.closed ? 4 : 2);
    const double reach = std::clamp(natural, kLeastPixels * pixel, kMostPixels * pixel);
    const double corner = distanceToCorner(path, grab, reach);
    return corner >= kNearestStillCorner * reach ? corner : reach;
}

std::optional<Contour> reachedPart(const Path& path, const PathLocation& grab, double reach,
                                   std::span<const PathLocation> pins) {
    const edit_detail::Falloff falloff(path, grab, reach, pins);
    const Contour& contour = path.contours[grab.contour];
    if (falloff.shorterReach() <= edit_detail::kLeastReach)
        return std::nullopt;
    if (falloff.reachBefore() + falloff.reachAfter() >= falloff.period())
        return contour;
    Contour part;
    for (const double turn : {-falloff.period(), 0.0, falloff.period()}) {
        const double from = -falloff.reachBefore() - turn;
        const double to = falloff.reachAfter() - turn;
        for (const edit_detail::ReachedSegment& segment : falloff.segments()) {
            if (segment.to > from && segment.from < to)
                part.append(portion(contour.segments[segment.index].curve,
                                    falloff.parameterAt(segment, from),
                                    falloff.parameterAt(segment, to)));
        }
    }
    return part.segments.empty() ? std::nullopt : std::optional(std::move(part));
}

} // namespace tawami
