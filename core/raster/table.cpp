#include "core/raster/filters.h"
#include "core/raster/ink_search.h"

#include <numeric>

namespace tawami {

bool showsSheetOnTable(const GreyImage& image) {
    constexpr int kCells = 160;
    constexpr double kLeastSheet = 0.2;
    constexpr double kLeastTable = 0.03;
    // A sheet fills its rows and columns from end to end, but for the marks on it.
    constexpr double kLeastFull = 0.93;
    constexpr double kMostMarked = 0.4;
    const int stride = std::max(image.width(), image.height()) / kCells + 1;
    GreyImage small(image.width() / stride, image.height() / stride);
    Histogram counts{};
    forEachPixel(small,
                 [&](Pixel at) { ++counts[small[at] = image[{at.x * stride, at.y * stride}]]; });
    const int split = splitLevel(counts);
    const double cells = 1.0 * small.width() * small.height();
    // White on a flat black ground is artwork.
    if (split > 255 || 2 * *std::max_element(counts.begin(), counts.begin() + split) >
                           std::reduce(counts.begin(), counts.begin() + split))
        return false;

    Mask isAround(small.width(), small.height());
    double around = 0;
    forEachPixel(small, [&](Pixel seed) {
        if (isOnRim(small, seed))
            around +=
                std::ssize(floodFrom(seed, isAround, [&](Pixel at) { return small[at] < split; }));
    });
    double spanned = 0;
    for (const Mask& mask : {isAround, transposed(isAround)}) {
        for (int y = 0; y < mask.height(); ++y) {
            const auto row = mask.row(y);
            spanned +=
                std::max<std::ptrdiff_t>(0, std::ranges::find(row.rbegin(), row.rend(), 0).base() -
                                                std::ranges::find(row, 0));
        }
    }
    const double sheet = cells - around;
    const double marks = sheet - std::reduce(counts.begin() + split, counts.end());
    return around > kLeastTable * cells && sheet > kLeastSheet * cells &&
           2 * sheet > kLeastFull * spanned && marks > 0 && marks < kMostMarked * sheet;
}

} // namespace tawami
