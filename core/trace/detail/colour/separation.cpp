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

/// Noise cannot go beyond either, and so draws their means inwards.
void snapToWhiteOrBlack(Tint& tint) {
    // In levels. Designers' nearly white and nearly black are farther off.
    constexpr int kNearlyWhite = 4;
    constexpr int kNearlyBlack = 9;
    for (const auto& [pure, reach] :
         {std::pair{0xffffffffU, kNearlyWhite}, {0xff000000U, kNearlyBlack}})
        tint = channelGap(tint.toPixel(), pure) <= reach ? Tint::of(pure) : tint;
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
    return dilated(converted<std::uint8_t>(surfaces.map, isInexact), kMargin);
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
    // That of a pixel's own area, by which it is anti-aliased, and what ripples add to it.
    constexpr double kLeastBlur = 0.45;
    constexpr double kRipplingBlur = 0.3;
    const double left = result.survey.blur * result.image.width() / surveyed.image().width();
    result.blur = result.isNoisy ? std::max(left, kLeastBlur) + kRipplingBlur : kLeastBlur;
    // JPEG keeps hue at half the size.
    result.hasBlurredHue = result.survey.isLossy &&
                           2 * result.image.width() > surveyed.image().width() &&
                           hasBlurredHue(result.image);
    surveySurfaces(result, surveyed.isKindChosen(), progress);

    return result;
}

void separate(Separation& separation, GradientUse gradients, std::optional<int> posterColours,
              const Progress& progress) {
    constexpr int kPosterColours = 12;
    const bool isPixelArt = separation.survey.kind == ImageKind::PixelArt;
    FlatPalette palette =
        isPixelArt ? paletteOfPixels(separation.image)
                   : findFlatPalette(separation.image, separation.surfaces, separation.isNoisy);
    palette.hueWeight = separation.hasBlurredHue ? kJpegHueWeight : 1;
    if (gradients != GradientUse::None)
        addGradients(palette, separation.image, separation.surfaces, gradients, progress);
    addPosterColours(palette, separation.image, separation.surfaces.map,
                     posterColours.value_or(kPosterColours), separation.textureScale);
    separation.mixes = unmixed(separation.image, separation.surfaces.map, palette, progress);
    if (!isPixelArt)
        keepLostMarks(separation.image, separation.excused(), separation.mixes, palette);
    separation.tints = std::move(palette.tints);
    separation.shadings = std::move(palette.shadings);
    separation.shadings.resize(separation.tints.size());
    if (separation.isNoisy)
        std::ranges::for_each(separation.tints, snapToWhiteOrBlack);
}

} // namespace tawami::trace_detail
