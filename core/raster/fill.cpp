#include "core/raster/fill.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"

namespace tawami {

void fillPath(Mask& mask, Path path, FillRule rule) {
    const auto indexAt = [](double coordinate, int size) {
        return static_cast<int>(std::clamp(coordinate, 0.0, 1.0 * size));
    };
    std::ranges::for_each(path.contours, &Contour::close);
    std::vector<std::vector<Crossing>> rows(mask.height());
    forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) {
        const Rect box = bounds(curve);
        for (int y = indexAt(box.min.y, mask.height()); y < indexAt(box.max.y + 1, mask.height());
             ++y)
            appendCrossings(curve, y + 0.5, rows[y]);
    });
    for (int y = 0; y < mask.height(); ++y) {
        std::ranges::sort(rows[y], {}, &Crossing::x);
        int winding = 0;
        int from = 0;
        for (const Crossing& crossing : rows[y]) {
            const int to = indexAt(crossing.x + 0.5, mask.width());
            if (isFilled(winding, rule))
                std::ranges::fill(mask.row(y).subspan(from, to - from), 1);
            winding += crossing.winding;
            from = to;
        }
    }
}

} // namespace tawami
