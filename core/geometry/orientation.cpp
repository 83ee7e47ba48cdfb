#include "core/geometry/orientation.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/sampling.h"

namespace tawami {

Path withHolesReversed(Path path, FillRule rule) {
    const Path original = path;
    for (Contour& contour : path.contours) {
        const double step = 1e-4 * length(bounds(contour).size());
        if (step == 0)
            continue;
        const std::vector<Vec2> points = evenlySpaced(flattened(contour, step / 10), 1000);
        const bool isClockwise = signedArea(points) > 0;
        // A hole is empty just inside its border, all the way round.
        int empty = 0;
        for (std::size_t i = 37; i < points.size(); i += 125) {
            const Vec2 inwards =
                (isClockwise ? 1 : -1) * perpendicular(normalized(points[i + 1] - points[i - 1]));
            empty += int{!contains(original, points[i] + step * inwards, rule)};
        }
        if ((empty > 4) == isClockwise)
            contour = reversed(contour);
    }
    return path;
}

} // namespace tawami
