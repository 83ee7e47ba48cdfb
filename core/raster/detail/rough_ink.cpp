#include "core/raster/detail/rough_ink.h"

#include "core/numeric/statistics.h"
#include "core/raster/detail/canny.h"
#include "core/raster/detail/rules.h"

#include <cmath>
#include <utility>

namespace tawami::raster_detail {

namespace {

constexpr std::uint8_t kHalfCovered = 127;
/// The quantile of the paper's brightness that stands for its well-lit part.
constexpr double kWellLitQuantile = 0.75;

template <class T>
double quantileOf(const Grid<T>& grid, double share) {
    constexpr std::size_t kSamples = 20000;
    std::vector<double> values;
    for (std::size_t i = 0; i < grid.values().size(); i += grid.values().size() / kSamples | 1U)
        values.push_back(grid.values()[i]);
    return quantile(std::move(values), share);
}

/// From 0 on bare paper to 1 for black.
Field darknessOn(const Field& image, const GreyImage& paper) {
    // Deeper shade is mostly noise, which dividing by it would magnify.
    constexpr double kDimmest = 0.6;
    // About the middle of the bare paper, since the ink takes the top of the range.
    constexpr double kBareQuantile = 0.4;
    const auto dimmest =
        static_cast<float>(std::max(kDimmest * quantileOf(paper, kWellLitQuantile), 1.0));
    Field darkness(image.width(), image.height());
    std::ranges::transform(
        image.values(), paper.values(), darkness.values().begin(),
        [&](float value, float bare) { return (bare - 255 * value) / std::max(bare, dimmest); });
    // A closing rides on the peaks of the grain.
    const auto bias = static_cast<float>(quantileOf(darkness, kBareQuantile));
    for (float& value : darkness.values())
        value -= bias;
    return darkness;
}

struct Strokes {
    double usualWidth = 0;
    double greatWidth = 0;
    /// The darkness in their middle.
    double level = 0;
    double darkestLevel = 0;
};

/// By walking across them from some of their edges.
Strokes measureStrokes(const Field& darkness, std::span<const EdgePixel> edges) {
    constexpr std::size_t kWalks = 4000;
    // Short of the top, where the walks that ran along a stroke or into a blot are.
    constexpr double kGreatWidthQuantile = 0.8;
    constexpr double kLevelQuantile = 0.6;
    constexpr double kDarkestQuantile = 0.95;
    std::vector<double> widths;
    std::vector<double> levels;
    for (std::size_t i = 0; i < edges.size(); i += edges.size() / kWalks + 1) {
        const Vec2 direction = normalized(edges[i].gradient);
        float darkest = edges[i].level;
        int steps = 1;
        for (;; ++steps) {
            const Vec2 point = centreOf(edges[i].pixel) + steps * direction;
            const Pixel at{static_cast<int>(std::floor(point.x)),
                           static_cast<int>(std::floor(point.y))};
            if (!darkness.contains(at) || (steps > 1 && darkness[at] < edges[i].level))
                break;
            darkest = std::max(darkest, darkness[at]);
        }
        widths.push_back(steps);
        levels.push_back(darkest);
    }
    return {quantile(widths, 0.5), quantile(widths, kGreatWidthQuantile),
            quantile(levels, kLevelQuantile), quantile(levels, kDarkestQuantile)};
}

/// A closing of this radius fills any shape that has paper all round it.
int widestRadius(const GreyImage& image) {
    return std::min(image.width(), image.height()) / 2;
}

/// The paper under the strokes. What is wider than they are, but as dark, is ink too.
GreyImage paperUnder(const GreyImage& image, const GreyImage& widePaper, const Strokes& strokes) {
    // The radius of the closing, in stroke widths, which covers the place where two cross.
    constexpr double kWidths = 1.5;
    constexpr double kAsDarkAsInk = 0.85;
    // In pixels.
    constexpr int kSlack = 2;
    constexpr int kBorder = 3;
    const int radius =
        static_cast<int>(std::max(kWidths * strokes.usualWidth, strokes.greatWidth)) + kSlack;
    GreyImage paper = closed(image, std::min(radius, widestRadius(image)));

    const auto depthAt = [&](Pixel at) { return 1 - paper[at] / (widePaper[at] + 1.0); };
    std::vector<Pixel> solid;
    forEachRegion(
        paper, [&](Pixel at) { return depthAt(at) > kAsDarkAsInk * strokes.level; },
        [&](const std::vector<Pixel>& region) {
            if (std::ranges::none_of(region, [&](Pixel at) { return isOnRim(paper, at); }))
                solid.insert(solid.end(), region.begin(), region.end());
        });
    // With its blurred border.
    for (const Pixel at : solid) {
        for (const Pixel step :
             {Pixel{0, 0}, {-kBorder, 0}, {kBorder, 0}, {0, -kBorder}, {0, kBorder}}) {
            if (paper.contains(at + step))
                paper[at + step] = widePaper[at + step];
        }
    }
    return paper;
}

/// Whether most of the border of a region that is darker than `limit` is a step, and not the slope
/// of failing light.
bool endsSuddenly(const GreyImage& paper, const std::vector<Pixel>& region, double limit) {
    constexpr int kReach = 6;
    constexpr double kStep = 1.25;
    int votes = 0;
    for (const Pixel at : region) {
        for (const Pixel step : kSideSteps) {
            const auto paperAt = [&](int steps) {
                return clampedAt(paper, at + Pixel{steps * step.x, steps * step.y});
            };
            if (paperAt(1) >= limit)
                votes += paperAt(kReach) > kStep * paperAt(-kReach) ? 1 : -1;
        }
    }
    return votes > 0;
}

/// Blanks what lies around the sheet: anything dark and wide that reaches the rim.
void leaveOutTable(Field& darkness, const GreyImage& paper) {
    // A hard shadow on the sheet is seldom darker.
    constexpr double kTable = 0.42;
    const double limit = kTable * quantileOf(paper, kWellLitQuantile);
    Mask taken(paper.width(), paper.height());
    forEachPixel(paper, [&](Pixel seed) {
        if (!isOnRim(paper, seed))
            return;
        const std::vector<Pixel> region =
            floodFrom(seed, taken, [&](Pixel pixel) { return paper[pixel] < limit; });
        if (!endsSuddenly(paper, region, limit))
            return;
        for (const Pixel at : region)
            forEachNeighbour(darkness, at, [&](Pixel next) { darkness[next] = 0; });
    });
}

/// For each pixel, the darkness at which the edges near it lie. Away from them, only what is nearly
/// as dark as the strokes is ink.
Field edgeLevels(const Field& darkness, std::span<const EdgePixel> edges, const Strokes& strokes) {
    // Shares of the strokes' darkness.
    constexpr double kFarLevel = 0.8;
    constexpr double kLeastLevel = 0.15;
    // What the edges weigh at about three times the reach.
    constexpr float kFarWeight = 0.0006F;
    // Ink soaks out, and the eye takes a stroke for a little wider than its steepest edge.
    constexpr float kBolder = 0.85F;
    // In pixels, and as a share of the strokes' width.
    constexpr double kLeastReach = 1.25;
    constexpr double kMostReach = 4;
    constexpr double kReachShare = 0.3;
    const double reach = std::clamp(kReachShare * strokes.usualWidth, kLeastReach, kMostReach);

    Field levels(darkness.width(), darkness.height());
    Field weights(darkness.width(), darkness.height());
    for (const EdgePixel& edge : edges) {
        weights[edge.pixel] = static_cast<float>(length(edge.gradient) / strokes.level);
        levels[edge.pixel] = kBolder * edge.level * weights[edge.pixel];
    }
    levels = blurred(levels, reach);
    weights = blurred(weights, reach);
    const auto far = static_cast<float>(kFarLevel * strokes.level);
    const auto least = static_cast<float>(kLeastLevel * strokes.level);
    std::ranges::transform(
        levels.values(), weights.values(), levels.values().begin(), [&](float sum, float weight) {
            return std::max((sum + kFarWeight * far) / (weight + kFarWeight), least);
        });
    return levels;
}

/// Drops the blots, and fills the holes, whose borders are mostly not edges.
void keepWhatEdgesBound(Grid<std::uint8_t>& coverage, std::span<const EdgePixel> edges) {
    // A counter that is filled wrongly does more harm than a blot that is lost.
    constexpr double kLeastEdged = 0.75;
    constexpr double kLeastEdgedHole = 0.3;

    Mask isNearEdge(coverage.width(), coverage.height());
    for (const EdgePixel& edge : edges)
        forEachNeighbour(coverage, edge.pixel, [&](Pixel next) { isNearEdge[next] = 1; });
    for (const bool isInk : {false, true}) {
        const auto belongs = [&](Pixel at) { return (coverage[at] > kHalfCovered) == isInk; };
        forEachRegion(coverage, belongs, [&](const std::vector<Pixel>& region) {
            double border = 0;
            double edged = 0;
            for (const Pixel at : region) {
                for (const Pixel step : kSideSteps) {
                    if (coverage.contains(at + step) && !belongs(at + step)) {
                        ++border;
                        edged += isNearEdge[at];
                    }
                }
            }
            if (edged < (isInk ? kLeastEdged : kLeastEdgedHole) * border &&
                (isInk || 2 * region.size() < coverage.values().size())) {
                for (const Pixel at : region)
                    coverage[at] = isInk ? 0 : 255;
            }
        });
    }
}

/// Smoothing closes the counters of print whose strokes are a pixel or two wide. This trims the ink
/// to where the unsmoothed `darkness` is at least half of its peak nearby.
void sharpen(Grid<std::uint8_t>& coverage, const Field& darkness) {
    forEachPixel(coverage, [&](Pixel at) {
        float peak = 0;
        if (coverage[at] > 0)
            forEachNeighbour(darkness, at,
                             [&](Pixel next) { peak = std::max(peak, darkness[next]); });
        if (peak > 0)
            coverage[at] = std::min(coverage[at], toByte(darkness[at] / peak));
    });
}

/// More for grain that is strong beside the ink.
double smoothingFor(const Field& image) {
    // Standard deviations in pixels. With more, thin strokes would run together.
    constexpr double kLeast = 0.8;
    constexpr double kMost = 1.3;
    constexpr double kPerGrain = 10;
    // A prime, so that the samples seldom line up in columns.
    constexpr std::size_t kStride = 101;
    // Ink may cover very little of a page.
    constexpr double kPaperQuantile = 0.6;
    constexpr double kInkQuantile = 0.003;
    constexpr double kLeastRange = 0.01;
    std::vector<double> steps;
    for (std::size_t i = 2; i < image.values().size(); i += kStride)
        steps.push_back(std::abs(image.values()[i] - image.values()[i - 2]));
    const double range = quantileOf(image, kPaperQuantile) - quantileOf(image, kInkQuantile);
    return std::clamp(kPerGrain * quantile(std::move(steps), 0.5) / std::max(range, kLeastRange),
                      kLeast, kMost);
}

} // namespace

std::optional<FoundInk> findRoughInk(const GreyImage& image, const InkOptions& options,
                                     const Progress& progress) {
    // These two quantiles of normal noise are about one deviation apart.
    constexpr double kUpperQuantile = 0.6;
    constexpr double kLowerQuantile = 0.2;
    // No noise at all would mark the image as rendered.
    constexpr double kLeastNoise = 1e-3;
    const auto toShare = [](float value) { return value / 255; };
    Field smooth = converted<float>(image, toShare);
    smooth = blurred(smooth, smoothingFor(smooth));
    const GreyImage grey = converted<std::uint8_t>(smooth, toByte);
    const GreyImage widePaper = closed(grey, widestRadius(image));
    Field darkness = darknessOn(smooth, widePaper);
    leaveOutTable(darkness, widePaper);
    std::vector<EdgePixel> edges = strongEdges(darkness, 1);
    if (edges.empty())
        return std::nullopt;
    progress.report(0.3);

    Strokes strokes = measureStrokes(darkness, edges);
    const GreyImage paper = paperUnder(grey, widePaper, strokes);
    darkness = darknessOn(std::exchange(smooth, {}), paper);
    leaveOutTable(darkness, paper);
    InkMap ink{.isRough = true};
    ink.ruleCount = options.keepsRules ? 0 : removeRules(darkness, strokes.darkestLevel);
    // Rules that are wanted have to count, however pale they are.
    constexpr double kDemandOnRules = 0.5;
    const bool hasWantedRules = options.keepsRules && [&, copy = darkness]() mutable {
        return removeRules(copy, strokes.darkestLevel) > 0;
    }();
    edges = strongEdges(darkness, options.demand * (hasWantedRules ? kDemandOnRules : 1));
    if (edges.empty())
        return std::nullopt;
    progress.report(0.6);

    strokes = measureStrokes(darkness, edges);
    ink.coverage = {image.width(), image.height()};
    std::ranges::transform(darkness.values(), edgeLevels(darkness, edges, strokes).values(),
                           ink.coverage.values().begin(),
                           [](float value, float level) { return toByte(value / (2 * level)); });
    progress.report(0.8);
    keepWhatEdgesBound(ink.coverage, edges);
    // In pixels, after smoothing.
    constexpr double kThinStroke = 3;
    if (strokes.usualWidth <= kThinStroke)
        sharpen(ink.coverage, darknessOn(converted<float>(image, toShare), paper));

    ink.noise =
        std::max((quantileOf(darkness, kUpperQuantile) - quantileOf(darkness, kLowerQuantile)) /
                     strokes.level,
                 kLeastNoise);
    return FoundInk{
        std::move(ink),
        converted<std::uint8_t>(darkness, [](float value) { return toByte(1 - value); }),
        255 * strokes.level};
}

} // namespace tawami::raster_detail
