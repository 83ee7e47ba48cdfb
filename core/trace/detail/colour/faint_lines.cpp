#include "core/trace/detail/colour/faint_lines.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/trace/trace.h"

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

/// The line's own tint. Nothing if it is short, or is the tapering tip of a shape.
std::optional<Tint> tintOfLine(const Bitmap& image, const MixGrid& mixes, const Tint& ground,
                               std::span<const Pixel> pixels) {
    constexpr double kShortest = 12;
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
    return length(box.size()) >= kShortest && (isEven || isFree) ? std::optional(Tint::of(strong))
                                                                 : std::nullopt;
}

} // namespace

void keepFaintLines(const Bitmap& image, MixGrid& mixes, std::vector<Tint>& tints) {
    // In levels: what can be seen on a flat ground, and what looks the same in a thin line.
    constexpr float kLeastContrast = 25;
    constexpr float kSameTint = 12;
    Mask isLost(image.width(), image.height());
    forEachPixel(mixes, [&](Pixel at) {
        isLost[at] = static_cast<std::uint8_t>(
            mixes[at].shares[1] > 0 &&
            distance(Tint::of(image[at]), tints[mixes[at].labels[0]]) >= kLeastContrast &&
            isAmidOwnColour(mixes, at, 1));
    });
    const auto keep = [&](const std::vector<Pixel>& pixels) {
        const std::uint8_t groundLabel = mixes[pixels.front()].labels[0];
        const Tint ground = tints[groundLabel];
        const std::optional<Tint> own = tintOfLine(image, mixes, ground, pixels);
        if (!own)
            return;
        if (distance(tints[nearestTint(tints, *own)], *own) > kSameTint &&
            tints.size() < kMostTraceColours)
            tints.push_back(*own);
        const auto label = static_cast<std::uint8_t>(nearestTint(tints, *own));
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
