#include "core/trace/detail/colour/palette.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/raster/oklab.h"
#include "core/trace/trace.h"

#include <numeric>
#include <unordered_map>

namespace tawami::trace_detail {

namespace {

/// The largest difference in any channel.
int channelGap(std::uint32_t a, std::uint32_t b) {
    int gap = 0;
    for (unsigned shift = 0; a != b && shift < 32; shift += 8)
        gap = std::max(gap, std::abs(static_cast<int>((a >> shift) & 0xffU) -
                                     static_cast<int>((b >> shift) & 0xffU)));
    return gap;
}

/// JPEG's ripples, in levels between neighbours away from an edge.
constexpr int kRipple = 5;

/// In a clean rendering, small steps are only the tails of edges, and rarer than large ones.
bool hasRipples(const Bitmap& image) {
    constexpr int kEdgeStep = 20;
    std::int64_t balance = 0;
    for (int y = 0; y < image.height(); ++y) {
        const auto row = image.row(y);
        for (std::size_t x = 1; x < row.size(); ++x) {
            const int gap = channelGap(row[x - 1], row[x]);
            balance += int{gap > 0 && gap <= kRipple} - int{gap >= kEdgeStep};
        }
    }
    return balance > 0;
}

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
            const Tint along = b.mode - a.mode;
            const float share =
                std::clamp(dot(cluster.mode - a.mode, along) / dot(along, along), 0.0F, 1.0F);
            if (distance(cluster.mode, a.mode + share * along) < reach)
                return true;
        }
    }
    return false;
}

/// Leader clustering. Returns the area for which there was no room too.
std::pair<std::vector<TintCluster>, double> clustersOf(const ColourCounts& counts, float reach) {
    std::vector<TintCluster> clusters;
    double overflow = 0;
    for (const auto& [pixel, count] : counts) {
        const Tint tint = Tint::of(pixel);
        auto cluster = std::ranges::min_element(
            clusters, {}, [&](const TintCluster& other) { return distance(other.mode, tint); });
        if (cluster == clusters.end() || distance(cluster->mode, tint) > reach) {
            if (clusters.size() == kMostTraceColours) {
                overflow += count;
                continue;
            }
            cluster = clusters.insert(clusters.end(), {tint});
        }
        cluster->area += count;
        if (distance(cluster->mode, tint) <= reach / 4) {
            cluster->sum = cluster->sum + static_cast<float>(count) * tint;
            cluster->coreArea += count;
        }
    }
    return {clusters, overflow};
}

/// The share of the square blocks of this side in which no pixel has a label.
double shareOfBlocksWithout(const Grid<std::uint8_t>& labels, int side) {
    Mask isBare((labels.width() + side - 1) / side, (labels.height() + side - 1) / side, 1);
    for (int y = 0; y < labels.height(); ++y) {
        for (int x = 0; x < labels.width(); x += side) {
            if (std::ranges::any_of(labels.row(y).subspan(x, std::min(side, labels.width() - x)),
                                    [](std::uint8_t label) { return label != FlatPalette::kNone; }))
                isBare[{x / side, y / side}] = 0;
        }
    }
    return static_cast<double>(std::ranges::count(isBare.values(), 1)) /
           static_cast<double>(isBare.values().size());
}

} // namespace

bool FlatPalette::explainsImage() const {
    // Edges take up to half of a small icon. Noise makes smooth parts of a photograph look flat,
    // but those need many colours.
    constexpr double kLeastFlat = 0.4;
    constexpr double kLeastFlatIfNoisy = 0.6;
    constexpr std::size_t kMostNoisyColours = 16;
    constexpr double kMostTextured = 0.02;
    return !tints.empty() && overflowShare == 0 && texturedShare <= kMostTextured &&
           flatShare >= (isNoisy ? kLeastFlatIfNoisy : kLeastFlat) &&
           (!isNoisy || tints.size() <= kMostNoisyColours);
}

FlatPalette findFlatPalette(const Bitmap& image, std::optional<bool> isNoisy) {
    // Tints nearer than this are one colour.
    constexpr float kCleanReach = 3;
    constexpr float kNoisyReach = 18;
    // Wider than an edge, or than a few thin lines side by side.
    constexpr int kCleanBlock = 8;
    constexpr int kNoisyBlock = 16;
    constexpr double kLeastNoisyArea = 16;
    constexpr double kLeastNoisyShare = 2e-4;
    FlatPalette palette{.labels = {image.width(), image.height(), FlatPalette::kNone},
                        .isNoisy = isNoisy ? *isNoisy : hasRipples(image)};
    const float reach = palette.isNoisy ? kNoisyReach : kCleanReach;
    const Mask flat = palette.isNoisy ? flatPixels(image, 3, kRipple) : flatPixels(image, 2, 0);
    auto [clusters, overflow] = clustersOf(countFlatColours(image, flat), reach);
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
    palette.overflowShare = palette.isNoisy ? 0 : overflow / pixels;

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
        palette.flatShare += label == FlatPalette::kNone ? 0 : 1 / pixels;
    }
    palette.texturedShare =
        shareOfBlocksWithout(palette.labels, palette.isNoisy ? kNoisyBlock : kCleanBlock);
    return palette;
}

std::vector<Tint> posterPalette(const Bitmap& image, int count) {
    constexpr std::size_t kSamples = 20'000;
    constexpr int kRoundsPerSplit = 4;
    std::vector<Tint> samples;
    // An odd step does not keep to the same columns.
    for (std::size_t i = 0; i < image.values().size(); i += (image.values().size() / kSamples) | 1U)
        samples.push_back(Tint::of(image.values()[i]));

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
