#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// The smallest box that holds the curve.
Rect bounds(const Bezier& curve);
Rect bounds(const Contour& contour);
Rect bounds(const Path& path);

inline Rect bounds(std::span<const Vec2> points) {
    Rect box;
    for (const Vec2 point : points)
        box.include(point);
    return box;
}

/// A box that holds the curve, found quickly and not always the smallest.
inline Rect roughBounds(const Bezier& curve) {
    Rect box;
    for (const ControlPoint& control : curve.controls()) {
        if (control.weight <= 0)
            return bounds(curve);
        box.include(control.position);
    }
    return box;
}

/// The parameters at which the curve turns back along `axis`, in increasing order.
std::vector<double> extrema(const Bezier& curve, Vec2 axis);

} // namespace tawami
