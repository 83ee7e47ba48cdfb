#include "core/raster/detail/canny.h"

#include "core/numeric/statistics.h"

#include <numeric>

namespace tawami::raster_detail {

namespace {

Vec2 gradientAt(const Field& field, Pixel at) {
    return {(field[at + Pixel{1, 0}] - field[at + Pixel{-1, 0}]) / 2,
            (field[at + Pixel{0, 1}] - field[at + Pixel{0, -1}]) / 2};
}

Pixel stepAlong(Vec2 gradient) {
    // The tangent of a sixteenth of a turn.
    constexpr double kDiagonal = 0.4142;
    const auto sign = [](double along, double across) {
        return std::abs(along) < kDiagonal * std::abs(across) ? 0 : along > 0 ? 1 : -1;
    };
    return {sign(gradient.x, gradient.y), sign(gradient.y, gradient.x)};
}

Field steepnessOf(const Field& field) {
    Field steepness(field.width(), field.height());
    for (int y = 1; y + 1 < field.height(); ++y) {
        for (int x = 1; x + 1 < field.width(); ++x)
            steepness[{x, y}] = static_cast<float>(length(gradientAt(field, {x, y})));
    }
    return steepness;
}

/// The usual steepness of bare paper at each place, which is more on a book's edge or in deep
/// shade.
class LocalGrain {
public:
    LocalGrain(const Field& steepness, double least)
        : m_blocks(steepness.width() / kBlock + 1, steepness.height() / kBlock + 1) {
        // Writing leaves this much of a block bare, and the median of noise is that much more.
        constexpr double kBareQuantile = 0.2;
        constexpr double kToMedian = 1.5;
        // Dense print alone raises it a little, so only a clear rise counts in full.
        constexpr double kRise = 1.5;
        constexpr int kStride = 4;
        forEachPixelInParallel(m_blocks, [&](Pixel block) {
            std::vector<double> samples;
            for (int y = -kBlock / 2; y < kBlock * 3 / 2; y += kStride) {
                for (int x = -kBlock / 2; x < kBlock * 3 / 2; x += kStride) {
                    if (const Pixel at{block.x * kBlock + x, block.y * kBlock + y};
                        steepness.contains(at))
                        samples.push_back(steepness[at]);
                }
            }
            const double own = kToMedian * quantile(std::move(samples), kBareQuantile);
            m_blocks[block] =
                static_cast<float>(std::max(least, std::min(own, kRise * (own - least))));
        });
    }

    [[nodiscard]] double at(Pixel pixel) const {
        return bilinear(centreOf(pixel) / kBlock,
                        [&](Pixel block) { return clampedAt(m_blocks, block); });
    }

private:
    static constexpr int kBlock = 32;
    Field m_blocks;
};

} // namespace

std::vector<EdgePixel> strongEdges(const Field& darkness, double demand) {
    // In medians of the steepness, which on a page is that of bare paper.
    constexpr double kAboveGrain = 2.5;
    constexpr double kStrongAboveGrain = 5;
    // Of the level that splits the edges into faint and strong ones.
    constexpr double kStrongShare = 1.1;
    constexpr double kWeakShare = 0.4;
    constexpr double kLeastSteepness = 0.004;
    constexpr std::size_t kSampleStride = 17;
    const Field steepness = steepnessOf(darkness);
    std::vector<double> samples;
    for (std::size_t i = 0; i < steepness.values().size(); i += kSampleStride)
        samples.push_back(steepness.values()[i]);
    const double grain = quantile(std::move(samples), 0.5);
    const double floor = std::max(kAboveGrain * grain, kLeastSteepness);
    const double binWidth = std::ranges::max(steepness.values()) / 255.0;

    Mask isRidge(darkness.width(), darkness.height());
    std::vector<Pixel> ridges;
    Histogram counts{};
    forEachPixel(steepness, [&](Pixel at) {
        if (steepness[at] <= floor)
            return;
        const Pixel step = stepAlong(gradientAt(darkness, at));
        if (steepness[at] >= steepness[at + step] &&
            steepness[at] > steepness[at + Pixel{-step.x, -step.y}]) {
            isRidge[at] = 1;
            ridges.push_back(at);
            counts[static_cast<std::size_t>(steepness[at] / binWidth)] += 1;
        }
    });
    // Where every edge is strong, the split must not fall among them.
    constexpr double kFaintShare = 0.02;
    counts[0] += kFaintShare * std::reduce(counts.begin(), counts.end());
    const int split = splitLevel(counts);
    const double strong = demand * std::max(split == kNoSplit ? 0 : kStrongShare * binWidth * split,
                                            kStrongAboveGrain * grain);

    // On smooth paper a hairline can be followed farther.
    const double weak =
        std::clamp(kStrongAboveGrain * grain, kWeakShare / 2 * strong, kWeakShare * strong);
    std::vector<EdgePixel> edges;
    Mask taken(darkness.width(), darkness.height());
    const LocalGrain local(steepness, grain);
    const auto isWeakEdge = [&](Pixel at) {
        return isRidge[at] != 0 && steepness[at] >= weak &&
               steepness[at] >= kAboveGrain * local.at(at);
    };
    for (const Pixel seed : ridges) {
        if (steepness[seed] < strong ||
            steepness[seed] < demand * kStrongAboveGrain * local.at(seed))
            continue;
        for (const Pixel at : floodFrom(seed, taken, isWeakEdge)) {
            const Vec2 gradient = gradientAt(darkness, at);
            const Pixel step = stepAlong(gradient);
            const double ahead = steepness[at + step];
            const double behind = steepness[at + Pixel{-step.x, -step.y}];
            const double offset = 0.5 * (ahead - behind) / (2 * steepness[at] - ahead - behind);
            edges.push_back(
                {at, gradient,
                 static_cast<float>(darkness[at] +
                                    offset * dot(gradient, {1.0 * step.x, 1.0 * step.y}))});
        }
    }
    return edges;
}

} // namespace tawami::raster_detail
