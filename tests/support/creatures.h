#pragma once

#include "core/geometry/primitives.h"
#include "core/metaball/metacircle_fit.h"

namespace tawami::test {

/// A body on two thin legs, which lean outwards by `stance`. It fits 300 × 260.
inline Path walker(double stance, double legLength = 110) {
    Path path{{ellipse({{50, 30}, {250, 120}})}};
    for (const double side : {-1.0, 1.0}) {
        const Vec2 hip{150 + 50 * side, 95};
        const Path leg{{rectangle({hip - Vec2{9, 0}, hip + Vec2{9, legLength + 25}}, {9, 9})}};
        path.contours.push_back(
            transformed(leg, Affine::rotation(-side * stance).about(hip)).contours[0]);
    }
    return path;
}

inline Metacircles circlesFor(const Path& path, int most = 40) {
    return fitMetacircles(path, FillRule::NonZero, {most});
}

} // namespace tawami::test
