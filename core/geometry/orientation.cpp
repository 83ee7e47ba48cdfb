#include "core/geometry/orientation.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/sampling.h"

namespace tawami {

Path withHolesReversed(Path path, FillRule rule) {
    // As a share of the contour's size. The polygon is finer still, so a probe is on the right
    // side.
    constexpr double kInset = 1e-4;
    constexpr double kFineness = 10;
    constexpr std::size_t kPoints = 1000;
    // Eight probes vote. They start off the even fractions of the way round, where corners tend to
    // be.
    constexpr std::size_t kFirstProbe = 37;
    constexpr std::size_t kProbeStride = 125;
    constexpr int kHalfOfProbes = 4;
    const Path original = path;
    for (Contour& contour : path.contours) {
        const double step = kInset * length(bounds(contour).size());
        if (step == 0)
            continue;
        const std::vector<Vec2> points =
            evenlySpaced(flattened(contour, step / kFineness), kPoints);
        const bool isClockwise = signedArea(points) > 0;
        // A hole is empty just inside its border, all the way round.
        int empty = 0;
        for (std::size_t i = kFirstProbe; i < points.size(); i += kProbeStride) {
            const Vec2 inwards =
                (isClockwise ? 1 : -1) * perpendicular(normalized(points[i + 1] - points[i - 1]));
            empty += int{!contains(original, points[i] + step * inwards, rule)};
        }
        if ((empty > kHalfOfProbes) == isClockwise)
            contour = reversed(contour);
    }
    return path;
}

} // namespace tawami
