#include "core/trace/detail/colour/chroma.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"
#include "core/raster/tint.h"

namespace tawami::trace_detail {

namespace {

/// Lengths are standard deviations in pixels.
struct ChromaScale {
    /// Hue is trusted only after this much blur, and brightness is blurred as much more as JPEG
    /// has blurred the hue.
    double trusted;
    double lost;
    /// Of the neighbourhood in which one line relates the two.
    double window;
    /// In squared levels: where brightness varies less, it guides nothing.
    float leastVariance;
};

/// The first mends what strong compression leaves, and the second places the edges. They were set
/// on flat artwork saved at qualities of 65 and 90.
constexpr std::array<ChromaScale, 2> kChromaScales{{{2.5, 0.9, 4, 1}, {1.2, 0.6, 2, 4}}};

/// Red and blue, less the brightness.
using Chroma = std::array<Field, 2>;

Field product(Field a, const Field& b) {
    std::ranges::transform(a.values(), b.values(), a.values().begin(), std::multiplies());
    return a;
}

/// Within the window round each pixel. `meanOfA` is `a` blurred by that.
Field covariance(const Field& a, const Field& meanOfA, const Field& b, double window) {
    Field result = blurred(product(a, b), window);
    std::ranges::transform(result.values(), product(blurred(b, window), meanOfA).values(),
                           result.values().begin(), std::minus());
    return result;
}

void guideChroma(Chroma& chroma, const Field& luma, const ChromaScale& scale) {
    // Where the line leaves this share of the hue's variance unexplained, a third colour is near
    // and nothing changes. The floor, in squared levels, allows for noise.
    constexpr float kMostUnexplained = 0.5F;
    constexpr float kNoiseFloor = 10;
    const Field guide = blurred(luma, std::hypot(scale.trusted, scale.lost));
    const Field meanOfGuide = blurred(guide, scale.window);
    const Field guideVariance = covariance(guide, meanOfGuide, guide, scale.window);
    Chroma soft;
    Chroma shared;
    Chroma variance;
    for (std::size_t c = 0; c < chroma.size(); ++c) {
        soft[c] = blurred(chroma[c], scale.trusted);
        shared[c] = covariance(guide, meanOfGuide, soft[c], scale.window);
        variance[c] = covariance(soft[c], blurred(soft[c], scale.window), soft[c], scale.window);
    }
    forEachPixel(luma, [&](Pixel at) {
        const float perVariance = 1 / (std::max(guideVariance[at], 0.0F) + scale.leastVariance);
        const float whole = std::max(variance[0][at] + variance[1][at], 0.0F);
        const float explained =
            perVariance * (shared[0][at] * shared[0][at] + shared[1][at] * shared[1][at]);
        const float trust = std::clamp(
            1 - (whole - explained) / (kMostUnexplained * whole + kNoiseFloor), 0.0F, 1.0F);
        for (std::size_t c = 0; c < chroma.size(); ++c)
            chroma[c][at] += trust * (soft[c][at] - chroma[c][at] +
                                      perVariance * shared[c][at] * (luma[at] - guide[at]));
    });
}

} // namespace

bool hasBlurredHue(const Bitmap& image) {
    constexpr int kRows = 64;
    constexpr float kLeastStep = 40;
    // Of a step over three pixels, in the middle one. At half the size it is a half at most.
    constexpr double kSharp = 0.7;
    std::vector<double> shares;
    for (int y = 0; y < image.height(); y += image.height() / kRows + 1) {
        const auto stepOf = [&](int from, int to) {
            return (Tint::of(image[{to, y}]) - Tint::of(image[{from, y}])).chroma();
        };
        for (int x = 1; x + 2 < image.width(); ++x) {
            if (const float own = stepOf(x, x + 1); stepOf(x - 1, x + 2) >= kLeastStep &&
                                                    own > stepOf(x - 1, x) &&
                                                    own >= stepOf(x + 1, x + 2))
                shares.push_back(own / stepOf(x - 1, x + 2));
        }
    }
    return quantile(std::move(shares), 0.5) < kSharp;
}

Bitmap withChromaRestored(const Bitmap& image) {
    Field luma(image.width(), image.height());
    Chroma chroma{luma, luma};
    forEachPixel(image, [&](Pixel at) {
        const Tint tint = Tint::of(image[at]);
        const auto [blue, green, red, alpha] = tint.channels;
        luma[at] = tint.luma();
        chroma[0][at] = red - luma[at];
        chroma[1][at] = blue - luma[at];
    });
    for (const ChromaScale& scale : kChromaScales)
        guideChroma(chroma, luma, scale);
    Bitmap result(image.width(), image.height());
    forEachPixel(image, [&](Pixel at) {
        const float red = luma[at] + chroma[0][at];
        const float blue = luma[at] + chroma[1][at];
        const float green = (luma[at] - Tint{{blue, 0, red, 0}}.luma()) / Tint{{0, 1, 0, 0}}.luma();
        result[at] = Tint{{blue, green, red, 255}}.toPixel();
    });
    return result;
}

} // namespace tawami::trace_detail
