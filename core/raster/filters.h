#pragma once

#include "core/base/parallel.h"
#include "core/raster/ink.h"
#include "core/raster/picture.h"

#include <algorithm>
#include <array>

namespace tawami {

using Field = Grid<float>;

inline constexpr std::array<Pixel, 4> kSideSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

template <class T, class Visit>
void forEachPixel(const Grid<T>& grid, const Visit& visit) {
    for (int y = 0; y < grid.height(); ++y) {
        for (int x = 0; x < grid.width(); ++x)
            visit(Pixel{x, y});
    }
}

/// Row by row on all cores.
template <class T, class Visit>
void forEachPixelInParallel(const Grid<T>& grid, const Visit& visit) {
    parallelFor(grid.height(), [&](std::size_t y) {
        for (Pixel at{0, static_cast<int>(y)}; at.x < grid.width(); ++at.x)
            visit(at);
    });
}

/// The pixel itself too.
template <class T, class Visit>
void forEachNeighbour(const Grid<T>& grid, Pixel pixel, const Visit& visit) {
    for (int y = std::max(pixel.y - 1, 0); y <= std::min(pixel.y + 1, grid.height() - 1); ++y) {
        for (int x = std::max(pixel.x - 1, 0); x <= std::min(pixel.x + 1, grid.width() - 1); ++x)
            visit(Pixel{x, y});
    }
}

template <class To, class From, class Convert>
Grid<To> converted(const Grid<From>& grid, const Convert& convert) {
    Grid<To> result(grid.width(), grid.height());
    std::ranges::transform(grid.values(), result.values().begin(), convert);
    return result;
}

/// From a share of 1, or the nearest.
inline std::uint8_t toByte(float share) {
    return static_cast<std::uint8_t>(std::lrint(255 * std::clamp(share, 0.0F, 1.0F)));
}

template <class T>
bool isOnRim(const Grid<T>& grid, Pixel pixel) {
    return pixel.x == 0 || pixel.y == 0 || pixel.x == grid.width() - 1 ||
           pixel.y == grid.height() - 1;
}

/// Beyond the grid, its rim goes on.
template <class T>
const T& clampedAt(const Grid<T>& grid, Pixel pixel) {
    return grid[{std::clamp(pixel.x, 0, grid.width() - 1),
                 std::clamp(pixel.y, 0, grid.height() - 1)}];
}

inline Pixel pixelAt(Vec2 point) {
    return {static_cast<int>(std::floor(point.x)), static_cast<int>(std::floor(point.y))};
}

/// Interpolates `valueAt(pixel)` between the centres of the four pixels around a point.
template <class ValueAt>
auto bilinear(Vec2 point, const ValueAt& valueAt) {
    const Pixel corner = pixelAt(point - Vec2{0.5, 0.5});
    const Vec2 share = point - centreOf(corner);
    const auto along = [&](int down) {
        return (1 - share.x) * valueAt(corner + Pixel{0, down}) +
               share.x * valueAt(corner + Pixel{1, down});
    };
    return (1 - share.y) * along(0) + share.y * along(1);
}

template <class T>
Grid<T> transposed(const Grid<T>& grid) {
    // In bands, so that both grids stay in the cache.
    constexpr int kBand = 32;
    Grid<T> result(grid.height(), grid.width());
    for (int top = 0; top < grid.height(); top += kBand) {
        for (int x = 0; x < grid.width(); ++x) {
            for (int y = top; y < std::min(top + kBand, grid.height()); ++y)
                result[{y, x}] = grid[{x, y}];
        }
    }
    return result;
}

/// The pixels that `belongs` and that touch `seed` or each other, also diagonally. It marks them in
/// `taken`, and passes over those that are marked already.
template <class Belongs>
std::vector<Pixel> floodFrom(Pixel seed, Mask& taken, const Belongs& belongs) {
    std::vector<Pixel> region;
    const auto enter = [&](Pixel pixel) {
        if (taken[pixel] == 0 && belongs(pixel)) {
            taken[pixel] = 1;
            region.push_back(pixel);
        }
    };
    enter(seed);
    // It grows meanwhile.
    for (std::size_t next = 0; next < region.size();)
        forEachNeighbour(taken, region[next++], enter);
    return region;
}

/// Calls `visit(pixels)` for each connected region of the pixels that `belongs`.
template <class T, class Belongs, class Visit>
void forEachRegion(const Grid<T>& grid, const Belongs& belongs, const Visit& visit) {
    Mask taken(grid.width(), grid.height());
    forEachPixel(grid, [&](Pixel seed) {
        if (taken[seed] == 0 && belongs(seed))
            visit(floodFrom(seed, taken, belongs));
    });
}

/// The groups of pixels that touch, also diagonally. The pixels are in reading order.
std::vector<std::vector<Pixel>> connectedGroups(const std::vector<Pixel>& pixels);

/// Gaussian, with this standard deviation in pixels.
Field blurred(const Field& field, double deviation);
GreyImage blurred(const GreyImage& image, double deviation);
Bitmap blurred(const Bitmap& image, double deviation);

/// Each pixel is the greatest in the square of this radius around it.
GreyImage dilated(const GreyImage& image, int radius);

/// The grey closing by a square: what is dark and narrower than twice the radius is filled in.
GreyImage closed(const GreyImage& image, int radius);

using Histogram = std::array<double, 256>;

inline constexpr int kNoSplit = 256;

/// Otsu's split: the first level of the upper of the two classes that differ most. kNoSplit if
/// there is only one level.
int splitLevel(const Histogram& counts);

} // namespace tawami
