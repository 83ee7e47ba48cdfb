#include "core/trace/line_trace.h"

#include "core/base/parallel.h"
#include "core/edit/fillets.h"
#include "core/fit/fit_track.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"
#include "core/raster/drawing.h"
#include "core/trace/detail/edges.h"
#include "core/trace/detail/lines/filled_areas.h"
#include "core/trace/detail/lines/hand_order.h"
#include "core/trace/detail/lines/hatching.h"
#include "core/trace/detail/lines/missed_strokes.h"
#include "core/trace/detail/lines/pen_ways.h"
#include "core/trace/detail/stages.h"
#include "core/trace/detail/traced_ink.h"

#include <map>

namespace tawami {

using namespace trace_detail;

namespace {

/// The ink without specks and pinholes, which would become dots and rings.
Mask cleanMask(Grid<std::uint8_t>& coverage, double level, double speckArea) {
    Mask mask = maskAbove(coverage, level);
    for (const std::uint8_t value : {std::uint8_t{1}, std::uint8_t{0}}) {
        forEachRegion(
            mask, [&](Pixel pixel) { return mask[pixel] == value; },
            [&](const std::vector<Pixel>& region) {
                for (const Pixel pixel : static_cast<double>(region.size()) < speckArea
                                             ? region
                                             : std::span<const Pixel>()) {
                    mask[pixel] = 1 - value;
                    coverage[pixel] = value == 0 ? 255 : 0;
                }
            });
    }
    return mask;
}

/// A pen's ends and corners are round, but ruled and printed lines may have square ones.
void findNib(TracedLine& line, const InkGauge& gauge) {
    // In pixels. On a thinner line, blur makes them all look round.
    constexpr double kLeastWidth = 5;
    // Of the radius: between a round tip and the √2 of a square one.
    constexpr double kSquareReach = 1.22;
    const double radius = line.width / 2;
    const auto reachesOut = [&](Vec2 node, Vec2 direction) {
        return gauge.reach(node, normalized(direction), 2 * radius) > kSquareReach * radius;
    };
    const auto isSquareEnd = [&](Vec2 end, Vec2 heading) {
        return gauge.reach(end, heading, 2 * radius) < kSquareReach * radius &&
               reachesOut(end, heading + perpendicular(heading)) &&
               reachesOut(end, heading - perpendicular(heading));
    };
    if (line.width < kLeastWidth)
        return;
    const std::vector<Segment>& segments = line.middle.segments;
    if (!line.middle.closed &&
        (isSquareEnd(segments.front().curve.start(), -startTangent(segments.front().curve)) ||
         isSquareEnd(segments.back().curve.end(), endTangent(segments.back().curve))))
        line.hasSquareEnds = true;
    // A blunt corner's mitre is too like a round join to tell.
    constexpr double kClearMitre = kSquareReach + 0.1;
    int mitreVotes = 0;
    for (const Corner& corner : cornersOf(line.middle))
        mitreVotes += corner.depthPerRadius < kClearMitre       ? 0
                      : reachesOut(corner.tip, -corner.inwards) ? 1
                                                                : -1;
    line.hasSharpCorners = mitreVotes > 0;
}

/// A tangle that no line leads to is a dot if it is round and about as wide as a pen, a dash if it
/// is a little longer, and otherwise a filled area.
std::optional<TracedLine> dotAt(const Tangle& tangle, const InkGauge& gauge, double widestRadius) {
    constexpr int kRays = 16;
    constexpr double kLeastRoundness = 0.75;
    if (tangle.depth > widestRadius)
        return std::nullopt;
    Vec2 centre = tangle.centre;
    std::vector<double> reaches(kRays);
    for (int round = 0; round < 3; ++round) {
        const Vec2 from = centre;
        for (int ray = 0; ray < kRays; ++ray) {
            const Vec2 direction = unitVector(2 * std::numbers::pi * ray / kRays);
            reaches[ray] = gauge.reach(from, direction, 4 * tangle.depth + 2);
            centre += 2 * reaches[ray] / kRays * direction;
        }
    }
    const auto [least, most] = std::ranges::minmax(reaches);
    if (least + 0.5 < kLeastRoundness * most)
        return std::nullopt;
    return TracedLine{{{{Bezier{centre, centre}}}}, 2 * quantile(reaches, 0.5)};
}

/// Gives lines that are about as wide the width of the longest of them, as one pen would.
void matchPens(std::vector<TracedLine>& lines, double usualWidth) {
    constexpr double kSamePen = 0.12;
    // The usual width is measured on all the lines, and so is better than that of any one.
    constexpr double kUsualPen = 0.05;
    std::multimap<double, TracedLine*, std::greater<>> byLength;
    for (TracedLine& line : lines)
        byLength.emplace(polylineLength(flattened(line.middle, 1)), &line);
    std::vector<double> pens;
    for (const auto& entry : byLength) {
        double& width = entry.second->width;
        const auto gapTo = [&](double pen) { return std::abs(width - pen) / pen; };
        const auto pen = std::ranges::min_element(pens, {}, gapTo);
        if (pen != pens.end() && gapTo(*pen) < kSamePen)
            width = *pen;
        else
            width = pens.emplace_back(usualWidth > 0 && gapTo(usualWidth) < kUsualPen ? usualWidth
                                                                                      : width);
    }
}

/// The middle of a line is known less well the coarser, broader and rougher it is.
double usualLineTolerance(const Edges& edges, double radius) {
    constexpr double kInSpacings = 0.45;
    constexpr double kInRadii = 0.02;
    constexpr double kInRoughnesses = 4;
    return kInSpacings * edges.spacing + kInRadii * radius + kInRoughnesses * edges.roughness;
}

/// Adds the tangles that are dots to the lines, and returns the skeleton of those that are areas.
std::vector<Pixel> sortOutBlots(const LineParts& parts, const InkGauge& gauge, double imageSize,
                                std::vector<TracedLine>& lines) {
    constexpr double kWidestDotShare = 0.03;
    std::vector<bool> isReached(parts.tangles.size());
    for (const Stretch& stretch : parts.stretches)
        isReached[stretch.tangles[0]] = isReached[stretch.tangles[1]] = true;
    const double widestDot =
        parts.usualRadius > 0 ? 3 * parts.usualRadius : kWidestDotShare * imageSize;
    std::vector<Pixel> filled;
    for (std::size_t i = 0; i < parts.tangles.size(); ++i) {
        const Tangle& tangle = parts.tangles[i];
        if (auto dot = isReached[i] || tangle.pixels.empty() ? std::nullopt
                                                             : dotAt(tangle, gauge, widestDot))
            lines.push_back(std::move(*dot));
        else if (tangle.isFilled || !isReached[i])
            filled.insert(filled.end(), tangle.pixels.begin(), tangle.pixels.end());
    }
    return filled;
}

/// In the ink's own pixels.
LineTrace linesIn(InkMap& ink, const TraceOptions& options, const Edges& edges,
                  const Progress& progress) {
    // In pixels. A rough edge grows longer whiskers.
    constexpr double kLeastWhisker = 1.2;
    constexpr double kWhiskerRoughnesses = 10;
    const Mask mask = cleanMask(ink.coverage, options.threshold, edges.speckArea);
    const Field depths = distanceTransform(mask);
    const Skeleton whole =
        skeletonOf(mask, depths, kLeastWhisker + kWhiskerRoughnesses * edges.roughness);
    progress.report(0.4);
    Skeleton skeleton = whole;
    const std::vector<TracedLine> hatching =
        takeStraightHatching(skeleton, depths, ink.coverage, progress);
    const InkGauge gauge(ink.coverage, options.threshold);
    const LineParts parts = partsOfLines(skeleton, depths, gauge, edges.roughness);
    const std::vector<PenWay> ways = penWaysOf(parts, gauge, edges.roughness, progress);

    LineTrace result{std::vector<TracedLine>(ways.size()),
                     {},
                     ink.isLightOnDark,
                     ink.ruleCount,
                     options.tolerance.value_or(usualLineTolerance(edges, parts.usualRadius))};
    const FitOptions fit = cubicTraceFit(result.tolerance);
    parallelFor(ways.size(), [&](std::size_t i) {
        progress.check();
        result.lines[i] = {
            fitTrack({samplesToFit(ways[i].samples, ways[i].isClosed, fit), ways[i].isClosed}, fit),
            2 * quantile(ways[i].radii, 0.5)};
        findNib(result.lines[i], gauge);
    });
    result.lines.insert(result.lines.end(), hatching.begin(), hatching.end());
    InkOwners owners = ownersOfInk(
        mask, whole,
        sortOutBlots(parts, gauge, std::hypot(mask.width(), mask.height()), result.lines));
    addMissedStrokes(result.lines, whole, depths, owners, gauge, fit);
    matchPens(result.lines, 2 * parts.usualRadius);
    // On rough paper, the ink itself is less sure than the lines are.
    if (!ink.isRough)
        result.missedBlotCount = fillWhatLinesMiss(result.lines, owners, mask, edges.roughness);
    result.areas = outlineOfAreas(ink, owners, options, fit);
    return result;
}

Mask drawingOf(const LineTrace& trace, int width, int height) {
    // In pixels. A thinner line would slip between their centres.
    constexpr double kLeastRadius = 0.55;
    Mask drawing(width, height);
    drawFill(drawing, trace.areas, 1);
    for (const TracedLine& line : trace.lines) {
        for (const Pixel at :
             pixelsNear(drawing, line.middle, std::max(line.width / 2, kLeastRadius)))
            drawing[at] = 1;
    }
    return drawing;
}

} // namespace

LineTrace traceLines(const ImageView& image, const TraceOptions& asked, const Progress& progress) {
    constexpr double kFindingShare = 0.3;
    // In pixels: on a scan, dust is this large however fine the pen.
    constexpr double kDustArea = 5;
    if (const Rect area = cropArea(image, asked.crop); area.width() == 0 || area.height() == 0)
        return {};
    TracedInk ink(image, asked, progress.part(0, kFindingShare));
    if (!ink.map)
        return {.survey = ink.survey};
    const TraceOptions& options = ink.options;
    Edges edges =
        extractEdges(*ink.map, {.threshold = options.threshold, .speckArea = options.speckArea});
    edges.speckArea =
        options.speckArea.value_or(std::max(edges.speckArea, ink.map->hasGrain() ? kDustArea : 0));
    // Small print seems rough only because it is small, and must not be smoothed away.
    constexpr double kMostRoughness = 0.03;
    edges.roughness = std::min(edges.roughness, std::max(kMostRoughness * edges.strokeWidth,
                                                         edges.isBilevel ? kPixelRoughness : 0));
    LineTrace result = linesIn(*ink.map, options, edges, progress.part(kFindingShare, 1));
    result.survey = ink.survey;
    result.check = ink.check(
        drawingOf(result, ink.map->coverage.width(), ink.map->coverage.height()), edges.speckArea);

    result.tolerance = asked.tolerance.value_or(result.tolerance * ink.frame.scale());
    result.areas = transformed(std::move(result.areas), ink.frame.toImage);
    for (TracedLine& line : result.lines) {
        line.middle =
            transformed(Path{{std::move(line.middle)}}, ink.frame.toImage).contours.front();
        line.width *= ink.frame.scale();
    }
    result.lines = inHandOrder(std::move(result.lines));
    return result;
}

} // namespace tawami
