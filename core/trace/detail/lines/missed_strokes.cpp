#include "core/trace/detail/lines/missed_strokes.h"

#include "core/edit/joins.h"
#include "core/fit/fit_track.h"
#include "core/numeric/statistics.h"
#include "core/raster/drawing.h"

#include <map>

namespace tawami::trace_detail {

namespace {

/// The width of the line that covers each pixel, rounded up; 0 where there is none.
class DrawnWidths {
public:
    /// `margin` is in pixels, beyond each line's edge. Lines thinner than `cutBelow` have no caps.
    DrawnWidths(const InkOwners& size, std::span<const TracedLine> lines, double margin,
                double cutBelow = 0)
        : m_widths(size.width(), size.height()), m_margin(margin), m_cutBelow(cutBelow) {
        for (const TracedLine& line : lines)
            add(line);
    }

    void add(const TracedLine& line) {
        const double corner = line.hasSharpCorners || line.hasSquareEnds ? std::numbers::sqrt2 : 1;
        const double radius = corner * line.width / 2 + m_margin;
        const auto isInCap = [&](Pixel at, Vec2 end, Vec2 outwards) {
            return distance(centreOf(at), end) <= radius && dot(centreOf(at) - end, outwards) > 0;
        };
        const Bezier& first = line.middle.segments.front().curve;
        const Bezier& last = line.middle.segments.back().curve;
        const bool isCut = line.width < m_cutBelow && !line.middle.closed;
        for (const Pixel at : pixelsNear(m_widths, line.middle, radius))
            if (!isCut || (!isInCap(at, first.start(), -startTangent(first)) &&
                           !isInCap(at, last.end(), endTangent(last))))
                m_widths[at] =
                    static_cast<std::uint8_t>(std::clamp(std::ceil(line.width), 1.0, 255.0));
    }
    int operator[](Pixel at) const { return m_widths[at]; }

    /// Whether the middle of a disc of ink is bare, or a good part of the rest.
    [[nodiscard]] bool leavesBare(Pixel middle, double radius) const {
        constexpr int kProbes = 8;
        constexpr int kMostBare = 1;
        // Short of the edge, which a pen of one width cannot follow.
        constexpr double kDepthShare = 0.65;
        int bare = 0;
        for (int i = 0; i < kProbes; ++i)
            bare += int{
                clampedAt(m_widths, pixelAt(centreOf(middle) + kDepthShare * radius *
                                                                   unitVector(2 * std::numbers::pi *
                                                                              i / kProbes))) == 0};
        return m_widths[middle] == 0 || bare > kMostBare;
    }

private:
    Grid<std::uint8_t> m_widths;
    double m_margin;
    double m_cutBelow;
};

/// The ends of the open lines, by where they lie.
class LooseEnds {
public:
    explicit LooseEnds(std::vector<TracedLine>& lines) : m_lines(lines) {
        for (std::size_t line = 0; line < lines.size(); ++line)
            enter(line);
    }

    /// A stroke that goes on from the end of a line as wide becomes part of it.
    void add(TracedLine stroke) {
        for (int turn = 0; turn < 2; ++turn, stroke.middle = reversed(stroke.middle)) {
            const Pixel cell = cellOf(stroke.middle.node(0));
            for (int i = 0; i < 9; ++i) {
                for (const std::size_t line : m_byCell[{cell.x + i % 3 - 1, cell.y + i / 3 - 1}]) {
                    if (lengthen(m_lines[line], stroke)) {
                        enter(line);
                        return;
                    }
                }
            }
        }
        m_lines.push_back(std::move(stroke));
        enter(m_lines.size() - 1);
    }

private:
    static Pixel cellOf(Vec2 point) {
        constexpr double kCell = 8;
        return pixelAt(point / kCell);
    }
    static Vec2 endOf(const Contour& middle) { return middle.segments.back().curve.end(); }

    static bool lengthen(TracedLine& line, TracedLine stroke) {
        constexpr double kMostWidthRatio = 1.5;
        const Vec2 start = stroke.middle.node(0);
        const bool isAtStart =
            distance(line.middle.node(0), start) < distance(endOf(line.middle), start);
        const Vec2 joint = isAtStart ? line.middle.node(0) : endOf(line.middle);
        if (distance(joint, start) > line.width / 2 + 1 || joint == endOf(stroke.middle) ||
            std::max(line.width, stroke.width) >
                kMostWidthRatio * std::min(line.width, stroke.width))
            return false;
        if (isAtStart)
            line.middle = reversed(line.middle);
        stroke.middle.segments.front().curve.setStart(joint);
        std::ranges::move(stroke.middle.segments, std::back_inserter(line.middle.segments));
        return true;
    }

    void enter(std::size_t line) {
        const Contour& middle = m_lines[line].middle;
        if (middle.closed || middle.node(0) == endOf(middle))
            return;
        for (const Pixel cell : {cellOf(middle.node(0)), cellOf(endOf(middle))})
            m_byCell[{cell.x, cell.y}].push_back(line);
    }

    std::vector<TracedLine>& m_lines;
    std::map<std::pair<int, int>, std::vector<std::size_t>> m_byCell;
};

void followBareSkeleton(std::vector<TracedLine>& lines, const Skeleton& skeleton,
                        const Field& depths, const InkOwners& owners, const InkGauge& gauge,
                        const FitOptions& fit) {
    // Of the pen that it leaves. A spur into a corner is thinner, and no stroke.
    constexpr double kLeastWidthShare = 0.5;
    // The skeleton keeps to whole pixels.
    constexpr double kLeastTolerance = 0.8;
    constexpr double kWidestPen = 256;
    // In pixels: a thin line's own steps.
    constexpr double kStray = 0.5;
    // The cap of a thinner line would hide the gap that opens a small 6 or 8.
    constexpr double kCutBelow = 3;
    DrawnWidths drawn(owners, lines, kStray, kCutBelow);
    FitOptions loose = fit;
    loose.tolerance = std::max(fit.tolerance, kLeastTolerance);
    const auto isBare = [&](Pixel at) {
        return owners[at] == InkOwner::Line && drawn.leavesBare(at, depths[at] - 0.5);
    };
    LooseEnds ends(lines);
    const std::vector<int> degrees = skeleton.degrees();
    for (const SkeletonBranch& branch : skeleton.branches) {
        const std::span<const Pixel> pixels = branch.pixels;
        for (auto end = pixels.begin(), first = end;
             (first = std::find_if(end, pixels.end(), isBare)) != pixels.end();) {
            end = std::find_if_not(first, pixels.end(), isBare);
            std::vector<double> widths;
            for (const Pixel at : std::span(first, end))
                widths.push_back(2 * gauge.depth(centreOf(at), kWidestPen));

            const int before = first == pixels.begin() ? 0 : drawn[*(first - 1)];
            const int after = end == pixels.end() ? 0 : drawn[*end];
            // A junction is wider than its pens.
            const double own = quantile(std::move(widths), 0.5);
            const double width =
                std::max(before, after) > 0 ? std::min<double>(own, std::max(before, after)) : own;
            const auto isAtTip = [&](std::size_t side) {
                return degrees[branch.nodes[side]] == 1 &&
                       (side == 0 ? first == pixels.begin() : end == pixels.end());
            };
            const bool isCap = end - first <= 2 && isAtTip(0) != isAtTip(1);
            // Beside a line, one pixel is only where the pen swelled.
            const bool isSwell = end - first < 2 && drawn[*first] != 0;
            if (isCap || isSwell || width < kLeastWidthShare * (std::max(before, after) - 1))
                continue;
            // On into the middle of the lines at its ends.
            const auto from =
                first - std::min<std::ptrdiff_t>(first - pixels.begin(), before / 2 + 1);
            const auto to = end + std::min<std::ptrdiff_t>(pixels.end() - end, after / 2 + 1);
            std::vector<Vec2> points(to - from);
            std::transform(from, to, points.begin(), centreOf);
            TracedLine stroke{{{{Bezier{points.front(), points.back()}}}}, std::max(width, 1.0)};
            if (points.size() > 3)
                stroke.middle =
                    fitTrack({samplesToFit(samplesAt(points), false, loose), false}, loose);
            drawn.add(stroke);
            ends.add(std::move(stroke));
        }
    }
}

/// Where strokes meet at a narrow angle, the ink has a tip that the skeleton stops short of.
void reachBareTips(std::vector<TracedLine>& lines, const Field& depths, const InkOwners& owners) {
    // In pixels: nearer than this, the ink counts as drawn.
    constexpr double kNearEnough = 1;
    constexpr double kThinnestWithTips = 3;
    constexpr double kTipReachInWidths = 1.5;
    constexpr double kPlainlyBare = 1.6;
    DrawnWidths near(owners, lines, kNearEnough);
    const DrawnWidths far(owners, lines, kPlainlyBare);
    // Anywhere else, ink that is barely missed is only where the pen swelled.
    Mask isByTip(owners.width(), owners.height());
    for (const TracedLine& line : lines) {
        for (std::size_t node = 0; node < line.middle.nodeCount(); ++node) {
            const Contour dot{{{Bezier{line.middle.node(node), line.middle.node(node)}}}};
            for (const Pixel at : isSmooth(line.middle, node)
                                      ? std::vector<Pixel>()
                                      : pixelsNear(isByTip, dot, kTipReachInWidths * line.width))
                isByTip[at] = 1;
        }
    }
    LooseEnds ends(lines);
    const auto isBare = [&](Pixel at) {
        return depths[at] > 0 && owners[at] == InkOwner::Line && near[at] == 0;
    };
    forEachRegion(owners, isBare, [&](const std::vector<Pixel>& tip) {
        // Uphill in depth, which leads to the middle of the ink.
        Pixel at = std::ranges::max(tip, {}, [&](Pixel pixel) { return depths[pixel]; });
        const Vec2 outer = centreOf(at);
        for (Pixel before{-1, -1}; before != at;) {
            before = at;
            forEachNeighbour(depths, before,
                             [&](Pixel next) { at = depths[next] > depths[at] ? next : at; });
        }
        const double width = std::min<double>(near[at], 2 * depths[at]) - 0.5;
        // Less is a rough edge, and more a second line beside the first.
        const auto counts = [&](Pixel pixel) { return isByTip[pixel] != 0 || far[pixel] == 0; };
        if (std::ssize(tip) < std::max(2.0, width / 2) || width < kThinnestWithTips ||
            std::ssize(tip) > width * width || std::ranges::none_of(tip, counts))
            return;
        const Vec2 inner = centreOf(at);
        const Vec2 end = outer + std::min(std::max(width / 2 - depths[pixelAt(outer)], 0.0),
                                          distance(inner, outer)) *
                                     normalized(inner - outer);
        const TracedLine stroke{{{{Bezier{inner, end}}}}, width};
        near.add(stroke);
        ends.add(stroke);
    });
}

} // namespace

void addMissedStrokes(std::vector<TracedLine>& lines, const Skeleton& skeleton, const Field& depths,
                      const InkOwners& owners, const InkGauge& gauge, const FitOptions& fit) {
    followBareSkeleton(lines, skeleton, depths, owners, gauge, fit);
    reachBareTips(lines, depths, owners);
}

} // namespace tawami::trace_detail
