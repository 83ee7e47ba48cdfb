#include "core/raster/surveyed_image.h"

#include "core/raster/detail/grain.h"
#include "core/raster/detail/hard_pixels.h"
#include "core/raster/detail/sharpness.h"
#include "core/raster/filters.h"
#include "core/raster/resampling.h"

namespace tawami {

using namespace raster_detail;

namespace {

/// In levels. Rounding a gradient leaves less, and so does JPEG away from edges.
constexpr double kLeastGrain = 0.7;
/// In pixels. A good filter leaves more than plain anti-aliasing does, but less than this.
constexpr double kPlainBlur = 0.8;
/// In pixels: enough to run the dots together, and little beside a pen.
constexpr double kDitherBlur = 1.2;
/// In levels between the strongest and the weakest channel.
constexpr float kLeastHue = 40;

/// A colour that fills areas.
struct Tone {
    Tint tint;
    double share = 0;
};

struct Probe {
    Tint tint;
    bool isInArea = false;
    bool isOnRim = false;
};

/// The commonest first.
std::vector<Tone> tonesAmong(std::span<const Probe> probes) {
    constexpr float kSameTone = 30;
    constexpr double kLeastShare = 0.002;
    constexpr std::size_t kMostTones = 32;
    const double each = 1.0 / static_cast<double>(probes.size());
    std::vector<Tone> tones;
    for (const Probe& probe : probes) {
        if (!probe.isInArea)
            continue;
        const auto tone = std::ranges::find_if(
            tones, [&](const Tone& other) { return distance(other.tint, probe.tint) < kSameTone; });
        if (tone != tones.end()) {
            tone->share += each;
            tone->tint = tone->tint + each / tone->share * (probe.tint - tone->tint);
        } else if (tones.size() < kMostTones) {
            tones.push_back({probe.tint, each});
        }
    }
    std::erase_if(tones,
                  [&](const Tone& tone) { return tone.share < std::max(kLeastShare, 3 * each); });
    std::ranges::stable_sort(tones, std::greater(), &Tone::share);
    return tones;
}

/// What is lighter and reaches the rim is the wall behind the sheet, or its better lit half.
bool hasMarksOnBothSides(std::span<const Probe> probes, const Tone& ground) {
    constexpr float kClearMark = 45;
    constexpr double kLeastMarked = 0.002;
    constexpr double kLeastGround = 0.4;
    constexpr double kMostOnRim = 0.01;
    double lighter = 0;
    double darker = 0;
    double lighterOnRim = 0;
    for (const Probe& probe : probes) {
        const float above = probe.tint.luma() - ground.tint.luma();
        lighter += int{above > kClearMark};
        darker += int{above < -kClearMark};
        lighterOnRim += int{above > kClearMark && probe.isOnRim};
    }
    return ground.share >= kLeastGround && ground.tint.toColour().alpha == 255 &&
           std::min(lighter, darker) >= kLeastMarked * std::ssize(probes) &&
           lighterOnRim <= kMostOnRim * lighter;
}

} // namespace

SurveyedImage::SurveyedImage(ImageView image, std::optional<ImageKind> kind)
    : m_image(image), m_isKindChosen(kind) {
    // A ground that dims less is even, but for a soft shadow here and there.
    constexpr double kEvenLight = 0.96;
    // JPEG smooths away most of the grain of paper, but leaves a drawn ground exactly flat.
    constexpr double kLeastPaperGrain = 0.25;
    surveyPixels(kind);
    const bool hasGrain = m_survey.noise >= kLeastGrain;
    if (m_survey.kind == ImageKind::Artwork || m_survey.kind == ImageKind::Scan) {
        m_light = kind == ImageKind::Artwork ? std::nullopt : Light::on(image, m_survey.noise);
        // Without grain, only grey that was not cleanly drawn is likelier light than a gradient.
        const bool isLit = m_light && m_light->dimmest() < kEvenLight &&
                           m_light->ground().chroma() < kLeastHue &&
                           (m_survey.isLossy || !image.colours);
        const bool isPaper =
            m_light && m_light->ground().chroma() < kLeastHue && m_survey.noise >= kLeastPaperGrain;
        m_survey.kind =
            kind.value_or(hasGrain || isLit || isPaper ? ImageKind::Scan : ImageKind::Artwork);
        if (m_survey.kind != ImageKind::Scan)
            m_light.reset();
        m_survey.dimmestLight = m_light ? m_light->dimmest() : 1;
    }
    surveyTones();
}

void SurveyedImage::surveyPixels(std::optional<ImageKind> kind) {
    const PixelPattern pattern = kind ? PixelPattern{} : pixelPatternOf(m_image);
    m_survey.kind = kind.value_or(pattern.isPixelArt   ? ImageKind::PixelArt
                                  : pattern.isDithered ? ImageKind::Dithered
                                                       : ImageKind::Artwork);
    if (m_survey.kind == ImageKind::PixelArt || m_survey.kind == ImageKind::Dithered)
        return;
    const Ripples ripples = ripplesIn(m_image);
    m_survey.hasRipples = ripples != Ripples::None;
    m_survey.isLossy = ripples == Ripples::Everywhere;
    m_survey.noise = m_survey.isLossy ? noiseOf(m_image) : 0;
    m_survey.blur = blurOf(m_image);
    const double guess = std::max(pattern.blockSide, m_survey.blur / kCrispBlur);
    if (kind != ImageKind::Artwork && guess > kPlainBlur / kCrispBlur &&
        m_survey.noise < kLeastGrain)
        m_survey.enlargement = enlargementNear(m_image, guess);
}

void SurveyedImage::surveyTones() {
    constexpr int kProbesAcross = 100;
    // In levels: JPEG's ripples, and how far a mix of two tones may lie off the line between them.
    constexpr int kRipple = 6;
    // In levels over the probe's reach. A gradient is an area too.
    constexpr int kShading = 4;
    constexpr float kOffLine = 60;
    constexpr double kInDeviations = 4;
    constexpr double kLeastOffLine = 0.001;
    // A stain has some hue too, but less, and an ink blot is small.
    constexpr float kPaintHue = 60;
    constexpr double kLeastPainted = 0.02;
    const int reach = static_cast<int>(2 * std::max(m_survey.blur, 0.5));
    const int stride = std::max(m_image.longerSide() / kProbesAcross, 1) +
                       (m_image.longerSide() > kProbesAcross ? 1 : 0);
    const double slack =
        (m_survey.hasRipples ? kRipple : kShading) + kInDeviations * m_survey.noise;
    std::vector<Probe> probes;
    for (int y = 0; y + reach < m_image.height(); y += stride) {
        for (int x = 0; x + reach < m_image.width(); x += stride) {
            const auto isAlike = [&](Pixel other) {
                return channelGap(m_image[{x, y}], m_image[other]) <= slack;
            };
            probes.push_back({evenTintAt({x, y}),
                              isAlike({x + reach, y}) && isAlike({x, y + reach}),
                              x == 0 || y == 0 || x + stride + reach >= m_image.width() ||
                                  y + stride + reach >= m_image.height()});
        }
    }
    const std::vector<Tone> tones = probes.empty() ? std::vector<Tone>() : tonesAmong(probes);
    if (tones.empty())
        return;
    m_ground = tones[0].tint;
    m_survey.hasHue = std::ranges::any_of(
        tones, [](const Tone& tone) { return tone.tint.chroma() >= kLeastHue; });
    m_survey.hasMiddleGround = hasMarksOnBothSides(probes, tones[0]);
    const auto isThirdTone = [&](const Probe& probe) {
        return distanceFromMixes(probe.tint, m_ground, tones[1].tint) > kOffLine;
    };
    const auto isPaint = [&](const Tone& tone) {
        return tone.share >= kLeastPainted && (tone.tint - m_ground).chroma() >= kPaintHue;
    };
    m_survey.hasSeveralTones =
        (tones.size() > 2 || (tones.size() == 2 && std::ranges::count_if(probes, isThirdTone) >
                                                       kLeastOffLine * std::ssize(probes))) &&
        (m_survey.kind != ImageKind::Scan || std::ranges::any_of(tones, isPaint));
}

Tint SurveyedImage::evenTintAt(Pixel at) const {
    const Tint tint = Tint::of(m_image[at]);
    return m_light ? m_light->correctionAt(
                         {(at.x + 0.5) / m_image.width(), (at.y + 0.5) / m_image.height()})(tint)
                   : tint;
}

Bitmap SurveyedImage::restoredColours() const {
    constexpr double kSmallestSide = 64;
    constexpr double kLeastReduction = 1.25;
    // Paper is this light, at least, and hardly coloured.
    constexpr float kDimmestPaper = 140;
    constexpr float kMostPaperHue = 25;
    const bool isTakenAsItIs = m_isKindChosen && m_survey.kind == ImageKind::Artwork;
    const double forBlur = isTakenAsItIs ? 1 : std::max(m_survey.blur / kPlainBlur, 1.0);
    // Resampling by less would blur more than it sharpens.
    const double factor = m_survey.enlargement > 1 ? m_survey.enlargement
                          : forBlur < kLeastReduction
                              ? 1
                              : std::clamp(m_image.longerSide() / kSmallestSide, 1.0, forBlur);
    // Averaging over the whole pixel would blur it again, but takes out grain.
    const bool hasGrain = m_survey.noise >= kLeastGrain;
    Bitmap result = reduced(m_image, factor, hasGrain ? 1 : 0.5);
    if (m_survey.kind == ImageKind::Dithered)
        result = blurred(result, kDitherBlur);
    if (hasGrain)
        result = denoised(result, m_survey.noise);
    if (!m_light)
        return result;
    const Tint& ground = m_light->ground();
    const bool isPaper = ground.luma() > kDimmestPaper && ground.chroma() < kMostPaperHue &&
                         !m_survey.hasMiddleGround;
    // Light changes slowly, so in a large image a few pixels share one look at it.
    constexpr int kLooksInRow = 500;
    const int run = std::max(result.width() / kLooksInRow, 1);
    parallelFor(result.height(), [&](std::size_t y) {
        for (Pixel at{0, static_cast<int>(y)}; at.x < result.width();) {
            const Light::Correction correction = m_light->correctionAt(
                {(at.x + 0.5 * run) / result.width(), (at.y + 0.5) / result.height()});
            for (const int end = std::min(at.x + run, result.width()); at.x < end; ++at.x) {
                Tint tint = correction(Tint::of(result[at]));
                for (std::size_t c = 0; c < 3 && isPaper; ++c)
                    tint.channels[c] *= 255 / ground.channels[c];
                result[at] = tint.toPixel();
            }
        }
    });
    return result;
}

std::optional<GreyImage> SurveyedImage::restoredGreys() const {
    std::optional<GreyImage> greys;
    if (m_survey.hasMiddleGround) {
        // Folded about the ground, so that whatever differs from it is dark.
        const float farthest = std::max(distance(m_ground, Tint::of(0xff000000U)),
                                        distance(m_ground, Tint::of(0xffffffffU)));
        GreyImage& folded = greys.emplace(m_image.width(), m_image.height());
        forEachPixelInParallel(folded, [&](Pixel at) {
            folded[at] = static_cast<std::uint8_t>(
                255 * std::max(0.0F, 1 - distance(evenTintAt(at), m_ground) / farthest));
        });
    }
    if (m_survey.kind == ImageKind::Dithered)
        greys = blurred(greys ? *greys : *m_image.grey, kDitherBlur);
    // A smooth edge tells as much at any size, but the steps of blocks would be followed.
    if (m_survey.enlargement > 1 && m_survey.blur < kPlainBlur)
        greys = reduced(greys ? *greys : *m_image.grey, m_survey.enlargement, 0.5);
    return greys;
}

} // namespace tawami
