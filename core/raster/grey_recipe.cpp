#include "core/raster/grey_recipe.h"

#include <algorithm>
#include <cmath>

namespace tawami {

namespace {

bool standsOnTransparency(std::span<const std::uint32_t> colours) {
    // With less that is clear, it is a sheet with round corners.
    constexpr double kLeastClear = 0.1;
    constexpr unsigned kClear = 16;
    return std::ranges::count_if(colours, [](std::uint32_t colour) {
               return colour >> 24U < kClear;
           }) > kLeastClear * std::ssize(colours);
}

} // namespace

GreyRecipe GreyRecipe::suiting(std::span<const std::uint32_t> colours) {
    constexpr int kNeutral = 40;
    constexpr int kLight = 140;
    if (standsOnTransparency(colours))
        return {.takesOpacity = true};
    GreyRecipe recipe;
    const auto isPlainPaper = [](std::uint32_t colour) {
        const auto [least, most] = std::ranges::minmax(channelsOf(colour));
        return least > kLight && most - least < kNeutral;
    };
    // One ink alone needs no help, and its edges are truest without.
    const auto isDarkInk = [](std::uint32_t colour) {
        return std::ranges::max(channelsOf(colour)) < kLight;
    };
    recipe.darkensColours =
        2 * std::ranges::count_if(colours, isPlainPaper) > std::ssize(colours) &&
        std::ranges::any_of(colours, isDarkInk);

    const auto variance = [&](const GreyRecipe& candidate) {
        double sum = 0;
        double squares = 0;
        for (const std::uint32_t colour : colours) {
            sum += candidate.blended(colour);
            squares += std::pow(candidate.blended(colour), 2);
        }
        return squares - sum * sum / std::ssize(colours);
    };
    // Red on green can be all one brightness. One channel is used if it has far more contrast.
    double best = 9 * variance(recipe);
    for (const std::array<int, 3>& channel : {std::array{256, 0, 0}, {0, 256, 0}, {0, 0, 256}}) {
        if (const double value = variance({channel, recipe.darkensColours}); value > best) {
            best = value;
            recipe.weights = channel;
        }
    }
    return recipe;
}

bool anyHasColour(std::span<const std::uint32_t> colours) {
    constexpr int kLeastHue = 12;
    return std::ranges::any_of(colours, [](std::uint32_t colour) {
        const auto [least, most] = std::ranges::minmax(channelsOf(colour));
        return most - least >= kLeastHue || colour >> 24U < 255;
    });
}

} // namespace tawami
