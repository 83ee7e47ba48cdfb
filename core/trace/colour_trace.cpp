#include "core/trace/colour_trace.h"

#include "core/base/parallel.h"
#include "core/fit/fit_track.h"
#include "core/geometry/primitives.h"
#include "core/raster/filters.h"
#include "core/trace/detail/colour/chroma.h"
#include "core/trace/detail/colour/faint_lines.h"
#include "core/trace/detail/colour/stacking.h"
#include "core/trace/detail/colour/underlap.h"
#include "core/trace/detail/polish.h"
#include "core/trace/detail/stages.h"

#include <numeric>

namespace tawami {

using namespace trace_detail;

namespace {

/// The pixels as mixes of a palette's colours, and how finely they tell the edges.
struct Separation {
    MixGrid mixes;
    std::vector<Colour> colours;
    /// Image pixels to one of these.
    int shrink = 1;
    double tolerance = 0;
    SpeckRule specks;
    bool isPoster = false;
};

/// Each pixel is the mean of a square block.
Bitmap shrunk(const Bitmap& image, int factor) {
    Bitmap small((image.width() + factor - 1) / factor, (image.height() + factor - 1) / factor);
    forEachPixel(small, [&](Pixel at) {
        Tint sum;
        for (int i = 0; i < factor * factor; ++i)
            sum = sum + Tint::of(clampedAt(
                            image, {factor * at.x + i % factor, factor * at.y + i / factor}));
        small[at] = (1 / static_cast<float>(factor * factor) * sum).toPixel();
    });
    return small;
}

/// Whether it may be flat artwork that was saved as a JPEG.
bool needsChromaRestored(const Bitmap& image, const FlatPalette& palette) {
    // Restoring takes 60 bytes a pixel, and in a larger image few lines are thin enough to need it.
    constexpr std::size_t kMostPixels = 6'000'000;
    constexpr double kLeastFlat = 0.4;
    return palette.isNoisy && palette.flatShare >= kLeastFlat &&
           image.values().size() <= kMostPixels &&
           std::ranges::all_of(image.values(),
                               [](std::uint32_t pixel) { return pixel >> 24U == 255; });
}

Separation separated(const Bitmap& image, const TraceOptions& options, const Progress& progress) {
    // These bound a poster to a few thousand shapes.
    constexpr double kMostPosterPixels = 600'000;
    constexpr int kPosterColours = 12;
    constexpr double kPosterSpeckArea = 20;
    constexpr double kPosterTolerance = 0.8;
    // An icon is shown far larger than it is, and so is its error.
    constexpr double kIconShare = 1 / 700.0;
    constexpr double kNoisyIconFactor = 3;
    constexpr double kFinestTolerance = 0.1;
    constexpr double kCleanTolerance = 0.3;
    constexpr double kNoisyTolerance = 0.6;
    constexpr double kCleanSpeckArea = 3;
    constexpr double kNoisySpeckArea = 10;
    constexpr double kNoisyDotArea = 4;

    Separation result;
    std::vector<Tint> tints;
    FlatPalette palette = findFlatPalette(image);
    std::optional<Bitmap> restored;
    if (needsChromaRestored(image, palette))
        palette = findFlatPalette(restored.emplace(withChromaRestored(image)), true);
    if (palette.explainsImage()) {
        result.mixes = unmixed(restored ? *restored : image, palette, progress);
        const double forSize = kIconShare * std::max(image.width(), image.height());
        result.tolerance = palette.isNoisy ? std::clamp(kNoisyIconFactor * forSize, kCleanTolerance,
                                                        kNoisyTolerance)
                                           : std::clamp(forSize, kFinestTolerance, kCleanTolerance);
        result.specks = palette.isNoisy ? SpeckRule{kNoisySpeckArea, kNoisyDotArea}
                                        : SpeckRule{kCleanSpeckArea, 0};
        if (!palette.isNoisy)
            keepFaintLines(image, result.mixes, palette.tints);
        tints = std::move(palette.tints);
    } else {
        const int shrink = static_cast<int>(
            std::ceil(std::sqrt(static_cast<double>(image.values().size()) / kMostPosterPixels)));
        const Bitmap small = shrunk(image, shrink);
        tints = posterPalette(small, options.colourCount.value_or(kPosterColours));
        result = {posterised(small, tints), {}, shrink, kPosterTolerance, {kPosterSpeckArea}, true};
    }
    std::ranges::transform(tints, std::back_inserter(result.colours), &Tint::toColour);
    return result;
}

Contacts contactsIn(const MixGrid& mixes, std::size_t colourCount) {
    Contacts contacts(colourCount, std::vector<double>(colourCount));
    forEachPixel(mixes, [&](Pixel at) {
        for (const Pixel step : {Pixel{1, 0}, Pixel{0, 1}}) {
            const std::uint8_t own = mixes[at].labels[0];
            if (const std::uint8_t other = clampedAt(mixes, at + step).labels[0]; other != own)
                contacts[other][own] = ++contacts[own][other];
        }
    });
    return contacts;
}

/// Applies the colour count and the recolourings, and returns the palette to show.
std::vector<Recolouring> recolour(Separation& separation, const TraceOptions& options) {
    std::vector<Colour>& colours = separation.colours;
    std::vector<double> areas(colours.size());
    for (const PixelMix& mix : separation.mixes.values())
        ++areas[mix.labels[0]];
    if (options.colourCount)
        colours = reducedColours(colours, areas, contactsIn(separation.mixes, colours.size()),
                                 *options.colourCount);

    std::vector<std::size_t> bySize(colours.size());
    std::iota(bySize.begin(), bySize.end(), 0);
    std::ranges::stable_sort(bySize, std::greater(),
                             [&](std::size_t label) { return areas[label]; });
    std::vector<Recolouring> palette;
    for (const std::size_t label : bySize) {
        const Colour found = colours[label];
        const auto chosen = std::ranges::find(options.recolourings, found, &Recolouring::found);
        if (chosen != options.recolourings.end())
            colours[label] = chosen->painted.alpha > 0 ? chosen->painted : Colour{0, 0, 0, 0};
        if (found.alpha > 0 && areas[label] > 0 &&
            std::ranges::find(palette, found, &Recolouring::found) == palette.end())
            palette.push_back({found, colours[label]});
    }

    std::vector<std::uint8_t> merged(colours.size());
    bool mergesAny = false;
    for (std::size_t label = 0; label < colours.size(); ++label) {
        merged[label] =
            static_cast<std::uint8_t>(std::ranges::find(colours, colours[label]) - colours.begin());
        mergesAny = mergesAny || merged[label] != label;
    }
    for (PixelMix& mix : mergesAny ? separation.mixes.values() : std::span<PixelMix>())
        mix.relabel(merged);
    return palette;
}

/// The colour that takes up most of the rim, unless something has to show through.
std::optional<std::uint8_t> groundOf(const PatchMap& map, std::span<const Colour> colours) {
    std::vector<std::ptrdiff_t> rims(colours.size());
    for (const Patch& patch : map.patches) {
        if (colours[patch.label].alpha < 255)
            return std::nullopt;
        rims[patch.label] += patch.rimLength();
    }
    return static_cast<std::uint8_t>(std::ranges::max_element(rims) - rims.begin());
}

/// Nodes within the tolerance of the image's rim go onto it, so that no gap shows there.
void snapToRim(Contour& contour, const Rect& rim, double tolerance) {
    for (std::size_t node = 0; node < contour.segments.size(); ++node) {
        Bezier& leaving = contour.segments[node].curve;
        Bezier& arriving = contour.segments[contour.segmentBefore(node).value_or(0)].curve;
        Vec2 point = leaving.start();
        for (const auto axis : {&Vec2::x, &Vec2::y}) {
            for (const double side : {rim.min.*axis, rim.max.*axis})
                point.*axis = std::abs(point.*axis - side) < tolerance &&
                                      std::min(leaving.degree(), arriving.degree()) == 1
                                  ? side
                                  : point.*axis;
        }
        point = {std::clamp(point.x, rim.min.x, rim.max.x),
                 std::clamp(point.y, rim.min.y, rim.max.y)};
        leaving.setStart(point);
        arriving.setEnd(point);
    }
}

Path fitPatch(const PatchMap& map, int patch, const Underlapper& underlapper, double tolerance) {
    const FitOptions options = cubicTraceFit(tolerance);
    Path path;
    for (const PatchBorder& border : map.patches[patch].borders) {
        const EdgeLoop loop = underlapper.outlineOf(patch, border);
        if (loop.size() < 3)
            continue;
        if (map.edges.isPixelArt) {
            path.contours.push_back(polygon(pointsOf({&loop, 1}).front()));
            continue;
        }
        Contour& contour = path.contours.emplace_back(
            fitTrack({samplesToFit(loop, true, options), true}, options));
        levelLines(contour, map.edges.roughness);
        snapToRim(contour, cropArea(map.owners, {}), tolerance);
    }
    return path;
}

} // namespace

ColourTrace traceColours(const Bitmap& image, const TraceOptions& options,
                         const Progress& progress) {
    // As for a two-level image in one ink.
    constexpr double kAliasedTolerance = 0.65;
    constexpr double kFindingShare = 0.5;
    const Rect area = cropArea(image, options.crop);
    if (area.width() == 0 || area.height() == 0)
        return {};
    Separation separation = options.crop ? separated(cropped(image, area), options, progress)
                                         : separated(image, options, progress);
    ColourTrace result{.palette = recolour(separation, options), .isPoster = separation.isPoster};
    const std::vector<Colour>& colours = separation.colours;
    const double shrink = separation.shrink;
    const PatchMap map = findPatches(
        std::move(separation.mixes),
        options.speckArea ? SpeckRule{*options.speckArea / (shrink * shrink)} : separation.specks,
        progress);
    result.tolerance = options.tolerance.value_or(
        shrink * (map.edges.isBilevel ? kAliasedTolerance : separation.tolerance));
    progress.report(kFindingShare);

    const std::optional<std::uint8_t> ground = groundOf(map, colours);
    const std::vector<int> order = stackingOrder(map, colours, ground);
    std::vector<int> levels(order.size());
    for (std::size_t level = 0; level < order.size(); ++level)
        levels[order[level]] = static_cast<int>(level);
    const auto colourOf = [&](int patch) { return colours[map.patches[patch].label]; };
    const auto translucent =
        std::ranges::count_if(order, [&](int patch) { return colourOf(patch).alpha < 255; });
    const Underlapper underlapper(map, std::move(levels), static_cast<int>(translucent),
                                  result.tolerance / shrink);

    // One rectangle stands for all the patches of the ground that lie under everything else.
    const auto first =
        std::ranges::find_if(order, [&](int patch) { return map.patches[patch].label != ground; }) -
        order.begin();
    result.shapes.resize(order.size());
    if (ground)
        result.shapes.front() = {{{rectangle(area)}}, colours[*ground]};
    const Affine toImage = Affine::between(cropArea(map.owners, {}), area);
    parallelFor(order.size() - first, [&](std::size_t i) {
        progress.check();
        if (const int patch = order[first + i]; colourOf(patch).alpha > 0)
            result.shapes[first + i] = {
                transformed(fitPatch(map, patch, underlapper, result.tolerance / shrink), toImage),
                colourOf(patch)};
    });
    std::erase_if(result.shapes,
                  [](const ColourShape& shape) { return shape.outline.contours.empty(); });
    return result;
}

bool isFlatColourArt(const Bitmap& image) {
    // JPEG leaves large areas exactly flat, where paper never is.
    constexpr double kLeastExactShare = 0.6;
    constexpr int kLeastChroma = 40;
    const std::span<const std::uint32_t> pixels = image.values();
    double exact = 0;
    for (std::size_t i = 1; i < pixels.size(); ++i)
        exact += pixels[i] == pixels[i - 1] ? 1 : 0;
    if (exact < kLeastExactShare * static_cast<double>(pixels.size()))
        return false;
    const FlatPalette palette = findFlatPalette(image);
    const bool hasHue = std::ranges::any_of(palette.tints, [](const Tint& tint) {
        const Colour colour = tint.toColour();
        const auto [least, most] = std::minmax({colour.red, colour.green, colour.blue});
        return most - least >= kLeastChroma;
    });
    return palette.explainsImage() && palette.tints.size() > 1 && hasHue;
}

} // namespace tawami
