#pragma once

#include "core/geometry/rect.h"

#include <optional>

namespace tawami {

/// The map p ↦ p.x · xAxis + p.y · yAxis + origin. The default is the identity.
struct Affine {
    Vec2 xAxis{1, 0};
    Vec2 yAxis{0, 1};
    Vec2 origin;

    static constexpr Affine translation(Vec2 by) { return {{1, 0}, {0, 1}, by}; }
    static constexpr Affine scaling(double x, double y) { return {{x, 0}, {0, y}, {}}; }
    static constexpr Affine scaling(double factor) { return scaling(factor, factor); }
    /// x grows by `xPerY` · y, and y by `yPerX` · x.
    static constexpr Affine shear(double xPerY, double yPerX) {
        return {{1, yPerX}, {xPerY, 1}, {}};
    }
    /// Clockwise on screen. Quarter turns are exact.
    static Affine rotation(double radians);
    /// Takes `from` onto `to`. An axis along which `from` has no extent is only moved.
    static Affine between(const Rect& from, const Rect& to);

    friend constexpr bool operator==(const Affine&, const Affine&) = default;

    /// `b` first, then `a`.
    friend constexpr Affine operator*(const Affine& a, const Affine& b) {
        return {a.mapVector(b.xAxis), a.mapVector(b.yAxis), a.map(b.origin)};
    }

    [[nodiscard]] constexpr Vec2 mapVector(Vec2 v) const { return v.x * xAxis + v.y * yAxis; }
    [[nodiscard]] constexpr Vec2 map(Vec2 p) const { return mapVector(p) + origin; }
    /// The bounds of the mapped box.
    [[nodiscard]] Rect mapRect(const Rect& box) const;

    /// The same map, with `pivot` in place of the origin.
    [[nodiscard]] constexpr Affine about(Vec2 pivot) const {
        return translation(pivot) * *this * translation(-pivot);
    }

    [[nodiscard]] constexpr double determinant() const { return cross(xAxis, yAxis); }
    /// The uniform scale that changes areas as this map does.
    [[nodiscard]] double meanScale() const { return std::sqrt(std::abs(determinant())); }
    /// Nothing for a map that flattens the plane.
    [[nodiscard]] std::optional<Affine> inverse() const;
};

/// The ellipse that a map makes of the unit circle.
struct PrincipalAxes {
    double major = 1;
    double minor = 1;
    double rotation = 0; ///< Of the major axis, in radians.
};

PrincipalAxes principalAxes(const Affine& map);

} // namespace tawami
