#include "core/raster/drawing.h"

#include "core/geometry/crossings.h"
#include "core/geometry/sampling.h"

namespace tawami {

namespace {

/// In pixels.
constexpr double kDrawingTolerance = 0.2;

/// The first pixel whose centre lies at or beyond a coordinate.
int firstFrom(double coordinate, int size) {
    return static_cast<int>(std::clamp(std::ceil(coordinate - 0.5), 0.0, 1.0 * size));
}

} // namespace

void drawFill(Grid<std::uint8_t>& grid, const Path& path, std::uint8_t value) {
    std::vector<std::vector<Vec2>> polygons(path.contours.size());
    parallelFor(polygons.size(), [&](std::size_t i) {
        polygons[i] = flattened(path.contours[i], kDrawingTolerance);
    });
    Rect box;
    for (const std::vector<Vec2>& polygon : polygons) {
        for (const Vec2 point : polygon)
            box.include(point);
    }
    const int top = firstFrom(box.min.y, grid.height());
    std::vector<std::vector<Crossing>> rows(std::max(firstFrom(box.max.y, grid.height()) - top, 0));
    for (const std::vector<Vec2>& polygon : polygons) {
        for (Vec2 from = polygon.back(); const Vec2 to : polygon) {
            const int end = firstFrom(std::max(from.y, to.y), grid.height());
            for (int y = firstFrom(std::min(from.y, to.y), grid.height()); y < end; ++y)
                rows[y - top].push_back(
                    {from.x + (y + 0.5 - from.y) * (to.x - from.x) / (to.y - from.y),
                     to.y > from.y ? 1 : -1});
            from = to;
        }
    }
    parallelFor(rows.size(), [&](std::size_t i) {
        std::ranges::sort(rows[i], {}, &Crossing::x);
        for (int winding = 0, from = 0; const Crossing& crossing : rows[i]) {
            const int to = firstFrom(crossing.x, grid.width());
            if (winding != 0)
                std::ranges::fill(grid.row(top + static_cast<int>(i)).subspan(from, to - from),
                                  value);
            winding += crossing.winding;
            from = to;
        }
    });
}

std::vector<Pixel> pixelsNear(const Grid<std::uint8_t>& grid, const Contour& middle,
                              double radius) {
    const std::vector<Vec2> line = flattened(middle, kDrawingTolerance);
    // Discs half a radius apart leave notches of 3% of it.
    const auto count = static_cast<std::size_t>(polylineLength(line) / std::max(radius / 2, 0.5));
    std::vector<Vec2> centres = evenlySpaced(line, count + 1);
    centres.push_back(line.back());
    std::vector<Pixel> pixels;
    Vec2 last{kInfinity, kInfinity};
    for (const Vec2 centre : centres) {
        const Pixel from{firstFrom(centre.x - radius, grid.width()),
                         firstFrom(centre.y - radius, grid.height())};
        const Pixel end{firstFrom(centre.x + radius, grid.width()),
                        firstFrom(centre.y + radius, grid.height())};
        for (Pixel at = from; at.y < end.y; ++at.y) {
            for (at.x = from.x; at.x < end.x; ++at.x) {
                if (squaredLength(centreOf(at) - centre) <= radius * radius &&
                    squaredLength(centreOf(at) - last) > radius * radius)
                    pixels.push_back(at);
            }
        }
        last = centre;
    }
    return pixels;
}

} // namespace tawami
