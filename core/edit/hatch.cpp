#include "core/edit/hatch.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"

#include <stdexcept>

namespace tawami {

Path hatched(const Path& outline, FillRule rule, const HatchOptions& options) {
    constexpr double kMostRows = 100'000;
    Path level = transformed(outline, Affine::rotation(options.angle));
    std::ranges::for_each(level.contours, &Contour::close);
    const Rect box = bounds(level);
    if (box.isEmpty())
        return {};
    if (box.height() / options.spacing > kMostRows)
        throw std::length_error(
            "the hatching would have more than 100,000 rows; use a wider spacing");

    const double top = options.spacing * (std::floor(box.min.y / options.spacing) - 0.5);
    const auto rowAt = [&](double y) {
        return static_cast<std::size_t>(std::max((y - top) / options.spacing, 0.0));
    };
    std::vector<std::vector<Crossing>> rows(rowAt(box.max.y) + 1);
    forEachSegment(level, [&](const Bezier& curve, std::size_t, std::size_t) {
        const Rect reach = roughBounds(curve).intersected(box);
        for (std::size_t row = rowAt(reach.min.y);
             row <= std::min(rowAt(reach.max.y) + 1, rows.size() - 1); ++row)
            appendCrossings(curve, top + row * options.spacing, rows[row]);
    });

    Path lines;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::ranges::sort(rows[row], {},
                          [&](const Crossing& c) { return row % 2 == 0 ? c.x : -c.x; });
        const double y = top + row * options.spacing;
        int winding = 0;
        double entry = 0;
        for (const Crossing& crossing : rows[row]) {
            const bool wasInside = isFilled(winding, rule);
            winding += crossing.winding;
            if (!wasInside)
                entry = crossing.x;
            else if (!isFilled(winding, rule) && crossing.x != entry)
                lines.contours.emplace_back().append({{entry, y}, {crossing.x, y}});
        }
    }
    return transformed(std::move(lines), Affine::rotation(-options.angle));
}

} // namespace tawami
