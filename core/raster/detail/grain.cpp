#include "core/raster/detail/grain.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"
#include "core/raster/tint.h"

#include <utility>

namespace tawami::raster_detail {

double noiseOf(const ImageView& image) {
    constexpr int kTile = 5;
    constexpr int kTilesAcross = 20;
    // Grain is everywhere, and most tiles of a small logo hold an edge or its ringing.
    constexpr double kCalmQuantile = 0.15;
    // The sum of the squares of 1, −2 and 1.
    constexpr double kNoiseGain = 6;
    // Neighbours share their noise after JPEG or a camera's interpolation.
    constexpr int kApart = 2;
    std::vector<double> tiles;
    const int stride = std::max(image.longerSide() / kTilesAcross, 2 * kTile);
    for (int top = kApart; top + kTile + kApart <= image.height(); top += stride) {
        for (int left = kApart; left + kTile + kApart <= image.width(); left += stride) {
            double squares = 0;
            for (int i = 0; i < kTile * kTile; ++i) {
                const Pixel at{left + i % kTile, top + i / kTile};
                const Pixel step = i % 2 == 0 ? Pixel{kApart, 0} : Pixel{0, kApart};
                const int bend = image.levelAt(at + step) - 2 * image.levelAt(at) +
                                 image.levelAt(at + Pixel{-step.x, -step.y});
                squares += bend * bend;
            }
            tiles.push_back(std::sqrt(squares / (kNoiseGain * kTile * kTile)));
        }
    }
    // In a tiny image every tile holds an edge, and in a dithered one a dot.
    constexpr std::size_t kFewestTiles = 16;
    constexpr double kMostNoise = 30;
    const double noise = tiles.size() < kFewestTiles ? 0 : quantile(tiles, kCalmQuantile);
    return noise > kMostNoise ? 0 : noise;
}

Ripples ripplesIn(const ImageView& image) {
    constexpr int kRows = 96;
    // In levels. Rounding alone makes steps of one.
    constexpr int kLargestRipple = 7;
    constexpr int kEdgeStep = 20;
    // A clean image has a few, where the tails of two edges meet.
    constexpr double kLeastPerEdge = 0.1;
    // In pixels. A sharp filter overshoots this far from an edge, but no farther.
    constexpr int kOvershoot = 2;
    double allRipples = 0;
    double ripples = 0;
    double edges = 0;
    for (int y = 0; y < image.height(); y += image.height() / kRows + 1) {
        int lastStep = 0;
        int lastEdge = -kOvershoot;
        int lastRipple = -kOvershoot;
        for (int x = 1, level = image.levelAt({0, y}); x < image.width(); ++x) {
            const int before = std::exchange(level, image.levelAt({x, y}));
            const int step = level - before;
            if (std::abs(step) >= kEdgeStep) {
                ++edges;
                ripples -= int{x - std::exchange(lastRipple, -kOvershoot) < kOvershoot};
                lastEdge = x;
            } else if (std::abs(step) <= kLargestRipple && step * lastStep < -1) {
                ++allRipples;
                if (x - lastEdge > kOvershoot) {
                    ++ripples;
                    lastRipple = x;
                }
            }
            lastStep = std::abs(step) <= kLargestRipple ? step : 0;
        }
    }
    return ripples > kLeastPerEdge * edges      ? Ripples::Everywhere
           : allRipples > kLeastPerEdge * edges ? Ripples::AtEdges
                                                : Ripples::None;
}

Bitmap denoised(const Bitmap& image, double noise) {
    constexpr int kRadius = 2;
    // Between two noisy pixels, in the worst of three channels.
    constexpr double kInDeviations = 5;
    const auto reach = static_cast<int>(std::ceil(kInDeviations * noise));
    Bitmap result(image.width(), image.height());
    forEachPixelInParallel(image, [&](Pixel at) {
        Tint sum;
        float count = 0;
        for (int dy = -kRadius; dy <= kRadius; ++dy) {
            for (int dx = -kRadius; dx <= kRadius; ++dx) {
                // Taken in pairs, so that the tail of an edge does not draw the mean its way.
                const std::uint32_t other = clampedAt(image, at + Pixel{dx, dy});
                if (channelGap(other, image[at]) <= reach &&
                    channelGap(clampedAt(image, at + Pixel{-dx, -dy}), image[at]) <= reach) {
                    sum = sum + Tint::of(other);
                    ++count;
                }
            }
        }
        result[at] = (1 / count * sum).toPixel();
    });
    return result;
}

} // namespace tawami::raster_detail
