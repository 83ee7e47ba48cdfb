#include "core/font/outlines.h"

#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"
#include "core/geometry/sampling.h"
#include "core/region/boolean.h"

namespace tawami {

namespace {

void appendMonotone(const Bezier& cubic, Contour& contour) {
    // Nearer to a node than this, the node is as good as the extreme.
    constexpr double kSameNode = 0.2;
    std::vector<double> cuts = extrema(cubic, {1, 0});
    std::ranges::copy(extrema(cubic, {0, 1}), std::back_inserter(cuts));
    std::ranges::sort(cuts);
    double from = 0;
    for (const double cut : cuts) {
        if (std::min(distance(pointAt(cubic, cut), pointAt(cubic, from)),
                     distance(pointAt(cubic, cut), cubic.end())) > kSameNode)
            contour.append(portion(cubic, std::exchange(from, cut), cut));
    }
    contour.append(portion(cubic, from, 1));
}

} // namespace

Path cleanOutline(std::span<const FilledPath> parts) {
    Region region;
    for (const FilledPath& part : parts)
        region.push_back({part.path, part.rule});
    // With y up, what would be clockwise on screen is anticlockwise.
    Path path = united(region);
    // A sliver that is thinner than a unit would turn inside out when it is rounded.
    std::erase_if(path.contours, [](const Contour& contour) {
        constexpr double kFlattening = 0.1;
        const std::vector<Vec2> points = flattened(contour, kFlattening);
        return std::abs(signedArea(points)) < polylineLength(points) / 2;
    });

    // In font units, and lost in the rounding to whole ones.
    constexpr double kCubicTolerance = 0.03;
    for (Contour& contour : path.contours) {
        for (const Segment& segment : std::exchange(contour.segments, {})) {
            for (const Bezier& cubic : toCubics(segment.curve, kCubicTolerance))
                appendMonotone(cubic, contour);
        }
    }
    return path;
}

} // namespace tawami
