#include "core/raster/detail/grain.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"
#include "core/raster/tint.h"

#include <bit>
#include <cstring>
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

namespace {

constexpr int kSigmaRadius = 2;

/// Four pixels side by side, as words and as their channels.
using FourPixels = std::uint32_t __attribute__((vector_size(16)));
using FourPixelsChannels = std::uint8_t __attribute__((vector_size(16)));

FourPixels fourAt(const std::uint32_t* pixels) {
    FourPixels four;
    std::memcpy(&four, pixels, sizeof four);
    return four;
}

/// Nonzero for each pixel in which some channel differs by more than the reach.
FourPixels excess(FourPixels a, FourPixels b, std::uint8_t reach) {
    const auto one = std::bit_cast<FourPixelsChannels>(a);
    const auto other = std::bit_cast<FourPixelsChannels>(b);
    return std::bit_cast<FourPixels>((one > other ? one - other : other - one) > reach);
}

/// The sigma filter at four pixels, which have all their neighbours around them.
std::array<std::uint32_t, 4> sigmaMeans(const std::uint32_t* middle, int stride,
                                        std::uint8_t reach) {
    // Every second channel, so that each has sixteen bits for its sum.
    constexpr std::uint32_t kAlternate = 0x00ff00ffU;
    const FourPixels own = fourAt(middle);
    FourPixels even = own & kAlternate;
    FourPixels odd = own >> 8 & kAlternate;
    FourPixels count{1, 1, 1, 1};
    for (int dy = 0; dy <= kSigmaRadius; ++dy) {
        for (int dx = dy == 0 ? 1 : -kSigmaRadius; dx <= kSigmaRadius; ++dx) {
            // Taken in pairs, so that the tail of an edge does not draw the mean its way.
            FourPixels ahead = fourAt(middle + dy * stride + dx);
            FourPixels behind = fourAt(middle - dy * stride - dx);
            const auto isNear = std::bit_cast<FourPixels>(
                (excess(ahead, own, reach) | excess(behind, own, reach)) == 0);
            ahead &= isNear;
            behind &= isNear;
            even += (ahead & kAlternate) + (behind & kAlternate);
            odd += (ahead >> 8 & kAlternate) + (behind >> 8 & kAlternate);
            count += isNear & 2;
        }
    }
    std::array<std::uint32_t, 4> means{};
    for (std::size_t i = 0; i < means.size(); ++i) {
        const Tint sum{{static_cast<float>(even[i] & 0xffffU), static_cast<float>(odd[i] & 0xffffU),
                        static_cast<float>(even[i] >> 16), static_cast<float>(odd[i] >> 16)}};
        means[i] = (1 / static_cast<float>(count[i]) * sum).toPixel();
    }
    return means;
}

} // namespace

Bitmap denoised(const Bitmap& image, double noise) {
    // Between two noisy pixels, in the worst of three channels.
    constexpr double kInDeviations = 5;
    constexpr int kBand = 32;
    const auto reach = static_cast<std::uint8_t>(std::min(std::ceil(kInDeviations * noise), 255.0));
    Bitmap result(image.width(), image.height());
    parallelFor((image.height() + kBand - 1) / kBand, [&](std::size_t number) {
        const int top = static_cast<int>(number) * kBand;
        const int rows = std::min(kBand, image.height() - top);
        Bitmap band(image.width() + 2 * kSigmaRadius + 3, rows + 2 * kSigmaRadius);
        forEachPixel(band, [&](Pixel at) {
            band[at] = clampedAt(image, at + Pixel{-kSigmaRadius, top - kSigmaRadius});
        });
        for (int y = 0; y < rows; ++y) {
            for (int x = 0; x < image.width(); x += 4) {
                const auto means = sigmaMeans(&band[Pixel{x + kSigmaRadius, y + kSigmaRadius}],
                                              band.width(), reach);
                std::copy_n(means.begin(), std::min(4, image.width() - x),
                            &result[Pixel{x, top + y}]);
            }
        }
    });
    return result;
}

} // namespace tawami::raster_detail
