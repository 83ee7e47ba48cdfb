#include "core/trace/detail/lines/stretches.h"

#include "core/base/disjoint_sets.h"
#include "core/base/parallel.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"

#include <utility>

namespace tawami::trace_detail {

namespace {

/// A branch's points, moved to the middle of the ink, and half the ink's width at each.
struct MeasuredBranch {
    std::vector<Vec2> points;
    std::vector<double> radii;
};

MeasuredBranch measured(const SkeletonBranch& branch, const Field& depths, const InkGauge& gauge) {
    constexpr int kRounds = 3;
    const int count = static_cast<int>(branch.pixels.size());
    MeasuredBranch result{std::vector<Vec2>(count), std::vector<double>(count)};
    std::ranges::transform(branch.pixels, result.points.begin(), centreOf);
    for (int round = 0; round < kRounds; ++round) {
        const std::vector<Vec2> old = result.points;
        for (int i = 0; i < count; ++i) {
            const double depth = depths[branch.pixels[i]];
            const int span = std::max(2, static_cast<int>(depth / 2));
            const Vec2 along =
                normalized(old[std::min(i + span, count - 1)] - old[std::max(i - span, 0)]);
            const Vec2 across = along == Vec2{} ? Vec2{1, 0} : perpendicular(along);
            const Vec2 centre = centreOf(branch.pixels[i]);
            const double right = gauge.reach(centre, across, 2 * depth + 2);
            const double left = gauge.reach(centre, -across, 2 * depth + 2);
            result.radii[i] = (left + right) / 2;
            // The skeleton is within a pixel of the middle, so more means that a ray ran down a
            // side branch.
            result.points[i] = centre + std::clamp((right - left) / 2, -1.0, 1.0) * across;
        }
    }
    return result;
}

/// The commonest radius where the ink keeps its width; 0 unless it does so for several widths.
double usualRadiusOf(std::span<const MeasuredBranch> branches) {
    constexpr double kLeastLengthInRadii = 6;
    // Junctions and corners only widen a line.
    constexpr double kBelowMedian = 0.4;
    // For each pixel of length. A spur into the corner of a filled shape tapers faster.
    constexpr double kMostChange = 0.06;
    constexpr double kPixelNoise = 0.25;
    std::vector<double> radii;
    for (const MeasuredBranch& branch : branches) {
        for (std::size_t i = 0; i < branch.radii.size(); ++i) {
            const double radius = branch.radii[i];
            const std::size_t span = std::max<std::size_t>(2, static_cast<std::size_t>(radius / 3));
            if (i >= span && i + span < branch.radii.size() &&
                std::max(std::abs(branch.radii[i - span] - radius),
                         std::abs(branch.radii[i + span] - radius)) <
                    kMostChange * static_cast<double>(span) + kPixelNoise)
                radii.push_back(radius);
        }
    }
    const double usual = quantile(radii, kBelowMedian);
    return static_cast<double>(radii.size()) >= kLeastLengthInRadii * usual ? usual : 0;
}

class LineSorter {
public:
    LineSorter(const Skeleton& skeleton, const Field& depths, double usualRadius, double roughness)
        : m_depths(depths), m_roughness(roughness), m_degrees(skeleton.degrees()) {
        m_parts.usualRadius = usualRadius;
        m_parts.tangles.resize(skeleton.nodeCount);
    }

    void add(const SkeletonBranch& branch, const MeasuredBranch& measures) {
        const std::vector<std::pair<int, int>> runs = clearRuns(branch, measures);
        int tangle = branch.nodes[0];
        int done = 0;
        for (const auto& [first, end] : runs) {
            addPixels(tangle, branch, done, first + 1);
            const int next = end == runs.back().second ? branch.nodes[1] : newTangle();
            m_parts.stretches.push_back(
                {{measures.points.begin() + first, measures.points.begin() + end},
                 quantile({measures.radii.begin() + first, measures.radii.begin() + end}, 0.5),
                 {tangle, next}});
            tangle = next;
            done = end - 1;
        }
        addPixels(tangle, branch, done, static_cast<int>(branch.pixels.size()));
        if (!runs.empty())
            return;
        m_joined.push_back(branch.nodes);
        if (m_degrees[branch.nodes[0]] == 1)
            m_parts.tangles[tangle].tips.push_back(measures.points.front());
        if (m_degrees[branch.nodes[1]] == 1)
            m_parts.tangles[tangle].tips.push_back(measures.points.back());
    }

    LineParts take() {
        // Where two lines run into each other at a narrow angle, the ink is twice as wide.
        constexpr double kDeepestOverlap = 2.2;
        DisjointSets sets(m_parts.tangles.size());
        for (const auto& [one, other] : m_joined)
            sets.join(one, other);
        for (std::size_t i = 0; i < m_parts.tangles.size(); ++i) {
            if (Tangle& root = m_parts.tangles[sets.leaderOf(static_cast<int>(i))];
                &root != &m_parts.tangles[i]) {
                const Tangle part = std::exchange(m_parts.tangles[i], {});
                root.pixels.insert(root.pixels.end(), part.pixels.begin(), part.pixels.end());
                root.tips.insert(root.tips.end(), part.tips.begin(), part.tips.end());
            }
        }
        std::vector<double> widest(m_parts.tangles.size(), m_parts.usualRadius);
        for (Stretch& stretch : m_parts.stretches) {
            for (int& tangle : stretch.tangles) {
                tangle = sets.leaderOf(tangle);
                widest[tangle] = std::max(widest[tangle], stretch.radius);
            }
        }
        for (std::size_t i = 0; i < widest.size(); ++i) {
            Tangle& tangle = m_parts.tangles[i];
            if (tangle.pixels.empty())
                continue;
            const Pixel deepest =
                std::ranges::max(tangle.pixels, {}, [&](Pixel pixel) { return m_depths[pixel]; });
            tangle.centre = centreOf(deepest);
            tangle.depth = m_depths[deepest] - 0.5;
            tangle.isFilled = tangle.depth > kDeepestOverlap * widest[i] + 1;
        }
        return std::move(m_parts);
    }

private:
    /// The radius of the pen that drew the branch: the usual one, unless it is long enough to tell.
    [[nodiscard]] double penRadiusOf(const MeasuredBranch& measures) const {
        constexpr double kLeastLengthInRadii = 5;
        constexpr double kSamePen = 0.1;
        // Other lines only ever make the ink wider, so the pen is judged by the narrower places.
        constexpr double kOwnQuantile = 0.4;
        constexpr double kNarrowQuantile = 0.25;
        constexpr double kNarrowestQuantile = 0.15;
        constexpr double kEvenWidth = 0.7;
        const double own = quantile(measures.radii, kOwnQuantile);
        const double usual = m_parts.usualRadius;
        const bool isTelling = polylineLength(measures.points) >= kLeastLengthInRadii * own &&
                               quantile(measures.radii, kNarrowQuantile) > kEvenWidth * own;
        return isTelling && std::abs(quantile(measures.radii, kNarrowestQuantile) - usual) >
                                kSamePen * usual
                   ? own
                   : usual;
    }

    /// The ranges of points at which the ink is as wide as the pen and no other line is near.
    [[nodiscard]] std::vector<std::pair<int, int>> clearRuns(const SkeletonBranch& branch,
                                                             const MeasuredBranch& measures) const {
        // A clean pen's width varies by this much, and a rough one's by several times its edge's
        // scatter.
        constexpr double kWidthShare = 0.025;
        constexpr double kWidthPixels = 0.1;
        constexpr double kWidthRoughnesses = 8;
        // In pixels, what the skeleton's own steps leave unsure at an end.
        constexpr double kEndMargin = 1.5;
        // Of a junction's depth: nearer than this, the other lines pull the middle aside.
        constexpr double kJunctionReach = 0.9;
        // A shorter run gives no direction.
        constexpr int kFewestPoints = 3;
        constexpr double kShortestInRadii = 0.35;
        const double radius = penRadiusOf(measures);
        const double widest =
            (1 + kWidthShare) * radius + kWidthPixels + kWidthRoughnesses * m_roughness;
        const int count = static_cast<int>(measures.points.size());
        const auto isClear = [&](int i) {
            for (const std::size_t end : {0U, 1U}) {
                const Pixel node = end == 0 ? branch.pixels.front() : branch.pixels.back();
                const int steps = end == 0 ? i : count - 1 - i;
                // The skeleton runs on into a round end, past where the pen stopped.
                if (m_degrees[branch.nodes[end]] == 1 && steps < radius + 2 &&
                    distance(centreOf(node), measures.points[i]) + m_depths[node] <
                        radius + kEndMargin)
                    return false;
                if (m_degrees[branch.nodes[end]] > 2 && steps < 2 * m_depths[node] &&
                    distance(centreOf(node), measures.points[i]) < kJunctionReach * m_depths[node])
                    return false;
            }
            return measures.radii[i] <= widest && (radius < 2 || measures.radii[i] > radius / 2);
        };
        const int shortest = std::max(kFewestPoints, static_cast<int>(kShortestInRadii * radius));
        std::vector<std::pair<int, int>> runs;
        for (int first = 0; first < count && radius > 0; ++first) {
            int end = first;
            while (end < count && isClear(end))
                ++end;
            if (end - first >= shortest)
                runs.emplace_back(first, end);
            first = end;
        }
        return runs;
    }

    int newTangle() {
        m_parts.tangles.emplace_back();
        return static_cast<int>(m_parts.tangles.size()) - 1;
    }

    void addPixels(int tangle, const SkeletonBranch& branch, int first, int end) {
        std::vector<Pixel>& pixels = m_parts.tangles[tangle].pixels;
        pixels.insert(pixels.end(), branch.pixels.begin() + first, branch.pixels.begin() + end);
    }

    const Field& m_depths;
    double m_roughness;
    std::vector<int> m_degrees;
    /// Tangles that no stretch lies between.
    std::vector<std::array<int, 2>> m_joined;
    LineParts m_parts;
};

} // namespace

LineParts partsOfLines(const Skeleton& skeleton, const Field& depths, const InkGauge& gauge,
                       double roughness) {
    std::vector<MeasuredBranch> measures(skeleton.branches.size());
    parallelFor(measures.size(), [&](std::size_t i) {
        measures[i] = measured(skeleton.branches[i], depths, gauge);
    });
    LineSorter sorter(skeleton, depths, usualRadiusOf(measures), roughness);
    for (std::size_t i = 0; i < measures.size(); ++i)
        sorter.add(skeleton.branches[i], measures[i]);
    return sorter.take();
}

} // namespace tawami::trace_detail
