// A shared object with a C interface, as a plug-in or a module of another language has.

#include <core/geometry/primitives.h>
#include <core/geometry/sampling.h>
#include <core/region/shapes.h>

/// The area of a polygon that is grown by `distance`, or -1 for bad input. `xy` has two numbers for
/// each of its `count` corners.
extern "C" double grownArea(const double* xy, int count, double distance) {
    using namespace tawami;

    try {
        std::vector<Vec2> corners;
        for (const double* corner = xy; std::ssize(corners) < count; corner += 2)
            corners.push_back({corner[0], corner[1]});
        if (corners.size() < 3)
            return -1;
        double area = 0;
        for (const Contour& contour : offsetShape({{{polygon(corners)}}}, {distance}).contours)
            area += signedArea(flattened(contour, 0.001));
        return area;
    } catch (const std::exception&) {
        return -1;
    }
}
