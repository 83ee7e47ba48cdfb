#include "core/trace/detail/colour/lost_marks.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/trace/trace.h"

#include <ranges>

namespace tawami::trace_detail {

namespace {

/// Whether every pixel within `reach` is mostly of the same colour as this one.
bool isAmidOwnColour(const MixGrid& mixes, Pixel at, int reach) {
    for (int dy = -reach; dy <= reach; ++dy) {
        for (int dx = -reach; dx <= reach; ++dx) {
            if (clampedAt(mixes, at + Pixel{dx, dy}).labels[0] != mixes[at].labels[0])
                return false;
        }
    }
    return true;
}

/// The mark's own tint. Nothing if it is tiny, or is the tapering tip of a shape.
std::optional<Tint> tintOfMark(const Bitmap& image, const MixGrid& mixes, const Tint& ground,
                               std::span<const Pixel> pixels) {
    constexpr double kShortestLine = 12;
    constexpr std::size_t kSmallestDot = 3;
    // A slanting line is at full strength only here and there.
    constexpr double kStrongQuantile = 0.8;
    Rect box;
    std::vector<std::uint32_t> values;
    values.reserve(pixels.size());
    for (const Pixel pixel : pixels) {
        box.include(centreOf(pixel));
        values.push_back(image[pixel]);
    }
    std::ranges::sort(values, {},
                      [&](std::uint32_t value) { return distance(Tint::of(value), ground); });
    const std::uint32_t strong =
        values[static_cast<std::size_t>(kStrongQuantile * static_cast<double>(values.size()))];
    const bool isEven = 2 * std::ranges::count(values, strong) > std::ssize(values);
    const bool isFree =
        std::ranges::all_of(pixels, [&](Pixel pixel) { return isAmidOwnColour(mixes, pixel, 2); });
    return (isFree && pixels.size() >= kSmallestDot) ||
                   (isEven && length(box.size()) >= kShortestLine)
               ? std::optional(Tint::of(strong))
               : std::nullopt;
}

/// If a colour runs through the pixel in a line that would win no pixel across its width, and is
/// nearly a pixel wide all the same: the mix in which it wins this one.
std::optional<PixelMix> asHairline(const MixGrid& mixes, Pixel at, std::size_t part) {
    // In pixels.
    constexpr double kLeastWidth = 0.55;
    constexpr double kMostBeyond = 0.15;
    // The least that wins, and leaves the line about as wide as it is.
    constexpr float kWinning = 0.66F;
    const PixelMix& mix = mixes[at];
    const std::uint8_t label = mix.labels[part];
    for (const Pixel across : {Pixel{1, 0}, Pixel{0, 1}}) {
        const auto beside = [&](int steps) -> const PixelMix& {
            return clampedAt(mixes, at + Pixel{steps * across.x, steps * across.y});
        };
        const auto share = [&](int steps) { return beside(steps).shareOf(label); };
        const auto along = [&](int way) {
            double most = 0;
            for (const int aside : {-1, 0, 1})
                most =
                    std::max(most, clampedAt(mixes, at + Pixel{way * across.y + aside * across.x,
                                                               way * across.x + aside * across.y})
                                       .shareOf(label));
            return most;
        };
        if (share(0) > share(-1) && share(0) >= share(1) &&
            share(-1) + share(0) + share(1) >= kLeastWidth &&
            std::max(share(-2), share(2)) <= kMostBeyond &&
            std::min(along(-1), along(1)) >= kLeastWidth / 2) {
            const std::size_t other = 3 - part;
            const float rest =
                (1 - kWinning) / static_cast<float>(mix.shares[0] + mix.shares[other]);
            return PixelMix::of(
                {{{kWinning, label},
                  {rest * static_cast<float>(mix.shares[0]), mix.labels[0]},
                  {rest * static_cast<float>(mix.shares[other]), mix.labels[other]}}});
        }
    }
    return std::nullopt;
}

/// As between two fills, where a dark line straddles two rows of pixels.
void strengthenHairlines(MixGrid& mixes, const Mask& excused) {
    constexpr int kLeastShare = 64;
    std::vector<std::vector<std::pair<Pixel, PixelMix>>> rows(mixes.height());
    forEachPixelInParallel(mixes, [&](Pixel at) {
        for (std::size_t part = 1;
             part < 3 && mixes[at].shares[part] >= kLeastShare && excused[at] == 0; ++part) {
            if (const auto mix = asHairline(mixes, at, part))
                rows[at.y].emplace_back(at, *mix);
        }
    });
    for (const auto& [at, mix] : rows | std::views::join)
        mixes[at] = mix;
}

} // namespace

void keepLostMarks(const Bitmap& image, const Mask& excused, MixGrid& mixes, FlatPalette& palette) {
    // In levels: what can be seen on a flat ground, and what looks the same in a thin line.
    constexpr float kLeastContrast = 25;
    constexpr float kLeastNoisyContrast = 70;
    constexpr float kSameTint = 12;
    std::vector<Tint>& tints = palette.tints;
    const float least = palette.isNoisy ? kLeastNoisyContrast : kLeastContrast;
    strengthenHairlines(mixes, excused);
    Mask isLost(image.width(), image.height());
    forEachPixelInParallel(mixes, [&](Pixel at) {
        isLost[at] = static_cast<std::uint8_t>(
            mixes[at].shares[1] > 0 && excused[at] == 0 &&
            distance(Tint::of(image[at]), palette.tintAt(mixes[at].labels[0], at)) >= least &&
            isAmidOwnColour(mixes, at, 1));
    });
    const auto keep = [&](const std::vector<Pixel>& pixels) {
        const std::uint8_t groundLabel = mixes[pixels.front()].labels[0];
        const Tint ground = palette.tintAt(groundLabel, pixels.front());
        const std::optional<Tint> own = tintOfMark(image, mixes, ground, pixels);
        if (!own)
            return;
        if (!palette.isNoisy && distance(tints[nearestTint(tints, *own)], *own) > kSameTint &&
            tints.size() < kMostTraceColours)
            tints.push_back(*own);
        const auto label = palette.isNoisy ? mixes[pixels[pixels.size() / 2]].labels[1]
                                           : static_cast<std::uint8_t>(nearestTint(tints, *own));
        const Tint along = *own - ground;
        for (const Pixel pixel : pixels) {
            const float share = std::clamp(
                dot(Tint::of(image[pixel]) - ground, along) / dot(along, along), 0.0F, 1.0F);
            mixes[pixel] = PixelMix::of({{{share, label}, {1 - share, groundLabel}, {0, label}}});
        }
    };
    forEachRegion(isLost, [&](Pixel at) { return isLost[at] != 0; }, keep);
}

} // namespace tawami::trace_detail
