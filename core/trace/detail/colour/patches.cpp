#include "core/trace/detail/colour/patches.h"

#include "core/base/parallel.h"
#include "core/raster/filters.h"
#include "core/trace/detail/edge_point.h"
#include "core/trace/detail/pixel_art.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

namespace {

/// A speck goes to a colour that it touches: one that is hardly different, or else the one that it
/// holds the most of.
void absorbSpeck(MixGrid& mixes, std::span<const Tint> tints, std::span<const Pixel> speck,
                 bool keepsDots) {
    const std::uint8_t own = mixes[speck.front()].labels[0];
    std::array<double, kMostTraceColours> votes{};
    for (const Pixel pixel : speck) {
        forEachNeighbour(mixes, pixel, [&](Pixel next) {
            constexpr double kTouchingVote = 0.1;
            constexpr float kAlike = 40;
            constexpr double kAlikeVote = 10;
            if (const std::uint8_t label = mixes[next].labels[0]; label != own)
                votes[label] += kTouchingVote + mixes[pixel].shareOf(label) +
                                (distance(tints[label], tints[own]) < kAlike ? kAlikeVote : 0);
        });
    }
    auto* const winner = std::ranges::max_element(votes);
    if (std::ranges::count_if(votes, [](double vote) { return vote > 0; }) <= (keepsDots ? 1 : 0))
        return;
    const auto label = static_cast<std::uint8_t>(winner - votes.begin());
    for (const Pixel pixel : speck) {
        PixelMix& mix = mixes[pixel];
        if (mix.labels[1] == label)
            mix = {{label, mix.labels[2], label},
                   {static_cast<std::uint8_t>(255 - mix.shares[2]), mix.shares[2], 0}};
        else
            mix.labels[0] = label;
    }
}

/// A small patch that is made only of mixed pixels is more likely an accident of an edge.
bool isSpeckOfColour(const MixGrid& mixes, std::span<const Pixel> pixels, double speckArea) {
    constexpr int kPureShare = 215;
    const auto area = static_cast<double>(pixels.size());
    return area < speckArea ||
           (area < 2 * speckArea &&
            std::ranges::all_of(
                pixels, [&](Pixel pixel) { return mixes[pixel].shares[0] < kPureShare; }));
}

/// The patch that is nearest to a point on the edge of `own`; that itself if there is no other.
int patchBeyond(const PatchMap& map, int own, Vec2 point) {
    const Pixel corner = pixelAt(point - Vec2{0.5, 0.5});
    std::pair<double, int> nearest{kInfinity, own};
    for (const Pixel step : {Pixel{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        if (const int other = map.ownerAt(corner + step); other != own)
            nearest = std::min(nearest, {squaredLength(centreOf(corner + step) - point), other});
    }
    return nearest.second;
}

/// In tolerances. Noise moves a faint edge farther than a strong one.
float slackBetween(const Separation& separation, std::uint8_t label, std::uint8_t other) {
    // In levels.
    constexpr float kStrongEdge = 230;
    constexpr float kMostSlack = 3;
    const Tint step = (separation.tints[label] - separation.tints[other])
                          .withHueWeighted(separation.hasBlurredHue ? kJpegHueWeight : 1);
    return separation.isNoisy ? std::clamp(kStrongEdge / (length(step) + 1), 1.0F, kMostSlack) : 1;
}

PatchBorder sampledBorder(const PatchMap& map, const Separation& separation, const Border& border) {
    const int own = map.owners[border.front().inside];
    const auto shareOfOwn = [label = map.patches[own].label](const PixelMix& mix) {
        return mix.shareOf(label);
    };
    PatchBorder result;
    if (map.edges.isPixelArt) {
        result.samples = samplesAt(pixelCorners(border));
        for (const Crack& crack : border)
            result.beyond.push_back(map.ownerAt(crack.outside));
        return result;
    }
    std::vector<Vec2> points(border.size());
    if (map.edges.isBilevel)
        points = pointsAlongStairs(border);
    else
        std::ranges::transform(border, points.begin(), [&](Crack crack) {
            return edgePoint(map.mixes, shareOfOwn, crack, 0.5);
        });
    result.samples = resampledLoop(points, map.edges.spacing);
    restoreCorners(
        result.samples, map.edges, separation.blur,
        [&](Vec2 point) { return map.ownerAt(pixelAt(point)) == own; }, nowhere);
    int last = map.ownerAt(border.front().outside);
    for (Sample& sample : result.samples) {
        const int beyond = patchBeyond(map, own, sample.point);
        last = beyond == own ? last : beyond;
        result.beyond.push_back(last);
        if (last != PatchMap::kOffImage && !needsBands(map.patches[own].surface)) {
            sample.slack =
                slackBetween(separation, map.patches[own].label, map.patches[last].label);
            sample.weight /= sample.slack * sample.slack;
        }
    }
    return result;
}

std::vector<Border> bordersOfAll(const PatchMap& map, const Progress& progress) {
    std::vector<std::vector<Border>> byLabel(kMostTraceColours);
    parallelFor(byLabel.size(), [&](std::size_t label) {
        progress.check();
        if (std::ranges::find(map.patches, label, &Patch::label) == map.patches.end())
            return;
        Mask mask(map.mixes.width(), map.mixes.height());
        std::ranges::transform(map.mixes.values(), mask.values().begin(),
                               [&](const PixelMix& mix) { return mix.labels[0] == label; });
        byLabel[label] = findBorders(std::move(mask));
    });
    std::vector<Border> borders;
    for (std::vector<Border>& some : byLabel)
        std::ranges::move(some, std::back_inserter(borders));
    return borders;
}

} // namespace

std::ptrdiff_t Patch::rimLength() const {
    std::ptrdiff_t length = 0;
    for (const PatchBorder& border : borders)
        length += std::ranges::count(border.beyond, PatchMap::kOffImage);
    return length;
}

PatchMap findPatches(MixGrid mixes, const Separation& separation, SpeckRule specks,
                     const Progress& progress) {
    // Restored tips are limited by this, and colour art has few hairlines.
    constexpr double kUsualStrokeWidth = 6;
    PatchMap map{.owners = {mixes.width(), mixes.height()},
                 .edges = {.strokeWidth = kUsualStrokeWidth,
                           .isPixelArt = separation.survey.kind == ImageKind::PixelArt}};
    const Grid<Surface>& surfaces = separation.surfaces.map;
    map.edges.isBilevel =
        std::ranges::all_of(mixes.values(), [](const PixelMix& mix) { return mix.shares[1] == 0; });
    map.edges.roughness = map.edges.isBilevel ? kPixelRoughness : 0;
    if (!map.edges.isBilevel) {
        forEachPatch(mixes, [&](const std::vector<Pixel>& pixels) {
            const bool isBand = needsBands(surfaces[pixels[pixels.size() / 2]]);
            if (isSpeckOfColour(mixes, pixels, isBand ? specks.bandArea : specks.area))
                absorbSpeck(mixes, separation.tints, pixels,
                            !isBand && static_cast<double>(pixels.size()) >= specks.dotArea);
        });
    }
    progress.check();
    forEachPatch(mixes, [&](const std::vector<Pixel>& pixels) {
        for (const Pixel pixel : pixels)
            map.owners[pixel] = static_cast<int>(map.patches.size());
        map.patches.push_back({mixes[pixels.front()].labels[0], static_cast<double>(pixels.size()),
                               centreOf(pixels.front()), surfaces[pixels[pixels.size() / 2]]});
    });
    map.mixes = std::move(mixes);

    const std::vector<Border> borders = bordersOfAll(map, progress);
    std::vector<PatchBorder> sampled(borders.size());
    parallelFor(borders.size(),
                [&](std::size_t i) { sampled[i] = sampledBorder(map, separation, borders[i]); });
    for (std::size_t i = 0; i < borders.size(); ++i)
        map.patches[map.owners[borders[i].front().inside]].borders.push_back(std::move(sampled[i]));
    return map;
}

} // namespace tawami::trace_detail
