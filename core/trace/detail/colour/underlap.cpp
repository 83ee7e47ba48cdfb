#include "core/trace/detail/colour/underlap.h"

#include "core/geometry/affine.h"
#include "core/geometry/bezier.h"
#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/sampling.h"
#include "core/raster/filters.h"
#include "core/trace/detail/bends.h"

#include <numbers>

namespace tawami::trace_detail {

namespace {

using Polyline = std::vector<Vec2>;

int windingAround(Vec2 point, std::span<const Vec2> loop) {
    int winding = 0;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Vec2 a = loop[i];
        const Vec2 b = loop[(i + 1) % loop.size()];
        if ((a.y <= point.y) != (b.y <= point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y))
            winding += b.y > a.y ? 1 : -1;
    }
    return winding;
}

struct FittedCircle {
    Vec2 centre;
    double radius = 0;
    double worstError = kInfinity;
};

/// Kåsa's algebraic fit.
FittedCircle circleThrough(std::span<const Vec2> points) {
    Vec2 mean;
    for (const Vec2 point : points)
        mean += point / static_cast<double>(points.size());
    Affine scatter{{}, {}, {}};
    Vec2 right;
    for (const Vec2 point : points) {
        const Vec2 offset = point - mean;
        scatter.xAxis += offset.x * offset;
        scatter.yAxis += offset.y * offset;
        right += squaredLength(offset) / 2 * offset;
    }
    const auto inverse = scatter.inverse();
    if (!inverse)
        return {};
    FittedCircle circle{mean + inverse->mapVector(right), 0, 0};
    for (const Vec2 point : points)
        circle.radius += distance(point, circle.centre) / static_cast<double>(points.size());
    for (const Vec2 point : points)
        circle.worstError =
            std::max(circle.worstError, std::abs(distance(point, circle.centre) - circle.radius));
    return circle;
}

/// The direction in which the samples arrive at their last one.
Vec2 headingOf(std::span<const Vec2> points) {
    // Three points give a circle's tangent, where two would lag behind it.
    const std::size_t step = std::min<std::size_t>(4, (points.size() - 1) / 2);
    if (step < 2)
        return normalized(points.back() - points.front());
    const Vec2 middle = points[points.size() - 1 - step];
    const Vec2 last = normalized(points.back() - middle);
    return Affine::rotation(angleBetween(middle - points[points.size() - 1 - 2 * step], last) / 2)
        .mapVector(last);
}

} // namespace

/// Finds the ways of one patch under the others.
class Underlapper::Detour {
public:
    Detour(const Underlapper& stack, int patch)
        : m_stack(stack), m_map(stack.m_map), m_patch(patch) {}

    [[nodiscard]] bool isCover(int other) const {
        return other != PatchMap::kOffImage &&
               m_stack.m_levels[other] > m_stack.m_levels[m_patch] &&
               m_stack.m_levels[other] >= m_stack.m_translucentCount;
    }

    /// Whether painting inside the loop would show on another patch.
    [[nodiscard]] bool enclosesUncovered(std::span<const Vec2> loop) const {
        bool encloses = false;
        m_stack.m_seeds.searchIn(bounds(loop), [&](std::size_t index) {
            const int other = static_cast<int>(index);
            encloses = encloses || (other != m_patch && !isCover(other) &&
                                    windingAround(m_map.patches[index].seed, loop) != 0);
        });
        return encloses;
    }

    /// The way from the end of `before` to the start of `after`, in place of `hidden`, without
    /// those two points.
    [[nodiscard]] EdgeLoop between(const Polyline& before, const Polyline& hidden,
                                   Polyline after) const {
        std::ranges::reverse(after);
        Polyline border{before.back()};
        border.insert(border.end(), hidden.begin(), hidden.end());
        border.push_back(after.back());

        // A disc may share its rim with what lies on it, so an arc needs no clearance.
        if (const Polyline arc = commonArc(before, after);
            !arc.empty() && isHidden(arc, 0) && staysBeside(arc, border))
            return looseSamples(arc, 0);
        const Vec2 leaving = headingOf(before);
        const Vec2 arriving = -headingOf(after);
        if (const Polyline bend = smoothBend(border.front(), leaving, border.back(), arriving);
            !bend.empty() && isHidden(bend, kClearance) && staysBeside(bend, border))
            return looseSamples(bend, kClearance);

        Polyline pushed = pushedOut(border);
        pushed.front() = tucked(border.front(), leaving);
        pushed.back() = tucked(border.back(), -arriving);
        Polyline way = pixelStepsAlong({border.front(), pushed.front()});
        appendShortcuts(pushed, border, pushed.size(), way);
        appendLine(border.back(), way);
        return looseSamples(way, kClearance);
    }

    /// For a border that shows nowhere.
    [[nodiscard]] EdgeLoop around(Polyline border) const {
        border.push_back(border.front());
        Polyline pushed = pushedOut(border);
        pushed.back() = pushed.front();
        Polyline way{pushed.front()};
        appendShortcuts(pushed, border, std::max<std::size_t>(pushed.size() / 3, 1), way);
        return looseSamples(way, kClearance);
    }

private:
    /// In pixels, from the edges of the cover. The fit may stray by as much.
    static constexpr double kClearance = 0.5;
    /// A way starts on an edge, so it cannot be clear within this distance of its ends.
    static constexpr double kEndZone = 2.5;

    /// How much of the pixels there is covered, and how much is the patch's own.
    [[nodiscard]] std::pair<double, double> sharesAt(Vec2 point) const {
        const std::uint8_t ownLabel = m_map.patches[m_patch].label;
        const auto ownShare = [&](Pixel pixel) {
            return clampedAt(m_map.mixes, pixel).shareOf(ownLabel);
        };
        const double own = bilinear(point, [&](Pixel pixel) {
            return clampedAt(m_map.owners, pixel) == m_patch ? ownShare(pixel) : 0;
        });
        const double bare = bilinear(point, [&](Pixel pixel) {
            const int owner = clampedAt(m_map.owners, pixel);
            return owner == m_patch || isCover(owner)
                       ? 0
                       : clampedAt(m_map.mixes, pixel).shareOf(m_map.patches[owner].label);
        });
        return {1 - own - bare, own};
    }

    [[nodiscard]] bool isInImage(Vec2 point) const {
        constexpr double kSlop = 0.2;
        return Rect{{}, {1.0 * m_map.owners.width(), 1.0 * m_map.owners.height()}}
            .inflated(kSlop)
            .contains(point);
    }

    [[nodiscard]] bool isCovered(Vec2 point) const {
        return isInImage(point) && isCover(clampedAt(m_map.owners, pixelAt(point)));
    }

    [[nodiscard]] bool isHidden(const Polyline& way, double clearance) const {
        // On the very rim of the cover, at least one of the four pixels around is part of it.
        constexpr double kLeastOnRim = 0.25;
        constexpr double kLeastClear = 0.9;
        return std::ranges::all_of(way, [&](Vec2 point) {
            const auto [covered, own] = sharesAt(point);
            if (std::min(distance(point, way.front()), distance(point, way.back())) < kEndZone)
                return isInImage(point) && covered + own > kLeastOnRim;
            return isInImage(point) &&
                   (clearance > 0 ? covered > kLeastClear : covered > kLeastOnRim && own < 0.5);
        });
    }

    /// Whether only covered places lie between a way and the border that it replaces.
    [[nodiscard]] bool staysBeside(Polyline way, std::span<const Vec2> border) const {
        way.insert(way.end(), border.rbegin(), border.rend());
        return signedArea(way) >= 0 && !enclosesUncovered(way);
    }

    /// The arc that continues both runs, if they lie on one circle. Both end at the gap.
    [[nodiscard]] Polyline commonArc(const Polyline& before, const Polyline& after) const {
        constexpr std::size_t kLeastSamples = 8;
        constexpr double kLargestRadius = 1e4;
        // The longest stretches that agree give the truest circle.
        for (std::size_t count = std::max(before.size(), after.size()); count >= kLeastSamples;
             count /= 2) {
            Polyline near;
            for (const Polyline* run : {&before, &after})
                near.insert(near.end(),
                            run->end() - static_cast<std::ptrdiff_t>(std::min(count, run->size())),
                            run->end());
            const auto [centre, radius, error] = circleThrough(near);
            if (error > m_stack.m_tolerance || radius > kLargestRadius)
                continue;
            const Vec2 start = radius * normalized(before.back() - centre);
            const double turn =
                std::copysign(2 * std::numbers::pi, cross(start, headingOf(before)));
            const double sweep = std::fmod(angleBetween(start, after.back() - centre) + turn, turn);
            const int steps = static_cast<int>(std::abs(sweep) * radius) + 1;
            Polyline arc;
            arc.reserve(steps + 1);
            for (int step = 0; step <= steps; ++step)
                arc.push_back(centre + Affine::rotation(sweep * step / steps).mapVector(start));
            return arc;
        }
        return {};
    }

    /// The cubic that leaves and arrives as the border does, if it need not turn far.
    static Polyline smoothBend(Vec2 start, Vec2 leaving, Vec2 end, Vec2 arriving) {
        constexpr double kMostTurn = radiansFromDegrees(95);
        const double first = angleBetween(leaving, end - start);
        const double second = angleBetween(end - start, arriving);
        if (std::max(std::abs(first), std::abs(second)) > kMostTurn)
            return {};
        return pixelStepsAlong(bendBetween(start, leaving, end, arriving));
    }

    /// Halfway through the cover in that direction, but no farther than is needed against a seam.
    [[nodiscard]] Vec2 tucked(Vec2 point, Vec2 direction) const {
        constexpr double kStep = 0.5;
        constexpr double kLeastDepth = 4;
        constexpr double kDepthShare = 0.02;
        const double deepest = std::max(
            kLeastDepth, kDepthShare * std::max(m_map.owners.width(), m_map.owners.height()));
        double depth = 0;
        const auto isFree = [&](Vec2 next) {
            return isCovered(next) || (depth < kEndZone && isInImage(next) &&
                                       sharesAt(next).first + sharesAt(next).second > 0.25);
        };
        while (depth < 2 * deepest && isFree(point + (depth + kStep) * direction))
            depth += kStep;
        return point + depth / 2 * direction;
    }

    [[nodiscard]] Polyline pushedOut(const Polyline& border) const {
        constexpr std::size_t kSpan = 2;
        Polyline pushed(border.size());
        for (std::size_t i = 0; i < border.size(); ++i) {
            const Vec2 along =
                border[std::min(i + kSpan, border.size() - 1)] - border[i - std::min(i, kSpan)];
            pushed[i] = tucked(border[i], -perpendicular(normalized(along)));
        }
        return pushed;
    }

    static void appendLine(Vec2 to, Polyline& way) {
        const Polyline line = pixelStepsAlong({way.back(), to});
        way.insert(way.end(), line.begin() + 1, line.end());
    }

    /// Goes through `pushed` in as few hidden lines as it finds, none skipping more than
    /// `mostSkipped`.
    void appendShortcuts(const Polyline& pushed, const Polyline& border, std::size_t mostSkipped,
                         Polyline& way) const {
        for (std::size_t from = 0; from + 1 < pushed.size();) {
            const auto isShortcut = [&](std::size_t skip) {
                return isHidden(pixelStepsAlong({pushed[from], pushed[from + skip]}), kClearance) &&
                       staysBeside({pushed[from], pushed[from + skip]},
                                   std::span(border).subspan(from, skip + 1));
            };
            // Shrinking by a share keeps the tries few.
            constexpr std::size_t kShrinkDivisor = 6;
            std::size_t skip = std::min(pushed.size() - 1 - from, mostSkipped);
            while (skip > 1 && !isShortcut(skip))
                skip -= std::max<std::size_t>(skip / kShrinkDivisor, 1);
            from += skip;
            appendLine(pushed[from], way);
        }
    }

    /// The inner points, which bound the fit but hardly steer it.
    [[nodiscard]] EdgeLoop looseSamples(const Polyline& way, double clearance) const {
        constexpr float kHiddenWeight = 0.03F;
        constexpr float kRimWeight = 0.3F;
        EdgeLoop samples;
        for (std::size_t i = 1; i + 1 < way.size(); ++i) {
            if (way[i] != way[i - 1])
                samples.push_back(
                    {.point = way[i],
                     .weight = clearance > 0 ? kHiddenWeight : kRimWeight,
                     .slack = static_cast<float>(std::max(1.0, clearance / m_stack.m_tolerance))});
        }
        return samples;
    }

    const Underlapper& m_stack;
    const PatchMap& m_map;
    int m_patch;
};

Underlapper::Underlapper(const PatchMap& map, std::vector<int> levels, int translucentCount,
                         double tolerance)
    : m_map(map), m_levels(std::move(levels)), m_translucentCount(translucentCount),
      m_tolerance(tolerance) {
    std::vector<Rect> seeds;
    seeds.reserve(map.patches.size());
    for (const Patch& patch : map.patches)
        seeds.push_back({patch.seed, patch.seed});
    m_seeds = BoxTree(seeds);
}

EdgeLoop Underlapper::outlineOf(int patch, const PatchBorder& border) const {
    const Detour detour(*this, patch);
    Polyline points(border.samples.size());
    std::ranges::transform(border.samples, points.begin(), &Sample::point);
    const auto isCover = [&](int other) { return detour.isCover(other); };
    if (signedArea(points) < 0 && std::ranges::all_of(border.beyond, isCover) &&
        !detour.enclosesUncovered(points))
        return {};
    if (m_map.edges.isPixelArt || std::ranges::none_of(border.beyond, isCover))
        return border.samples;

    // Beside a junction the pixels round the edge off, so those samples count as hidden too.
    const std::size_t count = points.size();
    const auto shows = [&](std::size_t i) {
        return !isCover(border.beyond[(i + count - 1) % count]) &&
               !isCover(border.beyond[i % count]) && !isCover(border.beyond[(i + 1) % count]);
    };
    std::size_t first = 0;
    while (first < count && (!shows(first) || shows(first + count - 1)))
        ++first;
    if (count == 0 || first == count)
        return detour.around(points);

    // Runs that show and runs that are hidden, by turns.
    std::vector<Polyline> runs;
    for (std::size_t i = first; i < first + count; ++i) {
        if (i == first || shows(i) != shows(i - 1))
            runs.emplace_back();
        runs.back().push_back(points[i % count]);
    }
    EdgeLoop loop;
    for (std::size_t run = 0; run < runs.size(); run += 2) {
        for (std::size_t i = 0; i < runs[run].size(); ++i)
            loop.push_back(border.samples[(first + i) % count]);
        std::ranges::move(detour.between(runs[run], runs[run + 1], runs[(run + 2) % runs.size()]),
                          std::back_inserter(loop));
        first += runs[run].size() + runs[run + 1].size();
    }
    return loop;
}

} // namespace tawami::trace_detail
