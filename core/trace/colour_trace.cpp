#include "core/trace/colour_trace.h"

#include "core/base/parallel.h"
#include "core/fit/fit_track.h"
#include "core/geometry/primitives.h"
#include "core/raster/drawing.h"
#include "core/raster/filters.h"
#include "core/trace/detail/colour/separation.h"
#include "core/trace/detail/colour/stacking.h"
#include "core/trace/detail/colour/underlap.h"
#include "core/trace/detail/edge_check.h"
#include "core/trace/detail/polish.h"
#include "core/trace/detail/stages.h"
#include "core/trace/detail/subject.h"

#include <numeric>

namespace tawami {

using namespace trace_detail;

namespace {

/// In working pixels: how finely they tell the edges.
double usualColourTolerance(const Separation& separation, const Edges& edges) {
    // As for a two-level image in one ink.
    constexpr double kAliasedTolerance = 0.65;
    // An icon is shown far larger than it is, and so is its error.
    constexpr double kIconShare = 1 / 700.0;
    constexpr double kNoisyIconFactor = 3;
    constexpr double kFinestTolerance = 0.1;
    constexpr double kCleanTolerance = 0.3;
    constexpr double kNoisyTolerance = 0.6;
    const double forSize =
        kIconShare * std::max(separation.image.width(), separation.image.height());
    return edges.isBilevel ? kAliasedTolerance
           : separation.hasBlurredHue || separation.survey.kind != ImageKind::Artwork
               ? std::clamp(kNoisyIconFactor * forSize, kCleanTolerance, kNoisyTolerance)
               : std::clamp(forSize, kFinestTolerance, kCleanTolerance);
}

SpeckRule speckRuleFor(const Separation& separation, std::optional<double> asked) {
    constexpr double kCleanArea = 3;
    constexpr double kNoisyArea = 10;
    constexpr double kNoisyDotArea = 4;
    constexpr double kPosterArea = 20;
    if (asked)
        return {.area = *asked, .bandArea = *asked};
    return {separation.isNoisy ? kNoisyArea : kCleanArea, separation.isNoisy ? kNoisyDotArea : 0,
            kPosterArea * separation.textureScale * separation.textureScale};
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
std::vector<Recolouring> recolour(MixGrid& mixes, std::vector<Colour>& colours,
                                  const TraceOptions& options) {
    std::vector<double> areas(colours.size());
    for (const PixelMix& mix : mixes.values())
        ++areas[mix.labels[0]];
    if (options.colourCount)
        colours =
            reducedColours(colours, areas, contactsIn(mixes, colours.size()), *options.colourCount);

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
    for (PixelMix& mix : mergesAny ? mixes.values() : std::span<PixelMix>())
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
        snapToRim(contour, {{}, {1.0 * map.owners.width(), 1.0 * map.owners.height()}}, tolerance);
    }
    return path;
}

/// From the bottom to the top, in working pixels. Those of a clear colour are among them.
std::vector<ColourShape> stackedShapes(const PatchMap& map, std::span<const Colour> colours,
                                       double tolerance, double textureTolerance,
                                       const Progress& progress) {
    const std::optional<std::uint8_t> ground = groundOf(map, colours);
    const std::vector<int> order = stackingOrder(map, colours, ground);
    std::vector<int> levels(order.size());
    for (std::size_t level = 0; level < order.size(); ++level)
        levels[order[level]] = static_cast<int>(level);
    const auto colourOf = [&](int patch) { return colours[map.patches[patch].label]; };
    const auto translucent =
        std::ranges::count_if(order, [&](int patch) { return colourOf(patch).alpha < 255; });
    const Underlapper underlapper(map, std::move(levels), static_cast<int>(translucent),
                                  textureTolerance);

    // One rectangle stands for all the patches of the ground that lie under everything else.
    const auto first =
        std::ranges::find_if(order, [&](int patch) { return map.patches[patch].label != ground; }) -
        order.begin();
    std::vector<ColourShape> shapes(order.size());
    if (ground)
        shapes.front() = {
            {{rectangle({{}, {1.0 * map.owners.width(), 1.0 * map.owners.height()}})}},
            colours[*ground]};
    parallelFor(order.size() - first, [&](std::size_t i) {
        progress.check();
        const int patch = order[first + i];
        const bool isTexture = map.patches[patch].surface == Surface::Textured;
        if (colourOf(patch).alpha > 0)
            shapes[first + i] = {
                fitPatch(map, patch, underlapper, isTexture ? textureTolerance : tolerance),
                colourOf(patch)};
    });
    std::erase_if(shapes, [](const ColourShape& shape) { return shape.outline.contours.empty(); });
    return shapes;
}

TraceCheck checked(const ColourTrace& trace, const Separation& separation, double speckArea) {
    // In pixels, beyond the tolerance.
    constexpr double kEdgeSlack = 0.4;
    Grid<std::uint8_t> drawing(separation.image.width(), separation.image.height());
    for (const ColourShape& shape : trace.shapes)
        drawFill(drawing, shape.outline,
                 static_cast<std::uint8_t>(
                     1 + (std::ranges::find(trace.palette, shape.colour, &Recolouring::painted) -
                          trace.palette.begin())));
    const Mask excused = separation.excused();
    TraceCheck check =
        EdgeCheck({.colours = &separation.image},
                  {separation.clearStep(), 0, kEdgeSlack + trace.tolerance, &excused})
            .of(drawing, 2 * std::sqrt(speckArea));
    std::ranges::copy(separation.shadows(), std::back_inserter(check.doubts));
    return check;
}

} // namespace

ColourTrace traceColours(const Bitmap& image, const TraceOptions& asked, const Progress& progress) {
    constexpr double kFindingShare = 0.5;
    constexpr double kPosterTolerance = 0.8;
    if (const Rect area = cropArea({.colours = &image}, asked.crop);
        area.width() == 0 || area.height() == 0)
        return {};
    const Subject subject({.colours = &image}, asked);
    Separation separation = surfacesOf(subject.surveyed(), progress);
    separate(separation, asked.colourCount, progress);
    const WorkingFrame frame = subject.frameOf(separation.image);
    const TraceOptions options = frame.within(asked);
    std::vector<Colour> colours(separation.tints.size());
    std::ranges::transform(separation.tints, colours.begin(), &Tint::toColour);
    ColourTrace result{.palette = recolour(separation.mixes, colours, options),
                       .survey = separation.survey};
    const SpeckRule specks = speckRuleFor(separation, options.speckArea);
    const PatchMap map = findPatches(std::move(separation.mixes), separation, specks, progress);
    progress.report(kFindingShare);

    const double usual = usualColourTolerance(separation, map.edges);
    const double inTexture = options.tolerance.value_or(
        result.survey.texturedShare > 0 ? kPosterTolerance * separation.textureScale : usual);
    result.tolerance =
        result.survey.kind == ImageKind::Photograph ? inTexture : options.tolerance.value_or(usual);
    result.shapes = stackedShapes(map, colours, result.tolerance, inTexture, progress);
    result.check = frame.outside(checked(result, separation, specks.area));
    // Whoever merges or drops a colour knows that its edges go.
    if (!asked.recolourings.empty())
        std::erase_if(result.check.doubts, [](const TraceDoubt& doubt) {
            return doubt.cause == TraceDoubt::Cause::Lost;
        });
    result.tolerance = asked.tolerance.value_or(result.tolerance * frame.scale());
    for (ColourShape& shape : result.shapes)
        shape.outline = transformed(std::move(shape.outline), frame.toImage);
    return result;
}

} // namespace tawami
