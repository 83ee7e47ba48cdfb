#include "core/raster/resampling.h"

#include "core/raster/filters.h"
#include "core/raster/tint.h"

namespace tawami {

namespace {

/// The old pixels under a new one, along one axis.
struct Footprint {
    int first = 0;
    std::vector<float> weights;
};

std::vector<Footprint> footprintsAlong(int pixels, double factor, double sideShare) {
    std::vector<Footprint> footprints(std::max(std::lround(pixels / factor), 1L));
    const double step = 1.0 * pixels / std::ssize(footprints);
    const double side = std::max(sideShare * step, 1.0);
    for (int i = 0; i < std::ssize(footprints); ++i) {
        const double from = std::max((i + 0.5) * step - side / 2, 0.0);
        footprints[i].first = static_cast<int>(from);
        for (int old = footprints[i].first; old < from + side && old < pixels; ++old)
            footprints[i].weights.push_back(static_cast<float>(
                (std::min(old + 1.0, from + side) - std::max<double>(old, from)) / side));
    }
    return footprints;
}

template <class T, class Pack>
Grid<T> reducedTo(const ImageView& image, double factor, double sideShare, const Pack& pack) {
    const std::vector<Footprint> columns = footprintsAlong(image.width(), factor, sideShare);
    const std::vector<Footprint> rows = footprintsAlong(image.height(), factor, sideShare);
    Grid<T> result(static_cast<int>(columns.size()), static_cast<int>(rows.size()));
    forEachPixelInParallel(result, [&](Pixel at) {
        if (factor == 1) {
            result[at] = pack(image[at]);
            return;
        }
        Tint sum;
        for (int y = rows[at.y].first; const float down : rows[at.y].weights) {
            for (int x = columns[at.x].first; const float across : columns[at.x].weights)
                sum = sum + down * across * Tint::of(image[{x++, y}]);
            ++y;
        }
        result[at] = pack(sum.toPixel());
    });
    return result;
}

} // namespace

Bitmap reduced(const ImageView& image, double factor, double sideShare) {
    return reducedTo<std::uint32_t>(image, factor, sideShare, std::identity());
}

GreyImage reduced(const GreyImage& image, double factor, double sideShare) {
    return reducedTo<std::uint8_t>({&image}, factor, sideShare, [](std::uint32_t pixel) {
        return static_cast<std::uint8_t>(pixel);
    });
}

} // namespace tawami
