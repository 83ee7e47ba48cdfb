// Fits curves to points, and then pulls the result through another point.

#include <core/edit/drag.h>
#include <core/fit/curve_fit.h>
#include <core/geometry/closest_point.h>

#include <iostream>

int main() {
    using namespace tawami;

    std::vector<Vec2> points;
    for (double x = 0; x <= 300; ++x)
        points.push_back({x, 40 * std::sin(x / 50)});
    const Path wave{{fitCurves(points, false, {.tolerance = 0.25})}};

    const Vec2 target{120, 60};
    const auto before = closestPointWithin(wave, target);
    if (!before)
        return 1;
    const double after =
        distance(pointAt(dragged(wave, before->location, target), before->location), target);
    std::cout << wave.contours[0].segments.size() << " segments; " << before->distance
              << " from the target before the drag, and " << after << " after\n";
    return after < 1e-9 ? 0 : 1;
}
