#include "core/raster/detail/page_survey.h"

#include "core/raster/filters.h"

#include <numeric>

namespace tawami::raster_detail {

bool showsSheetOnTable(const GreyImage& image) {
    constexpr int kCells = 160;
    constexpr double kLeastSheet = 0.2;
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
    return sheet > kLeastSheet * cells && 2 * sheet > kLeastFull * spanned && marks > 0 &&
           marks < kMostMarked * sheet;
}

bool isClean(const InkMap& ink) {
    constexpr int kSamplesAcross = 300;
    // Of 255: what is paler is bare paper, and what is darker is solid.
    constexpr int kBare = 40;
    constexpr int kSolid = 190;
    constexpr double kMostUnexplained = 0.03;
    constexpr double kMostRimInk = 0.3;
    // Solid ink is looked for on squares of 3 × 3 points, which are wider in a large image. The
    // first is always the nearest, or a thin line would be stepped over.
    constexpr int kRings = 4;
    constexpr int kPerRing = 9;
    constexpr int kStridePerStep = 8;
    const Grid<std::uint8_t>& coverage = ink.coverage;
    const int stride = std::max(coverage.width(), coverage.height()) / kSamplesAcross + 1;
    double marked = 0;
    double unexplained = 0;
    for (int y = 0; y < coverage.height(); y += stride) {
        for (int x = 0; x < coverage.width(); x += stride) {
            const int value = coverage[{x, y}];
            marked += int{value > kBare};
            bool isExplained = value <= kBare || value >= kSolid;
            for (int i = 0; i < kRings * kPerRing && !isExplained; ++i) {
                const int reach = std::max(i / kPerRing * (1 + stride / kStridePerStep), 1);
                isExplained = clampedAt(coverage, {x + reach * (i % 3 - 1),
                                                   y + reach * (i / 3 % 3 - 1)}) >= kSolid;
            }
            unexplained += int{!isExplained};
        }
    }
    double rimInk = 0;
    for (int x = 0; x < coverage.width(); ++x)
        rimInk +=
            int{coverage[{x, 0}] > kSolid} + int{coverage[{x, coverage.height() - 1}] > kSolid};
    for (int y = 0; y < coverage.height(); ++y)
        rimInk +=
            int{coverage[{0, y}] > kSolid} + int{coverage[{coverage.width() - 1, y}] > kSolid};
    return unexplained <= kMostUnexplained * marked &&
           (!ink.hasGrain() || rimInk < kMostRimInk * (coverage.width() + coverage.height()));
}

bool isRendered(const GreyImage& image) {
    constexpr int kSamplesAcross = 300;
    // Grain, and the ringing of a JPEG, leave levels close to the paper's but not on it.
    constexpr int kClose = 6;
    constexpr double kMostClose = 0.02;
    const int stride = std::max(image.width(), image.height()) / kSamplesAcross + 1;
    Histogram counts{};
    for (int y = 0; y < image.height(); y += stride) {
        for (int x = 0; x < image.width(); x += stride)
            ++counts[image[{x, y}]];
    }
    const auto paper = std::ranges::max_element(counts);
    const auto level = static_cast<int>(paper - counts.begin());
    const double close =
        std::reduce(paper - std::min(level, kClose), paper + std::min(255 - level, kClose) + 1) -
        *paper;
    return close < kMostClose * *paper && 2 * *paper > std::reduce(counts.begin(), counts.end());
}

} // namespace tawami::raster_detail
