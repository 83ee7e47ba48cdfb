#include "core/trace/line_trace.h"

#include "core/base/parallel.h"
#include "core/edit/fillets.h"
#include "core/fit/fit_track.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"
#include "core/trace/detail/corrections.h"
#include "core/trace/detail/edges.h"
#include "core/trace/detail/lines/bridges.h"
#include "core/trace/detail/lines/filled_areas.h"
#include "core/trace/detail/lines/hand_order.h"
#include "core/trace/detail/stages.h"

#include <map>
#include <ranges>

namespace tawami {

using namespace trace_detail;

namespace {

/// The way of the pen from where it was put down to where it was lifted.
struct PenWay {
    std::vector<Sample> samples;
    std::vector<double> radii;
    bool isClosed = false;
};

/// Joins the stretches by their bridges. End `2 * i + k` is end k of stretch i.
class WayBuilder {
public:
    WayBuilder(const LineParts& parts, const InkGauge& gauge, double roughness,
               const Progress& progress)
        : m_parts(parts), m_bridges(2 * parts.stretches.size()), m_isUsed(parts.stretches.size()),
          m_stubs(parts.tangles.size()) {
        std::vector<std::vector<std::size_t>> endsAt(parts.tangles.size());
        for (std::size_t end = 0; end < m_bridges.size(); ++end)
            endsAt[parts.stretches[end / 2].tangles[end % 2]].push_back(end);
        parallelFor(endsAt.size(), [&](std::size_t tangle) {
            progress.check();
            std::vector<StretchEnd> ends;
            for (const std::size_t end : endsAt[tangle])
                ends.push_back(StretchEnd::of(parts.stretches[end / 2], end % 2));
            auto [bridges, stubs] = untangle(parts.tangles[tangle], ends, gauge, roughness);
            for (std::vector<Sample>& stub : stubs)
                m_stubs[tangle].push_back({std::move(stub), {ends.front().radius}});
            for (std::size_t i = 0; i < ends.size(); ++i) {
                if (auto& partner = bridges[i].partner)
                    partner = endsAt[tangle][*partner];
                m_bridges[endsAt[tangle][i]] = std::move(bridges[i]);
            }
        });
    }

    std::vector<PenWay> ways() {
        std::vector<PenWay> ways;
        for (const std::vector<PenWay>& stubs : m_stubs)
            ways.insert(ways.end(), stubs.begin(), stubs.end());
        // What is left after the open ways are loops.
        for (const bool isClosed : {false, true}) {
            for (std::size_t end = 0; end < m_bridges.size(); ++end) {
                if (!m_isUsed[end / 2] && (isClosed || !m_bridges[end].partner))
                    ways.push_back(wayFrom(end, isClosed));
            }
        }
        return ways;
    }

private:
    PenWay wayFrom(std::size_t start, bool isClosed) {
        PenWay way{.isClosed = isClosed};
        const auto append = [&](const Sample& sample) {
            if (way.samples.empty() ||
                distance(way.samples.back().point, sample.point) > kLeastStep)
                way.samples.push_back(sample);
            else
                way.samples.back().isCorner = way.samples.back().isCorner || sample.isCorner;
        };
        if (!isClosed)
            std::ranges::for_each(m_bridges[start].samples | std::views::reverse, append);
        for (std::optional<std::size_t> entry = start; entry && !m_isUsed[*entry / 2];
             entry = m_bridges[*entry ^ 1U].partner) {
            m_isUsed[*entry / 2] = true;
            const Stretch& stretch = m_parts.stretches[*entry / 2];
            for (std::size_t i = 0; i < stretch.points.size(); ++i)
                append({stretch.points[*entry % 2 == 0 ? i : stretch.points.size() - 1 - i]});
            way.radii.insert(way.radii.end(), stretch.points.size(), stretch.radius);
            std::ranges::for_each(m_bridges[*entry ^ 1U].samples, append);
        }
        if (isClosed && way.samples.size() > 1 &&
            distance(way.samples.front().point, way.samples.back().point) <= kLeastStep)
            way.samples.pop_back();
        return way;
    }

    /// In pixels. Closer samples could run backwards.
    static constexpr double kLeastStep = 0.3;

    const LineParts& m_parts;
    std::vector<Bridge> m_bridges;
    std::vector<bool> m_isUsed;
    std::vector<std::vector<PenWay>> m_stubs;
};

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

} // namespace

LineTrace traceLines(const GreyImage& image, const TraceOptions& options,
                     const Progress& progress) {
    constexpr double kFindingShare = 0.3;
    // In pixels. A rough edge grows longer whiskers.
    constexpr double kLeastWhisker = 1.2;
    constexpr double kWhiskerRoughnesses = 10;

    constexpr double kWidestDotShare = 0.03;

    const Rect area = cropArea(image, options.crop);
    std::optional<InkMap> ink = inkToTrace(image, options, progress.part(0, kFindingShare));
    if (!ink)
        return {};
    const TraceOptions local = withinCrop(options, area);
    const Edges edges = extractEdges(
        *ink, {.tolerance = 1, .threshold = options.threshold, .speckArea = options.speckArea});
    if (!ink->isRough)
        strengthenHairlines(*ink, options.threshold);
    dropBlots(*ink, local.dropped, options.threshold);
    // In pixels: on a scan, dust is this large however fine the pen.
    constexpr double kDustArea = 5;
    const Mask mask = cleanMask(
        ink->coverage, options.threshold,
        options.speckArea.value_or(std::max(edges.speckArea, ink->hasGrain() ? kDustArea : 0)));
    const Field depths = distanceTransform(mask);
    const Skeleton skeleton =
        skeletonOf(mask, depths, kLeastWhisker + kWhiskerRoughnesses * edges.roughness);
    progress.report(2 * kFindingShare);
    const InkGauge gauge(ink->coverage, options.threshold);
    const LineParts parts = partsOfLines(skeleton, depths, gauge, edges.roughness);
    const std::vector<PenWay> ways = WayBuilder(parts, gauge, edges.roughness, progress).ways();

    LineTrace result{std::vector<TracedLine>(ways.size()),
                     {},
                     ink->isLightOnDark,
                     ink->ruleCount,
                     options.tolerance.value_or(usualLineTolerance(edges, parts.usualRadius))};
    const FitOptions fit = cubicTraceFit(result.tolerance);
    parallelFor(ways.size(), [&](std::size_t i) {
        progress.check();
        result.lines[i] = {
            fitTrack({samplesToFit(ways[i].samples, ways[i].isClosed, fit), ways[i].isClosed}, fit),
            2 * quantile(ways[i].radii, 0.5)};
        findNib(result.lines[i], gauge);
    });
    matchPens(result.lines, 2 * parts.usualRadius);

    std::vector<bool> isReached(parts.tangles.size());
    for (const Stretch& stretch : parts.stretches)
        isReached[stretch.tangles[0]] = isReached[stretch.tangles[1]] = true;
    const double widestDot =
        parts.usualRadius > 0 ? 3 * parts.usualRadius : kWidestDotShare * length(area.size());
    std::vector<Pixel> filled;
    for (std::size_t i = 0; i < parts.tangles.size(); ++i) {
        const Tangle& tangle = parts.tangles[i];
        if (auto dot = isReached[i] || tangle.pixels.empty() ? std::nullopt
                                                             : dotAt(tangle, gauge, widestDot))
            result.lines.push_back(std::move(*dot));
        else if (tangle.isFilled || !isReached[i])
            filled.insert(filled.end(), tangle.pixels.begin(), tangle.pixels.end());
    }
    const Affine toImage = Affine::translation(area.min);
    InkOwners owners = ownersOfInk(mask, skeleton, filled);
    // On rough paper, the ink itself is less sure than the lines are.
    if (!ink->isRough)
        result.missedBlotCount = fillWhatLinesMiss(result.lines, owners, mask, edges.roughness);
    result.areas = transformed(outlineOfAreas(*ink, owners, options, fit), toImage);
    for (TracedLine& line : result.lines)
        line.middle = transformed(Path{{std::move(line.middle)}}, toImage).contours.front();
    result.lines = inHandOrder(std::move(result.lines));
    return result;
}

} // namespace tawami
