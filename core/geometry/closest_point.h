#pragma once

#include "core/geometry/path.h"

#include <optional>

namespace tawami {

struct CurvePoint {
    double u = 0;
    Vec2 point;
    double distance = 0;
};

struct PathPoint {
    PathLocation location;
    Vec2 point;
    double distance = 0;
};

/// The point of `curve` nearest to `query`, found by Bézier clipping without heap allocation.
///
/// This is always the global minimum; among equally near points it is any one. For a `query` on
/// the curve it recovers the parameter (point inversion).
CurvePoint closestPoint(const Bezier& curve, Vec2 query);

/// The same, or nothing if the whole curve is farther than `radius`. A small radius is faster.
std::optional<CurvePoint> closestPointWithin(const Bezier& curve, Vec2 query, double radius);

/// Asks every segment in turn; each answer shrinks the radius for the next. For repeated queries
/// on many segments use CurveIndex.
std::optional<PathPoint> closestPointWithin(const Path& path, Vec2 query,
                                            double radius = kInfinity);

} // namespace tawami
