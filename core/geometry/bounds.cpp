#include "core/geometry/bounds.h"

#include "core/geometry/bernstein.h"

namespace tawami {

namespace {

template <class Visit>
void forEachExtremum(const Bezier& curve, Vec2 axis, const Visit& visit) {
    const int n = curve.degree();
    Polynomial speed(n - 1);
    if (curve.isRational()) {
        const auto velocity = hodograph(lifted(curve, curve.start()));
        speed.order = velocity.order;
        for (int i = 0; i <= speed.degree(); ++i)
            speed[i] = dot(velocity[i], axis);
    } else {
        for (int i = 0; i < n; ++i)
            speed[i] = dot(curve.point(i + 1) - curve.point(i), axis);
    }
    forEachCrossing(speed, [&](double u, bool) { visit(u); });
}

/// Most segments lie inside the box of all the nodes, and need no root finding.
Rect boundsOfContours(std::span<const Contour> contours) {
    Rect box;
    for (const Contour& contour : contours) {
        for (std::size_t i = 0; i < contour.nodeCount(); ++i)
            box.include(contour.node(i));
    }
    for (const Contour& contour : contours) {
        for (const Segment& segment : contour.segments) {
            if (!box.contains(roughBounds(segment.curve)))
                box.include(bounds(segment.curve));
        }
    }
    return box;
}

} // namespace

Rect bounds(const Bezier& curve) {
    Rect box = Rect::spanning(curve.start(), curve.end());
    for (const Vec2 axis : {Vec2{1, 0}, Vec2{0, 1}})
        forEachExtremum(curve, axis, [&](double u) { box.include(pointAt(curve, u)); });
    return box;
}

Rect bounds(const Contour& contour) {
    return boundsOfContours({&contour, 1});
}

Rect bounds(const Path& path) {
    return boundsOfContours(path.contours);
}

std::vector<double> extrema(const Bezier& curve, Vec2 axis) {
    std::vector<double> found;
    forEachExtremum(curve, axis, [&](double u) { found.push_back(u); });
    return found;
}

} // namespace tawami
