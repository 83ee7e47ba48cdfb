#include "core/geometry/primitives.h"

#include "core/geometry/affine.h"
#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

Bezier quarterEllipse(Vec2 start, Vec2 corner, Vec2 end) {
    return Bezier::conic(start, corner, end, std::numbers::sqrt2 / 2);
}

/// `count` vertices at equal angles, every other one at `depth` times the distance.
Contour radialPolygon(Vec2 centre, Vec2 tip, int count, double depth) {
    std::vector<Vec2> vertices;
    vertices.reserve(count);
    for (int i = 0; i < count; ++i)
        vertices.push_back(
            centre +
            (i % 2 == 0 ? 1 : depth) *
                Affine::rotation(2 * std::numbers::pi * i / count).mapVector(tip - centre));
    return polygon(vertices);
}

} // namespace

Contour polyline(std::span<const Vec2> points) {
    Contour contour;
    contour.segments.reserve(points.size());
    for (std::size_t i = 1; i < points.size(); ++i)
        contour.append({points[i - 1], points[i]});
    return contour;
}

Contour polygon(std::span<const Vec2> points) {
    Contour contour = polyline(points);
    contour.close();
    return contour;
}

Contour rectangle(const Rect& box, Vec2 cornerRadii) {
    const std::array corners{box.min, Vec2{box.max.x, box.min.y}, box.max,
                             Vec2{box.min.x, box.max.y}};
    const double rx = std::min(cornerRadii.x, box.width() / 2);
    const double ry = std::min(cornerRadii.y, box.height() / 2);
    if (rx <= 0 || ry <= 0)
        return polygon(corners);

    const std::array insets{Vec2{rx, 0}, Vec2{0, ry}, Vec2{-rx, 0}, Vec2{0, -ry}};
    Contour contour;
    for (std::size_t side = 0; side < 4; ++side) {
        const std::size_t next = (side + 1) % 4;
        Vec2 here = corners[side] + insets[side];
        if (const Vec2 end = corners[next] - insets[side]; distance(here, end) > kDistanceEpsilon) {
            contour.append({here, end});
            here = end;
        }
        contour.append(quarterEllipse(here, corners[next], corners[next] + insets[next]));
    }
    contour.close();
    return contour;
}

Contour regularPolygon(Vec2 centre, Vec2 tip, int sides) {
    return radialPolygon(centre, tip, sides, 1);
}

Contour star(Vec2 centre, Vec2 tip, int points, double depth) {
    return radialPolygon(centre, tip, 2 * points, depth);
}

Contour ellipse(const Rect& box) {
    const Vec2 right = box.at({1, 0.5});
    const Vec2 bottom = box.at({0.5, 1});
    const Vec2 left = box.at({0, 0.5});
    const Vec2 top = box.at({0.5, 0});
    Contour contour{.closed = true};
    contour.append(quarterEllipse(right, box.at({1, 1}), bottom));
    contour.append(quarterEllipse(bottom, box.at({0, 1}), left));
    contour.append(quarterEllipse(left, box.at({0, 0}), top));
    contour.append(quarterEllipse(top, box.at({1, 0}), right));
    return contour;
}

} // namespace tawami
