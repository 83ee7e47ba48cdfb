#pragma once

#include "core/geometry/primitives.h"
#include "tests/support/random.h"

#include <numbers>

namespace tawami::test {

/// An island about 300 in radius around the origin, with bays and with a tooth at every point.
inline Contour jaggedCoast(int points, unsigned seed) {
    Random random(seed);
    std::vector<Vec2> corners;
    double wander = 0;
    for (int i = 0; i < points; ++i) {
        const double angle = 2 * std::numbers::pi * i / points;
        wander = 0.98 * wander + random.normal(1);
        corners.push_back((300 + 30 * std::sin(5 * angle) + wander + random.normal(0.5)) *
                          unitVector(angle));
    }
    return polygon(corners);
}

} // namespace tawami::test
