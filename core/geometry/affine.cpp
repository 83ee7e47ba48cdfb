#include "core/geometry/affine.h"

namespace tawami {

Affine Affine::rotation(double radians) {
    // So that a quarter turn keeps level lines exactly level or upright.
    constexpr double kRoundingError = 1e-15;
    const auto exact = [](double value) { return std::abs(value) < kRoundingError ? 0.0 : value; };
    const Vec2 axis{exact(std::cos(radians)), exact(std::sin(radians))};
    return {axis, perpendicular(axis), {}};
}

Affine Affine::between(const Rect& from, const Rect& to) {
    const auto ratio = [](double a, double b) { return b > 0 ? a / b : 1.0; };
    return translation(to.min) *
           scaling(ratio(to.width(), from.width()), ratio(to.height(), from.height())) *
           translation(-from.min);
}

Rect Affine::mapRect(const Rect& box) const {
    if (box.isEmpty())
        return {};
    return Rect::spanning(map(box.min), map(box.max))
        .united(Rect::spanning(map({box.min.x, box.max.y}), map({box.max.x, box.min.y})));
}

std::optional<Affine> Affine::inverse() const {
    const double area = determinant();
    if (!std::isnormal(area))
        return std::nullopt;
    Affine result{Vec2{yAxis.y, -xAxis.y} / area, Vec2{-yAxis.x, xAxis.x} / area, {}};
    result.origin = -result.mapVector(origin);
    return result;
}

PrincipalAxes principalAxes(const Affine& map) {
    // Every linear map is the sum of a scaled rotation and a scaled reflection.
    const Vec2 turning = 0.5 * (map.xAxis - perpendicular(map.yAxis));
    const Vec2 mirroring = 0.5 * (map.xAxis + perpendicular(map.yAxis));
    return {length(turning) + length(mirroring), std::abs(length(turning) - length(mirroring)),
            0.5 * (std::atan2(turning.y, turning.x) + std::atan2(mirroring.y, mirroring.x))};
}

} // namespace tawami
