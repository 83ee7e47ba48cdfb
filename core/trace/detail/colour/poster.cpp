#include "core/trace/detail/colour/poster.h"

#include "core/raster/filters.h"
#include "core/raster/resampling.h"
#include "core/trace/trace.h"

#include <utility>

namespace tawami::trace_detail {

namespace {

std::vector<Tint> meansOf(std::span<const Tint> samples, int count) {
    constexpr int kRoundsPerSplit = 4;
    // Each new tint starts in the cluster with the most error, halfway to its farthest member.
    std::vector<Tint> tints{samples.front()};
    while (true) {
        struct Members {
            Tint sum;
            float count = 0;
            float error = 0;
            Tint farthest;
        };
        std::vector<Members> members;
        for (int round = 0; round < kRoundsPerSplit; ++round) {
            members.assign(tints.size(), {});
            for (const Tint& sample : samples) {
                const std::size_t nearest = nearestTint(tints, sample);
                Members& own = members[nearest];
                const float gap = distance(sample, tints[nearest]);
                own = {own.sum + sample, own.count + 1, own.error + gap * gap,
                       own.count == 0 || gap > distance(own.farthest, tints[nearest])
                           ? sample
                           : own.farthest};
            }
            for (std::size_t i = 0; i < tints.size(); ++i)
                tints[i] = members[i].count > 0 ? 1 / members[i].count * members[i].sum : tints[i];
        }
        const auto worst = std::ranges::max_element(members, {}, &Members::error);
        if (std::ssize(tints) >= count || worst->error <= worst->count)
            return tints;
        tints.push_back(0.5F * (tints[worst - members.begin()] + worst->farthest));
    }
}

} // namespace

void addPosterColours(FlatPalette& palette, const Bitmap& image, const Grid<Surface>& surfaces,
                      int count, double textureScale) {
    constexpr std::ptrdiff_t kSamples = 20'000;
    const std::ptrdiff_t pixels = std::ranges::count_if(surfaces.values(), needsBands);
    if (pixels == 0)
        return;
    const Bitmap small = textureScale > 1 ? reduced({.colours = &image}, textureScale) : Bitmap();
    const auto tintAt = [&](Pixel at) {
        if (textureScale == 1 || surfaces[at] != Surface::Textured)
            return Tint::of(image[at]);
        return bilinear({(at.x + 0.5) * small.width() / image.width(),
                         (at.y + 0.5) * small.height() / image.height()},
                        [&](Pixel other) { return Tint::of(clampedAt(small, other)); });
    };
    std::vector<Tint> samples;
    // An odd step does not keep to the same columns.
    const std::ptrdiff_t step = pixels / kSamples | 1;
    std::ptrdiff_t seen = 0;
    forEachPixel(image, [&](Pixel at) {
        if (needsBands(surfaces[at]) && seen++ % step == 0)
            samples.push_back(tintAt(at));
    });
    const std::size_t first = palette.firstBand = palette.tints.size();
    const std::vector<Tint> means =
        meansOf(samples, std::min(count, kMostTraceColours - static_cast<int>(first)));
    palette.tints.insert(palette.tints.end(), means.begin(), means.end());
    forEachPixelInParallel(image, [&](Pixel at) {
        if (needsBands(surfaces[at]))
            palette.labels[at] = static_cast<std::uint8_t>(first + nearestTint(means, tintAt(at)));
    });
}

PixelMix posterMixAt(const FlatPalette& palette, const Grid<Surface>& surfaces, Pixel at) {
    static constexpr std::array kBinomial{1.0F, 4.0F, 6.0F, 4.0F, 1.0F};
    std::array<float, kMostTraceColours> votes{};
    for (int dy = 0; dy < 5; ++dy) {
        for (int dx = 0; dx < 5; ++dx) {
            if (const Pixel next = at + Pixel{dx - 2, dy - 2};
                needsBands(clampedAt(surfaces, next)))
                votes[clampedAt(palette.labels, next)] += kBinomial[dx] * kBinomial[dy];
        }
    }
    const std::span<float> cast = std::span(votes).first(palette.tints.size());
    const auto takeMost = [&] {
        const auto most = std::ranges::max_element(cast);
        return std::pair(std::exchange(*most, 0.0F),
                         static_cast<std::uint8_t>(most - cast.begin()));
    };
    const auto first = takeMost();
    const auto second = takeMost();
    const float share = first.first / (first.first + second.first);
    return PixelMix::of({{{share, first.second}, {1 - share, second.second}, {0, first.second}}});
}

} // namespace tawami::trace_detail
