#include "core/geometry/crossings.h"

#include "core/geometry/bernstein.h"

namespace tawami {

void appendCrossings(const Bezier& curve, double y, std::vector<Crossing>& crossings) {
    Polynomial height(curve.degree());
    for (int i = 0; i <= curve.degree(); ++i)
        height[i] = lifted(curve.controls()[i], {0, y}).xy.y;
    forEachCrossing(height, [&](double u, bool downwards) {
        crossings.push_back({pointAt(curve, u).x, downwards ? 1 : -1});
    });
}

bool contains(const Path& path, Vec2 point, FillRule rule) {
    std::vector<Crossing> crossings;
    for (const Contour& contour : path.contours) {
        for (const Segment& segment : contour.segments)
            appendCrossings(segment.curve, point.y, crossings);
        if (!contour.closed)
            appendCrossings({contour.segments.back().curve.end(), contour.node(0)}, point.y,
                            crossings);
    }
    int winding = 0;
    for (const Crossing& crossing : crossings)
        winding += crossing.x > point.x ? crossing.winding : 0;
    return isFilled(winding, rule);
}

} // namespace tawami
