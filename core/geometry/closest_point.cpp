#include "core/geometry/closest_point.h"

#include "core/geometry/bezier_clipping.h"

namespace tawami {

CurvePoint closestPoint(const Bezier& curve, Vec2 query) {
    return clipToClosestPoint(curve, query, kInfinity).closest;
}

std::optional<CurvePoint> closestPointWithin(const Bezier& curve, Vec2 query, double radius) {
    const CurvePoint closest = clipToClosestPoint(curve, query, radius).closest;
    return closest.distance <= radius ? std::optional(closest) : std::nullopt;
}

std::optional<PathPoint> closestPointWithin(const Path& path, Vec2 query, double radius) {
    std::optional<PathPoint> best;
    forEachSegment(path, [&](const Bezier& curve, std::size_t contour, std::size_t segment) {
        const auto hit = closestPointWithin(curve, query, radius);
        if (hit && (!best || hit->distance < radius)) {
            best = PathPoint{{contour, segment, hit->u}, hit->point, hit->distance};
            radius = hit->distance;
        }
    });
    return best;
}

} // namespace tawami
