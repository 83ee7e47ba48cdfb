#include "core/trace/detail/bends.h"

namespace tawami::trace_detail {

Bezier bendBetween(Vec2 start, Vec2 leaving, Vec2 end, Vec2 arriving) {
    const auto handle = [&](Vec2 direction) {
        return 2 * distance(start, end) /
               (3 * (1 + std::max(0.0, dot(direction, normalized(end - start)))));
    };
    return {start, start + handle(arriving) * leaving, end - handle(leaving) * arriving, end};
}

std::vector<Vec2> pixelStepsAlong(const Bezier& curve) {
    double reach = 1;
    for (int i = 0; i < curve.degree(); ++i)
        reach += distance(curve.point(i), curve.point(i + 1));
    const int steps = static_cast<int>(reach);
    std::vector<Vec2> points;
    points.reserve(steps + 1);
    for (int step = 0; step <= steps; ++step)
        points.push_back(pointAt(curve, 1.0 * step / steps));
    return points;
}

} // namespace tawami::trace_detail
