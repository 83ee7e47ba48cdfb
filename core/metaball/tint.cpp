#include "core/metaball/tint.h"

namespace tawami {

namespace {

/// Weighted sums of premultiplied alpha, red, green and blue, and then of the weights.
using ColourSums = std::array<float, 5>;

ColourSums sumsOf(Colour colour, float weight) {
    const float opaque = weight * static_cast<float>(colour.alpha) / 255;
    const auto channel = [&](float value) { return value * opaque; };
    return {channel(255), channel(colour.red), channel(colour.green), channel(colour.blue), weight};
}

void addColour(Grid<ColourSums>& sums, const Metacircle& circle, Colour colour) {
    const Rect box =
        reachOf(circle).intersected({{0, 0}, {sums.width() - 1.0, sums.height() - 1.0}});
    if (box.isEmpty() || circle.density <= 0)
        return;
    const ColourSums unit = sumsOf(colour, 1);
    for (int y = static_cast<int>(box.min.y); y <= box.max.y; ++y) {
        for (int x = static_cast<int>(box.min.x); x <= box.max.x; ++x) {
            const auto field = static_cast<float>(fieldAt(circle, centreOf({x, y})));
            for (std::size_t k = 0; k < unit.size(); ++k)
                sums[{x, y}][k] += field * unit[k];
        }
    }
}

} // namespace

std::optional<Picture> tintOf(const Metacircles& shape, Colour plain, const Rect& area) {
    // The blend is smooth, so a small picture of it can be enlarged.
    constexpr int kResolution = 160;
    constexpr int kBorder = 2;
    // Shows only where no circle reaches.
    constexpr float kPlainWeight = 1e-9F;
    // Just under a half, so that a tie rounds down.
    constexpr float kRounding = 0.499F;
    const double cell = std::max(area.width(), area.height()) / kResolution;
    const Affine toDocument =
        Affine::translation(area.inflated(kBorder * cell).min) * Affine::scaling(cell);
    const auto toGrid = toDocument.inverse();
    if (!toGrid || !hasOwnColours(shape))
        return std::nullopt;
    Grid<ColourSums> sums(static_cast<int>(area.width() / cell) + 2 * kBorder + 1,
                          static_cast<int>(area.height() / cell) + 2 * kBorder + 1,
                          sumsOf(plain, kPlainWeight));
    for (const Metacircle& circle : transformed(shape, *toGrid).circles)
        addColour(sums, circle, circle.colour.value_or(plain));
    Bitmap pixels(sums.width(), sums.height());
    std::ranges::transform(sums.values(), pixels.values().begin(), [](const ColourSums& sum) {
        std::uint32_t pixel = 0;
        for (const float channel : std::span(sum).first(4))
            pixel = pixel << 8 | static_cast<std::uint32_t>(channel / sum.back() + kRounding);
        return pixel;
    });
    return Picture{std::make_shared<Bitmap>(std::move(pixels)), toDocument};
}

bool hasOwnColours(const Metacircles& shape) {
    return std::ranges::any_of(shape.circles,
                               [](const Metacircle& circle) { return circle.colour.has_value(); });
}

} // namespace tawami
