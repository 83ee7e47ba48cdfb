#include "core/trace/detail/colour/palette.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/raster/image_view.h"
#include "core/raster/oklab.h"
#include "core/trace/trace.h"

#include <numeric>
#include <unordered_map>

namespace tawami::trace_detail {

namespace {

/// JPEG's ripples, in levels between neighbours away from an edge.
constexpr int kRipple = 5;

/// Marks the pixels of each square block that is one colour, to within `ripple`.
Mask flatPixels(const Bitmap& image, int side, int ripple) {
    Mask flat(image.width(), image.height());
    for (int y = 0; y + side <= image.height(); ++y) {
        for (int x = 0; x + side <= image.width(); ++x) {
            const std::uint32_t centre = image[{x + side / 2, y + side / 2}];
            bool isFlat = true;
            for (int dy = 0; dy < side && isFlat; ++dy)
                isFlat = std::ranges::all_of(
                    image.row(y + dy).subspan(x, side),
                    [&](std::uint32_t pixel) { return channelGap(pixel, centre) <= ripple; });
            for (int dy = 0; dy < side && isFlat; ++dy)
                std::ranges::fill(flat.row(y + dy).subspan(x, side), 1);
        }
    }
    return flat;
}

struct TintCluster {
    Tint mode;
    Tint sum;
    double area = 0;
    /// Of those near enough to the mode to go into the sum.
    double coreArea = 0;
};

using ColourCounts = std::vector<std::pair<std::uint32_t, int>>;

/// The commonest first.
ColourCounts countFlatColours(const Bitmap& image, const Mask& flat) {
    std::unordered_map<std::uint32_t, int> counts;
    int* last = nullptr;
    for (std::size_t i = 0; i < image.values().size(); ++i) {
        if (flat.values()[i] == 0) {
            last = nullptr;
            continue;
        }
        if (!last || image.values()[i] != image.values()[i - 1])
            last = &counts[image.values()[i]];
        ++*last;
    }
    ColourCounts sorted(counts.begin(), counts.end());
    std::ranges::sort(sorted, {},
                      [](const auto& entry) { return std::pair(-entry.second, entry.first); });
    return sorted;
}

/// Whether a small cluster is only a stretch of the ramp between two larger ones.
bool isOnRamp(const TintCluster& cluster, std::span<const TintCluster> larger, float reach) {
    constexpr double kMostShare = 0.03;
    for (const TintCluster& a : larger) {
        for (const TintCluster& b : larger) {
            if (&a == &b || cluster.area > kMostShare * std::min(a.area, b.area))
                continue;
            if (distanceFromMixes(cluster.mode, a.mode, b.mode) < reach)
                return true;
        }
    }
    return false;
}

/// This leaves room for a poster's colours.
constexpr int kMostFlatColours = kMostTraceColours - 12;

/// Leader clustering. The rarest colours may find no room.
std::vector<TintCluster> clustersOf(const ColourCounts& counts, float reach) {
    std::vector<TintCluster> clusters;

    for (const auto& [pixel, count] : counts) {
        const Tint tint = Tint::of(pixel);
        auto cluster = std::ranges::min_element(
            clusters, {}, [&](const TintCluster& other) { return distance(other.mode, tint); });
        if (cluster == clusters.end() || distance(cluster->mode, tint) > reach) {
            if (clusters.size() == kMostFlatColours)
                continue;
            cluster = clusters.insert(clusters.end(), {tint});
        }
        cluster->area += count;
        if (distance(cluster->mode, tint) <= reach / 4) {
            cluster->sum = cluster->sum + static_cast<float>(count) * tint;
            cluster->coreArea += count;
        }
    }
    return clusters;
}

} // namespace

FlatPalette findFlatPalette(const Bitmap& image, const Surfaces& surfaces, bool isNoisy) {
    // Tints nearer than this are one colour.
    constexpr float kCleanReach = 3;
    constexpr float kNoisyReach = 18;
    constexpr double kLeastNoisyArea = 16;
    constexpr double kLeastNoisyShare = 2e-4;
    FlatPalette palette{.labels = {image.width(), image.height(), FlatPalette::kNone},
                        .isNoisy = isNoisy};
    const float reach = palette.isNoisy ? kNoisyReach : kCleanReach;
    Mask flat = isNoisy ? flatPixels(image, 3, kRipple) : flatPixels(image, 2, 0);
    // Shading has equal pixels too, right up to its edge.
    const Mask isVarying = dilated(converted<std::uint8_t>(surfaces.map, varies), 2);
    forEachPixel(flat, [&](Pixel at) {
        flat[at] &=
            static_cast<std::uint8_t>(isVarying[at] == 0 || surfaces.map[at] == Surface::Flat);
    });
    std::vector<TintCluster> clusters = clustersOf(countFlatColours(image, flat), reach);
    std::ranges::stable_sort(clusters, std::greater(), &TintCluster::area);

    const auto pixels = static_cast<double>(image.values().size());
    std::vector<TintCluster> kept;
    for (const TintCluster& cluster : clusters) {
        // JPEG bleeds a colour's hue into its neighbour, and that is near the neighbour.
        const bool isFringe = std::ranges::any_of(kept, [&](const TintCluster& larger) {
            constexpr double kMostFringeShare = 0.03;
            // Ringing overshoots a colour by more than its noise does.
            constexpr float kFringeReach = 2.5F;
            return cluster.area < kMostFringeShare * larger.area &&
                   distance(cluster.mode, larger.mode) < kFringeReach * reach;
        });
        if (!palette.isNoisy ||
            (cluster.area >= std::max(kLeastNoisyArea, kLeastNoisyShare * pixels) && !isFringe &&
             !isOnRamp(cluster, kept, 2 * reach))) {
            kept.push_back(cluster);
            palette.tints.push_back(static_cast<float>(1 / cluster.coreArea) * cluster.sum);
        }
    }

    std::uint8_t label = FlatPalette::kNone;
    std::optional<std::uint32_t> last;
    for (std::size_t i = 0; i < image.values().size() && !kept.empty(); ++i) {
        if (flat.values()[i] == 0)
            continue;
        if (const std::uint32_t pixel = image.values()[i]; std::exchange(last, pixel) != pixel) {
            const std::size_t nearest = nearestTint(palette.tints, Tint::of(pixel));
            label = distance(palette.tints[nearest], Tint::of(pixel)) <= reach
                        ? static_cast<std::uint8_t>(nearest)
                        : FlatPalette::kNone;
        }
        palette.labels.values()[i] = label;
    }
    for (const VaryingArea& area : kept.empty() ? std::span<const VaryingArea>() : surfaces.areas) {
        for (const Pixel at :
             area.surface == Surface::Soft ? area.pixels : std::span<const Pixel>())
            palette.labels[at] = static_cast<std::uint8_t>(nearestTint(palette.tints, area.ground));
    }
    return palette;
}

void labelNarrowAreas(FlatPalette& palette, const Bitmap& image) {
    // In levels, and as a share of the way to the next colour.
    constexpr float kFarthest = 24;
    constexpr float kOfGap = 0.3F;
    const auto gap = [&](const Tint& a, const Tint& b) {
        return length((a - b).withHueWeighted(palette.hueWeight));
    };
    std::vector<float> reaches(palette.tints.size(), kFarthest);
    for (std::size_t i = 0; i < reaches.size(); ++i) {
        for (std::size_t j = 0; j < reaches.size(); ++j)
            reaches[i] =
                i == j ? reaches[i]
                       : std::min(reaches[i], kOfGap * gap(palette.tints[i], palette.tints[j]));
    }
    Grid<std::uint8_t> near = palette.labels;
    forEachPixelInParallel(image, [&](Pixel at) {
        for (std::size_t i = 0; i < reaches.size() && near[at] == FlatPalette::kNone; ++i)
            near[at] =
                !palette.isBand(i) && gap(Tint::of(image[at]), palette.tintAt(i, at)) <= reaches[i]
                    ? static_cast<std::uint8_t>(i)
                    : FlatPalette::kNone;
    });
    palette.hints = palette.labels;
    forEachPixelInParallel(image, [&](Pixel at) {
        const auto isAlike = [&](int x, int y) {
            return clampedAt(near, at + Pixel{x, y}) == near[at];
        };
        for (const Pixel corner : {Pixel{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
            if (near[at] != FlatPalette::kNone && isAlike(corner.x, 0) && isAlike(0, corner.y) &&
                isAlike(corner.x, corner.y))
                palette.hints[at] = near[at];
        }
    });
}

FlatPalette paletteOfPixels(const Bitmap& image) {
    FlatPalette palette;
    const ColourCounts counts = countFlatColours(image, {image.width(), image.height(), 1});
    // Exactly, unless there are too many.
    for (float reach = 0; palette.tints.empty() || std::ssize(palette.tints) == kMostFlatColours;
         reach += 4) {
        palette.tints.clear();
        std::ranges::transform(clustersOf(counts, reach), std::back_inserter(palette.tints),
                               &TintCluster::mode);
    }
    palette.labels = converted<std::uint8_t>(
        image, [&](std::uint32_t pixel) { return nearestTint(palette.tints, Tint::of(pixel)); });
    return palette;
}

std::vector<Colour> reducedColours(std::vector<Colour> colours, std::vector<double> areas,
                                   Contacts contacts, int count) {
    // A mark that takes the colour around it is gone, which is this much worse than a wrong colour.
    constexpr double kVanishing = 25;
    // In Oklab, squared. What differs less from its surroundings is shading, and no mark.
    constexpr double kClearMark = 0.04;
    std::vector<std::size_t> left;
    for (std::size_t i = 0; i < colours.size(); ++i) {
        if (colours[i].alpha > 0 && areas[i] > 0)
            left.push_back(i);
    }
    while (std::ssize(left) > std::max(count, 1)) {
        std::tuple<double, std::size_t, std::size_t> best{kInfinity, 0, 0};
        for (const std::size_t gone : left) {
            const double border = std::reduce(contacts[gone].begin(), contacts[gone].end(), 1.0);
            for (const std::size_t kept : left) {
                const double gap = squaredLength(toOklab(colours[kept]) - toOklab(colours[gone]));
                const double vanishing =
                    contacts[gone][kept] / border * std::min(gap / kClearMark, 1.0);
                // The root keeps a small accent from going before two large, similar areas merge.
                const double cost = std::sqrt(areas[gone]) * gap * (1 + kVanishing * vanishing);
                if (gone != kept && areas[gone] <= areas[kept])
                    best = std::min(best, {cost, kept, gone});
            }
        }
        const auto [cost, kept, gone] = best;
        areas[kept] += areas[gone];
        for (std::size_t other = 0; other < contacts.size(); ++other) {
            contacts[kept][other] += std::exchange(contacts[gone][other], 0);
            contacts[other][kept] += std::exchange(contacts[other][gone], 0);
        }
        contacts[kept][kept] = 0;
        std::ranges::replace(colours, Colour(colours[gone]), Colour(colours[kept]));
        std::erase(left, gone);
    }
    return colours;
}

} // namespace tawami::trace_detail
