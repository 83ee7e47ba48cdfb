#include "core/trace/detail/colour/missing_tint.h"

#include <map>

namespace tawami::trace_detail {

namespace {

/// In a clean image: a colour that the pixels repeat, or else the oddest.
std::optional<Tint> repeatedTint(const Bitmap& image, std::span<const Misfit> misfits) {
    constexpr int kLeastRepeats = 4;
    constexpr std::size_t kLeastMisfits = 8;
    constexpr float kLeastOddness = 30;
    std::map<std::uint32_t, std::pair<int, float>> repeats;
    for (const auto& [pixel, error] : misfits)
        repeats[image[pixel]] = {repeats[image[pixel]].first + 1, error};
    // Level lines repeat their mixes too, but those are less odd.
    const auto best = std::ranges::max_element(repeats, {}, [](const auto& entry) {
        return std::pair(entry.second.first >= kLeastRepeats, entry.second.second);
    });
    if (best == repeats.end() ||
        (best->second.first < kLeastRepeats &&
         (misfits.size() < kLeastMisfits || best->second.second < kLeastOddness)))
        return std::nullopt;
    return Tint::of(best->first);
}

/// In a noisy image: the colour round which the most error gathers, taken towards the oddest of
/// its pixels, since the others are mixes.
std::optional<Tint> gatheredTint(const Bitmap& image, std::span<const Misfit> misfits) {
    constexpr std::size_t kMostTried = 300;
    // In levels.
    constexpr float kReach = 45;
    // The sum of the squared errors that pays for a colour: about that of a dot which is plainly
    // wrong.
    constexpr double kPrice = 300;
    constexpr std::size_t kFewestPixels = 4;
    constexpr std::size_t kOddestPart = 4;
    const std::size_t step = misfits.size() / kMostTried + 1;
    const auto gatheredAt = [&](const Misfit& middle) {
        std::vector<Misfit> near;
        for (std::size_t i = 0; i < misfits.size(); i += step) {
            if (distance(Tint::of(image[misfits[i].pixel]), Tint::of(image[middle.pixel])) < kReach)
                near.push_back(misfits[i]);
        }
        return near;
    };
    std::pair<double, std::size_t> best{kPrice, misfits.size()};
    for (std::size_t i = 0; i < misfits.size(); i += step) {
        const std::vector<Misfit> near = gatheredAt(misfits[i]);
        double gain = 0;
        for (const Misfit& misfit : near)
            gain += static_cast<double>(step) * std::min(misfit.error, misfits[i].error) *
                    misfits[i].error;
        if (near.size() * step >= kFewestPixels)
            best = std::max(best, {gain, i});
    }
    if (best.second == misfits.size())
        return std::nullopt;
    std::vector<Misfit> near = gatheredAt(misfits[best.second]);
    std::ranges::sort(near, std::greater(), &Misfit::error);
    near.resize(near.size() / kOddestPart + 1);
    Tint sum;
    for (const Misfit& misfit : near)
        sum = sum + Tint::of(image[misfit.pixel]);
    return 1.0 / std::ssize(near) * sum;
}

/// Whether noise explains it as one of the tints, or the overshoot in a thin line of one.
bool isFringe(const Tint& tint, std::span<const Tint> tints) {
    // In levels, and as a share of the height of an edge.
    constexpr float kLeastNovelty = 55;
    constexpr float kOvershoot = 0.15F;
    const Tint& nearest = tints[nearestTint(tints, tint)];
    return std::ranges::any_of(tints, [&](const Tint& ground) {
        return distanceFromMixes(tint, nearest, nearest + kOvershoot * (nearest - ground)) <=
               kLeastNovelty;
    });
}

} // namespace

std::optional<Tint> missingTint(const Bitmap& image, const FlatPalette& palette,
                                std::vector<Misfit> misfits) {
    constexpr float kBadWhenClean = 10;
    constexpr float kBadWhenNoisy = 4.5F;
    std::erase_if(misfits, [&](const Misfit& misfit) {
        return palette.isNoisy ? misfit.error <= kBadWhenNoisy ||
                                     isFringe(Tint::of(image[misfit.pixel]), palette.tints)
                               : misfit.error <= kBadWhenClean;
    });
    return palette.isNoisy ? gatheredTint(image, misfits) : repeatedTint(image, misfits);
}

} // namespace tawami::trace_detail
