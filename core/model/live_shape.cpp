#include "core/model/live_shape.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"

#include <numbers>

namespace tawami {

namespace {

Contour roundedRectangle(const Rect& box, std::array<Vec2, 4> radii) {
    const std::array corners{box.min, Vec2{box.max.x, box.min.y}, box.max,
                             Vec2{box.min.x, box.max.y}};
    for (Vec2& radius : radii)
        radius = radius.x > 0 && radius.y > 0 ? Vec2{std::min(radius.x, box.width() / 2),
                                                     std::min(radius.y, box.height() / 2)}
                                              : Vec2{};
    // How far a corner's arc reaches along a side, in the direction of that side.
    const auto reachOf = [&](std::size_t corner, std::size_t side) {
        const Vec2 radius = radii.at(corner);
        return std::array{Vec2{radius.x, 0}, Vec2{0, radius.y}, Vec2{-radius.x, 0},
                          Vec2{0, -radius.y}}
            .at(side);
    };
    Contour contour{.closed = true};
    for (std::size_t side = 0; side < 4; ++side) {
        const std::size_t next = (side + 1) % 4;
        Vec2 here = corners[side] + reachOf(side, side);
        if (const Vec2 end = corners[next] - reachOf(next, side);
            distance(here, end) > kDistanceEpsilon || radii[next] == Vec2{})
            contour.append({std::exchange(here, end), end});
        if (radii[next] != Vec2{})
            contour.append(Bezier::conic(here, corners[next], corners[next] + reachOf(next, next),
                                         std::numbers::sqrt2 / 2));
    }
    return contour;
}

} // namespace

Path outlineOf(const LiveShape& shape) {
    using enum LiveShape::Kind;
    if (shape.kind == Rectangle || shape.kind == Ellipse)
        return transformed(
            Path{{shape.kind == Rectangle ? roundedRectangle(shape.ownBox(), shape.radii)
                                          : ellipse(shape.ownBox())}},
            shape.toDocument);
    const Contour unit = shape.kind == Star ? star({}, {0, -0.5}, shape.corners, shape.depth)
                                            : regularPolygon({}, {0, -0.5}, shape.corners);
    return transformed(Path{{unit}},
                       shape.toDocument * Affine::scaling(shape.size.x, shape.size.y));
}

bool describes(const LiveShape& shape, const Path& path) {
    constexpr double kRounding = 1e-9;
    if (path.contours.size() != 1 || !path.contours[0].closed)
        return false;
    const double tolerance = kRounding * (length(shape.size) + length(shape.toDocument.origin));
    const auto isNear = [&](const ControlPoint& a, const ControlPoint& b) {
        return distance(a.position, b.position) <= tolerance &&
               std::abs(a.weight - b.weight) <= kRounding;
    };
    return std::ranges::equal(outlineOf(shape).contours[0].segments, path.contours[0].segments,
                              [&](const Segment& a, const Segment& b) {
                                  return std::ranges::equal(a.curve.controls(), b.curve.controls(),
                                                            isNear);
                              });
}

std::optional<LiveShape> transformed(LiveShape shape, const Affine& map) {
    const Affine frame = map * shape.toDocument;
    if (!frame.inverse())
        return std::nullopt;
    const Affine scale = Affine::scaling(length(frame.xAxis), length(frame.yAxis));
    shape.toDocument = {normalized(frame.xAxis), normalized(frame.yAxis), frame.origin};
    shape.size = scale.map(shape.size);
    for (Vec2& radius : shape.radii)
        radius = scale.map(radius);
    return shape;
}

double angleOf(const Affine& frame) {
    // Turning there and back leaves about this much.
    constexpr double kRounding = 1e-12;
    const double byX = angleBetween({1, 0}, frame.xAxis);
    const double byY = angleBetween({0, 1}, frame.yAxis);
    const double angle = frame.determinant() < 0 && std::abs(byY) < std::abs(byX) ? byY : byX;
    return std::abs(angle) < kRounding ? 0 : angle;
}

} // namespace tawami
