#pragma once

#include "core/geometry/bezier.h"

namespace tawami {

/// A control point in the space where a rational curve is polynomial.
struct Homogeneous {
    Vec2 xy;
    double w = 0;

    friend constexpr Homogeneous operator+(Homogeneous a, Homogeneous b) {
        return {a.xy + b.xy, a.w + b.w};
    }
    friend constexpr Homogeneous operator-(Homogeneous a, Homogeneous b) {
        return {a.xy - b.xy, a.w - b.w};
    }
    friend constexpr Homogeneous operator*(double s, Homogeneous a) { return {s * a.xy, s * a.w}; }
};

/// `control` as seen from `origin`. A nearby origin keeps the digits of distant curves.
constexpr Homogeneous lifted(const ControlPoint& control, Vec2 origin) {
    if (control.isDirection())
        return {control.position, 0};
    return {control.weight * (control.position - origin), control.weight};
}

/// The inverse of `lifted`.
inline ControlPoint lowered(Homogeneous point, Vec2 origin) {
    // A weight that is only rounding error would put the point absurdly far away.
    constexpr double kNegligibleWeight = 1e-14;
    if (std::abs(point.w) < kNegligibleWeight)
        return {point.xy, 0};
    return {origin + point.xy / point.w, point.w};
}

} // namespace tawami
