#include "core/trace/detail/traced_ink.h"

#include "core/raster/filters.h"
#include "core/raster/ink_search.h"
#include "core/raster/resampling.h"
#include "core/trace/detail/colour/artwork_ink.h"
#include "core/trace/detail/corrections.h"
#include "core/trace/detail/lost_ink.h"

namespace tawami::trace_detail {

namespace {

/// Everything that paper from the rim does not reach becomes ink.
void fillHoles(InkMap& ink, double level) {
    Grid<std::uint8_t>& coverage = ink.coverage;
    Mask isOutside(coverage.width(), coverage.height());
    std::vector<Pixel> front;
    const auto enter = [&](Pixel at) {
        if (coverage.contains(at) && isOutside[at] == 0 && coverage[at] <= 255 * level) {
            isOutside[at] = 1;
            front.push_back(at);
        }
    };
    forEachPixel(coverage, [&](Pixel at) {
        if (isOnRim(coverage, at))
            enter(at);
    });
    // Not diagonally, or it would slip through a thin line.
    while (!front.empty()) {
        const Pixel at = front.back();
        front.pop_back();
        for (const Pixel step : kSideSteps)
            enter(at + step);
    }
    isOutside = dilated(isOutside, 1);
    forEachPixel(coverage,
                 [&](Pixel at) { coverage[at] = isOutside[at] != 0 ? coverage[at] : 255; });
}

} // namespace

TracedInk::TracedInk(const ImageView& image, const TraceOptions& asked, const Progress& progress)
    : m_subject(image, asked) {
    survey = m_subject.surveyed().survey();
    if (!findInColours(asked, progress))
        findInGreys(asked, progress);
    if (!map)
        return;
    dropBlots(*map, options.dropped, options.threshold);
    if (options.isSilhouette && options.kind == TraceKind::Outline) {
        fillHoles(*map, options.threshold);
        m_onBarePaper = map->coverage;
        m_check.emplace(ImageView{&*m_onBarePaper},
                        CheckRule{255 / 2.0, 0, 1 + options.tolerance.value_or(0)});
    }
}

bool TracedInk::findInColours(const TraceOptions& asked, const Progress& progress) {
    // Artwork is seldom larger, and telling its colours apart takes 20 bytes a pixel.
    constexpr double kMostPixels = 20e6;
    const ImageView& image = m_subject.surveyed().image();
    if (!survey.hasSeveralTones || asked.edge == EdgeModel::PixelCentres ||
        survey.kind == ImageKind::Photograph ||
        1.0 * image.width() * image.height() > kMostPixels || showsSheetOnTable(*image.grey) ||
        (!asked.keepsRules && hasRules(*image.grey)))
        return false;
    Separation separation = surfacesOf(m_subject.surveyed(), progress);
    // With more that varies, it is paper after all, or a picture.
    const auto variesMuch = [&](bool countsShading) {
        constexpr double kMostVarying = 0.5;
        const Surfaces& surfaces = separation.surfaces;
        const double shaded = surfaces.shareOf(Surface::Shaded);
        const double varying = separation.survey.texturedShare + (countsShading ? shaded : 0);
        return varying > kMostVarying * (1 - varying - surfaces.shareOf(Surface::Edge) -
                                         separation.survey.softShare);
    };
    // On a flat ground, shading is no light, and gradients may yet explain it.
    const Grid<Surface>& kinds = separation.surfaces.map;
    const bool hasFlatGround =
        std::ranges::count(kinds.row(0), Surface::Flat) +
            std::ranges::count(kinds.row(kinds.height() - 1), Surface::Flat) >
        kinds.width();
    if (variesMuch(survey.kind != ImageKind::Artwork || !hasFlatGround))
        return false;
    // On paper, what has soft edges is a stain.
    constexpr double kMostStained = 0.03;
    if (survey.kind == ImageKind::Scan &&
        separation.survey.shadedShare + separation.survey.softShare > kMostStained)
        return false;
    separate(separation, GradientUse::All, {}, progress);
    if (variesMuch(true))
        return false;
    survey = separation.survey;
    ArtworkInk ink =
        inkOfArtwork(separation, asked.isSilhouette && asked.kind == TraceKind::Outline);
    for (std::uint8_t& value : asked.invert ? ink.coverage.values() : std::span<std::uint8_t>())
        value = ~value;
    frame = m_subject.frameOf(ink.coverage);
    options = frame.within(asked);
    // Dust went with the grain, and what is left may be a full stop.
    constexpr double kSpeckAmongColours = 3;
    options.speckArea =
        options.speckArea.value_or(survey.kind == ImageKind::PixelArt ? 0 : kSpeckAmongColours);
    isLineArt = ink.isLineArt;
    map = {std::move(ink.coverage), ink.isLightOnDark != asked.invert};
    if (survey.kind != ImageKind::PixelArt)
        strengthenHairlines(*map, options.threshold);
    if (!options.restored.empty())
        restoreMarks(*map, reduced(*image.grey, frame.scale()), options.restored,
                     options.threshold);
    m_excused = separation.excused();
    m_shadows = separation.shadows();
    m_colours = std::move(separation.image);
    m_check.emplace(
        ImageView{.colours = &*m_colours},
        CheckRule{separation.clearStep(), 0, 2 + options.tolerance.value_or(0), &m_excused});
    return true;
}

void TracedInk::findInGreys(const TraceOptions& asked, const Progress& progress) {
    // Across the steepest part of an edge: as a share of the ink's contrast, in deviations of the
    // grain, and in levels.
    constexpr double kClearShare = 0.15;
    constexpr double kInDeviations = 5;
    constexpr double kFaintestStep = 6;
    const SurveyedImage& surveyed = m_subject.surveyed();
    // The papers' measure is of the border pixels at one level.
    const bool isPlain = asked.edge == EdgeModel::PixelCentres;
    m_greys = isPlain ? std::nullopt : surveyed.restoredGreys();
    const GreyImage& greys = m_greys ? *m_greys : *surveyed.image().grey;
    frame = m_subject.frameOf(greys);
    options = frame.within(asked);
    std::optional<FoundInk> found = searchForInk(
        greys, isPlain ? ImageSurvey{} : survey, isPlain || asked.imageKind,
        {asked.invert, asked.keepsRules, asked.threshold / TraceOptions{}.threshold}, progress);
    if (!found)
        return;
    InkMap& ink = map.emplace(std::move(found->map));
    m_onBarePaper = std::move(found->onBarePaper);
    // On rough paper, faint lines were weighed already.
    if (!isPlain && !ink.isRough)
        strengthenHairlines(ink, options.threshold);
    const GreyImage& reference = m_onBarePaper ? *m_onBarePaper : greys;
    const double share = std::max(kClearShare, kInDeviations * ink.noise);
    const double blur = std::hypot(survey.blur / frame.scale(), ink.isRough ? 1 : 0);
    const EdgeCheck& check = m_check.emplace(
        ImageView{&reference},
        CheckRule{std::max(share * found->contrast, kFaintestStep), blur,
                  1 + blur + options.tolerance.value_or(0), nullptr, found->contrast / 2});
    // Whoever raises the threshold wants the paler marks gone.
    if (!isPlain && options.threshold <= TraceOptions{}.threshold)
        restoreLostMarks(ink, {reference, ink.isLightOnDark && !m_onBarePaper, options.threshold},
                         found->contrast, check);
    restoreMarks(ink, greys, options.restored, options.threshold);
}

TraceCheck TracedInk::check(const Mask& drawing, double speckArea) const {
    if (!m_check)
        return {};
    // A speck may be twice as long as a square of its area.
    TraceCheck result = m_check->of(drawing, 2 * std::sqrt(speckArea));
    for (const Vec2 click : options.dropped) {
        Rect erased;
        for (const TraceDoubt& doubt : result.doubts) {
            if (doubt.box.inflated(kCorrectionReach).contains(click))
                erased.include(doubt.box);
        }
        std::erase_if(result.doubts,
                      [&](const TraceDoubt& doubt) { return erased.contains(doubt.box); });
    }
    result.doubts.insert(result.doubts.end(), m_shadows.begin(), m_shadows.end());
    return frame.outside(std::move(result));
}

} // namespace tawami::trace_detail
