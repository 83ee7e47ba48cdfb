#include "core/trace/colour_trace.h"

#include "core/geometry/primitives.h"
#include "core/raster/drawing.h"
#include "core/raster/filters.h"
#include "core/trace/detail/colour/separation.h"
#include "core/trace/detail/colour/shapes.h"
#include "core/trace/detail/edge_check.h"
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
    constexpr double kNoisyTolerance = 0.38;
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

/// But for those between the bands of one shading, which are no marks on each other.
Contacts contactsIn(const Separation& separation, std::size_t colourCount) {
    const MixGrid& mixes = separation.mixes;
    Contacts contacts(colourCount, std::vector<double>(colourCount));
    forEachPixel(mixes, [&](Pixel at) {
        if (separation.surfaces.map[at] == Surface::Shaded)
            return;
        for (const Pixel step : {Pixel{1, 0}, Pixel{0, 1}}) {
            const std::uint8_t own = mixes[at].labels[0];
            if (const std::uint8_t other = clampedAt(mixes, at + step).labels[0]; other != own)
                contacts[other][own] = ++contacts[own][other];
        }
    });
    return contacts;
}

/// Applies the colour count and the recolourings, and returns the palette to show.
std::vector<Recolouring> recolour(Separation& separation, std::vector<Colour>& colours,
                                  const TraceOptions& options) {
    // One band fewer is missed far less than a flat colour is.
    constexpr double kWeightOfShading = 0.02;
    MixGrid& mixes = separation.mixes;
    std::vector<double> areas(colours.size());
    std::vector<double> weights(colours.size());
    forEachPixel(mixes, [&](Pixel at) {
        ++areas[mixes[at].labels[0]];
        weights[mixes[at].labels[0]] +=
            separation.surfaces.map[at] == Surface::Shaded ? kWeightOfShading : 1;
    });
    if (options.colourCount)
        colours = reducedColours(colours, weights, contactsIn(separation, colours.size()),
                                 *options.colourCount);

    std::vector<double> rims(colours.size());
    forEachPixel(mixes, [&](Pixel at) { rims[mixes[at].labels[0]] += int{isOnRim(mixes, at)}; });
    const Colour ground = colours[std::ranges::max_element(rims) - rims.begin()];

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
        if (options.dropsBackground && found == ground)
            colours[label] = {0, 0, 0, 0};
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
    // A ground that goes must go whole, and not just one band of it.
    separate(separation,
             !asked.isFlat && !asked.colourCount ? GradientUse::All
             : asked.dropsBackground             ? GradientUse::OnlyGround
                                                 : GradientUse::None,
             asked.colourCount, progress);
    const WorkingFrame frame = subject.frameOf(separation.image);
    const TraceOptions options = frame.within(asked);
    std::vector<Colour> colours(separation.tints.size());
    std::ranges::transform(separation.tints, colours.begin(), &Tint::toColour);
    ColourTrace result{.palette = recolour(separation, colours, options),
                       .hasBands = separation.surfaces.shareOf(Surface::Shaded) > 0,
                       .survey = separation.survey};
    for (std::size_t label = 0; label < colours.size(); ++label) {
        if (colours[label] != separation.tints[label].toColour())
            separation.shadings[label].reset();
    }
    const SpeckRule specks = speckRuleFor(separation, options.speckArea);
    const PatchMap map = findPatches(std::move(separation.mixes), separation, specks, progress);
    progress.report(kFindingShare);

    const double usual = usualColourTolerance(separation, map.edges);
    const double inTexture = options.tolerance.value_or(
        result.survey.texturedShare > 0 ? kPosterTolerance * separation.textureScale : usual);
    result.tolerance =
        result.survey.kind == ImageKind::Photograph ? inTexture : options.tolerance.value_or(usual);
    result.shapes =
        stackedShapes(map, colours, separation.shadings,
                      Drafting::of(options, result.survey, result.tolerance), inTexture, progress);
    result.check = frame.outside(checked(result, separation, specks.area));
    // Whoever merges or drops a colour knows that its edges go.
    if (!asked.recolourings.empty())
        std::erase_if(result.check.doubts, [](const TraceDoubt& doubt) {
            return doubt.cause == TraceDoubt::Cause::Lost;
        });
    result.tolerance = asked.tolerance.value_or(result.tolerance * frame.scale());
    for (ColourShape& shape : result.shapes) {
        shape.outline = transformed(std::move(shape.outline), frame.toImage);
        shape.construction = transformed(shape.construction, frame.toImage);
        if (shape.shading)
            shape.shading->fromImage =
                shape.shading->fromImage * frame.toImage.inverse().value_or(Affine{});
    }
    // The working pixels may not be quite square.
    if (ColourShape* ground = result.shapes.empty() ? nullptr : result.shapes.data();
        ground &&
        ground->outline ==
            transformed(
                Path{{rectangle(
                    {{}, {1.0 * separation.image.width(), 1.0 * separation.image.height()}})}},
                frame.toImage))
        ground->construction = {Primitive{false, subject.area().centre(), subject.area().size()}};
    return result;
}

} // namespace tawami
