#include "core/trace/detail/colour/separation.h"

#include "core/raster/filters.h"
#include "core/raster/resampling.h"
#include "core/trace/detail/colour/chroma.h"
#include "core/trace/detail/colour/lost_marks.h"
#include "core/trace/detail/colour/poster.h"

namespace tawami::trace_detail {

namespace {

/// How many pixels of texture there are to one of a poster, along each side.
double posterScaleFor(double pixels) {
    // This bounds a poster to a few thousand shapes.
    constexpr double kMostPosterPixels = 600'000;
    return std::max(std::sqrt(pixels / kMostPosterPixels), 1.0);
}

bool needsChromaRestored(const Separation& separation) {
    // Restoring takes 60 bytes a pixel, and in a larger image few lines are thin enough to need it.
    constexpr std::size_t kMostPixels = 6'000'000;
    const std::span<const std::uint32_t> pixels = separation.image.values();
    return separation.hasBlurredHue && pixels.size() <= kMostPixels &&
           std::ranges::all_of(pixels, [](std::uint32_t pixel) { return pixel >> 24U == 255; });
}

/// Fills in the surfaces and their shares. A photograph is made smaller, and is texture throughout.
void surveySurfaces(Separation& separation, bool isChosen, const Progress& progress) {
    // With less that is flat, what seems so is a wall or the sky.
    constexpr double kLeastFlat = 0.15;
    constexpr double kLeastTextured = 0.15;
    ImageSurvey& survey = separation.survey;
    Bitmap& image = separation.image;
    if (survey.kind == ImageKind::PixelArt) {
        separation.surfaces = {{image.width(), image.height(), Surface::Flat}};
        return;
    }
    if (survey.kind != ImageKind::Photograph) {
        if (needsChromaRestored(separation))
            image = withChromaRestored(image);
        const Surfaces& surfaces = separation.surfaces =
            findSurfaces(image, separation.isNoisy, progress);
        survey.shadedShare = surfaces.shareOf(Surface::Shaded);
        survey.texturedShare = surfaces.shareOf(Surface::Textured);
        survey.softShare = surfaces.shareOf(Surface::Soft);
        separation.textureScale = posterScaleFor(survey.texturedShare * std::ssize(image.values()));
        const bool isBusy =
            survey.texturedShare >= kLeastTextured || survey.kind == ImageKind::Scan;
        if (isChosen || !isBusy || surfaces.shareOf(Surface::Flat) >= kLeastFlat)
            return;
    }
    survey.kind = ImageKind::Photograph;
    survey.texturedShare = separation.textureScale = 1;
    survey.shadedShare = survey.softShare = 0;
    image = reduced({.colours = &image}, posterScaleFor(1.0 * std::ssize(image.values())));
    separation.surfaces = {{image.width(), image.height(), Surface::Textured}};
}

} // namespace

double Separation::clearStep() const {
    // JPEG rings by about half of the larger.
    constexpr double kWhenClean = 32;
    constexpr double kWhenNoisy = 44;
    return isNoisy ? kWhenNoisy : kWhenClean;
}

Mask Separation::excused() const {
    // With the edge round it.
    constexpr int kMargin = 4;
    return dilated(
        converted<std::uint8_t>(surfaces.map, [](Surface surface) { return varies(surface); }),
        kMargin);
}

std::vector<TraceDoubt> Separation::shadows() const {
    std::vector<TraceDoubt> doubts;
    for (const VaryingArea& area : surfaces.areas) {
        if (area.surface != Surface::Soft || !area.isPlainToSee)
            continue;
        TraceDoubt& doubt = doubts.emplace_back(TraceDoubt{.cause = TraceDoubt::Cause::Shadow});
        for (const Pixel at : area.pixels)
            doubt.box.include(centreOf(at));
    }
    return doubts;
}

Separation surfacesOf(const SurveyedImage& surveyed, const Progress& progress) {
    Separation result{surveyed.survey(), surveyed.restoredColours()};
    result.isNoisy = result.survey.hasRipples || result.survey.kind == ImageKind::Dithered ||
                     result.survey.kind == ImageKind::Scan ||
                     result.image.width() < surveyed.image().width();
    // JPEG keeps hue at half the size.
    result.hasBlurredHue =
        result.survey.isLossy && 2 * result.image.width() > surveyed.image().width();
    surveySurfaces(result, surveyed.isKindChosen(), progress);

    return result;
}

void separate(Separation& separation, std::optional<int> posterColours, const Progress& progress) {
    constexpr int kTextureColours = 12;
    constexpr int kShadingColours = 20;
    const bool isPixelArt = separation.survey.kind == ImageKind::PixelArt;
    FlatPalette palette =
        isPixelArt ? paletteOfPixels(separation.image)
                   : findFlatPalette(separation.image, separation.surfaces, separation.isNoisy);
    palette.hueWeight = separation.hasBlurredHue ? kJpegHueWeight : 1;
    const int bands = posterColours.value_or(separation.survey.texturedShare > 0 ? kTextureColours
                                                                                 : kShadingColours);
    addPosterColours(palette, separation.image, separation.surfaces.map, bands,
                     separation.textureScale);
    separation.mixes = unmixed(separation.image, separation.surfaces.map, palette, progress);
    if (!isPixelArt)
        keepLostMarks(separation.image, separation.excused(), separation.mixes, palette);
    separation.tints = std::move(palette.tints);
}

} // namespace tawami::trace_detail
