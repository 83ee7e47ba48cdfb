#include "core/trace/detail/lines/hatching.h"

#include "core/base/disjoint_sets.h"
#include "core/numeric/statistics.h"
#include "core/raster/drawing.h"

#include <numbers>

namespace tawami::trace_detail {

namespace {

double widthAlong(const SkeletonBranch& branch, const Field& depths) {
    return 2 * depths[branch.pixels[branch.pixels.size() / 2]] - 1;
}

/// Which branches are short, and joined to very many others that are.
std::vector<bool> meshOf(const Skeleton& skeleton, const Field& depths) {
    constexpr double kShortInWidths = 4;
    constexpr double kShortInPixels = 6;
    // A page of joined-up writing has fewer in a word.
    constexpr int kFewestBranches = 150;
    const auto isShort = [&](const SkeletonBranch& branch) {
        return std::ssize(branch.pixels) <
               kShortInWidths * widthAlong(branch, depths) + kShortInPixels;
    };
    DisjointSets meshes(skeleton.nodeCount);
    for (const SkeletonBranch& branch : skeleton.branches) {
        if (isShort(branch))
            meshes.join(branch.nodes[0], branch.nodes[1]);
    }
    std::vector<int> sizes(skeleton.nodeCount);
    for (const SkeletonBranch& branch : skeleton.branches)
        ++sizes[meshes.leaderOf(branch.nodes[0])];
    std::vector<bool> isInMesh;
    isInMesh.reserve(skeleton.branches.size());
    for (const SkeletonBranch& branch : skeleton.branches)
        isInMesh.push_back(sizes[meshes.leaderOf(branch.nodes[0])] >= kFewestBranches &&
                           isShort(branch));
    return isInMesh;
}

struct Chord {
    Vec2 from;
    Vec2 to;

    [[nodiscard]] double span() const { return distance(from, to); }
    [[nodiscard]] Vec2 heading() const { return normalized(to - from); }
};

class StraightLineSearch {
public:
    StraightLineSearch(const Grid<std::uint8_t>& coverage, double width)
        : m_coverage(coverage), m_width(width), m_ridges(blurred(coverage, kRidgeBlur * width)) {}

    /// The longest that passes near the point.
    [[nodiscard]] Chord through(Vec2 seed) const {
        constexpr int kHeadings = 60;
        constexpr std::ptrdiff_t kTried = 4;
        const double firstReach = kFirstReach * m_width;
        std::vector<Chord> starts;
        starts.reserve(kHeadings);
        for (int i = 0; i < kHeadings; ++i) {
            const Vec2 heading = unitVector(std::numbers::pi * i / kHeadings);
            starts.push_back(
                {lastInk(seed, -heading, firstReach), lastInk(seed, heading, firstReach)});
        }
        std::ranges::partial_sort(starts, starts.begin() + kTried, std::greater(), &Chord::span);
        Chord best{seed, seed};
        for (Chord chord : std::span(starts).first(kTried)) {
            // Each half again, which the heading that is known so far can reach.
            for (double before = firstReach / 2; chord.span() > before + 1;) {
                before = chord.span();
                chord = centred(chord);
                const Vec2 middle = lerp(chord.from, chord.to, 0.5);
                chord = {lastInk(middle, -chord.heading(), before),
                         lastInk(middle, chord.heading(), before)};
            }
            best = chord.span() > best.span() ? chord : best;
        }
        return best;
    }

    /// A straight run through ink as dense as that round the seeds is this long only seldom.
    [[nodiscard]] double longestByChance(std::span<const Pixel> seeds) const {
        constexpr double kSeldom = 1e-6;
        // In widths: where the ink has nothing to do with the seed's, and how far it stays alike.
        constexpr Vec2 kAside{4.3, 2.7};
        constexpr double kAlikeFor = 2;
        const auto inked = std::ranges::count_if(seeds, [&](Pixel seed) {
            return inkAt(m_coverage, centreOf(seed) + m_width * kAside) >= kLeastInk;
        });
        return kAlikeFor * m_width * std::log(kSeldom) /
               std::log((inked + 1.0) / (std::ssize(seeds) + 2));
    }

    /// Where it stands clear of the others.
    [[nodiscard]] double widthOf(const Chord& chord) const {
        constexpr double kClearQuantile = 0.25;
        constexpr double kStep = 0.25;
        const Vec2 across = kStep * perpendicular(chord.heading());
        const int steps = static_cast<int>((m_width / 2 + 1) / kStep);
        std::vector<double> widths(static_cast<std::size_t>(chord.span() / 2) + 1);
        for (std::size_t i = 0; i < widths.size(); ++i) {
            for (int k = -steps; k <= steps; ++k)
                widths[i] +=
                    kStep * inkAt(m_coverage, chord.from + 2.0 * i * chord.heading() + k * across);
        }
        return quantile(std::move(widths), kClearQuantile);
    }

private:
    /// In widths: enough to round off a line's flat top, and as far as a rough heading holds.
    static constexpr double kRidgeBlur = 0.4;
    static constexpr double kFirstReach = 14;
    /// The middle of a line of single pixels passes their corners, and is no darker there.
    static constexpr double kLeastInk = 0.25;

    static double inkAt(const Grid<std::uint8_t>& grid, Vec2 point) {
        return bilinear(point, [&](Pixel at) { return grid.contains(at) ? grid[at] : 0; }) / 255;
    }

    [[nodiscard]] Vec2 lastInk(Vec2 from, Vec2 heading, double limit) const {
        int steps = 0;
        while (steps < limit && inkAt(m_coverage, from + (steps + 1) * heading) >= kLeastInk)
            ++steps;
        return from + steps * heading;
    }

    /// Each end is moved sideways to where the whole is darkest.
    [[nodiscard]] Chord centred(Chord chord) const {
        constexpr int kMostSamples = 128;
        const int samples = std::min(static_cast<int>(chord.span()) + 1, kMostSamples);
        const auto darkness = [&](const Chord& tried) {
            double sum = 0;
            for (int i = 0; i < samples; ++i)
                sum += inkAt(m_ridges, lerp(tried.from, tried.to, (i + 0.5) / samples));
            return sum;
        };
        const Vec2 across = m_width * perpendicular(chord.heading());
        double best = darkness(chord);
        for (const double step : {0.4, 0.2, 0.1}) {
            for (const Vec2 move : {Vec2{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}) {
                const Chord tried{chord.from + step * move.x * across,
                                  chord.to + step * move.y * across};
                if (const double value = darkness(tried); value > best)
                    std::tie(best, chord) = std::pair(value, tried);
            }
        }
        return chord;
    }

    const Grid<std::uint8_t>& m_coverage;
    double m_width;
    GreyImage m_ridges;
};

} // namespace

std::vector<TracedLine> takeStraightHatching(Skeleton& skeleton, const Field& depths,
                                             const Grid<std::uint8_t>& coverage,
                                             const Progress& progress) {
    constexpr double kThinQuantile = 0.3;
    constexpr double kLeastNew = 0.15;
    // It gives up on ink where so many more seeds lead nowhere, as in noise or curved hatching.
    constexpr std::size_t kFreeFailures = 100;
    constexpr std::size_t kFailuresPerLine = 10;
    constexpr double kLeastExplained = 0.7;
    // In pixels, beyond its width: a line's own steps and grey.
    constexpr double kFringe = 0.3;
    const std::vector<bool> isInMesh = meshOf(skeleton, depths);
    std::vector<Pixel> seeds;
    std::vector<double> widths;
    for (std::size_t i = 0; i < isInMesh.size(); ++i) {
        if (const SkeletonBranch& branch = skeleton.branches[i]; isInMesh[i]) {
            seeds.push_back(branch.pixels[branch.pixels.size() / 2]);
            widths.push_back(widthAlong(branch, depths));
        }
    }
    if (seeds.empty())
        return {};
    const double width = quantile(std::move(widths), kThinQuantile);
    const StraightLineSearch search(coverage, width);
    const double shortest = search.longestByChance(seeds);
    Mask isDrawn(coverage.width(), coverage.height());
    const auto drawnShare = [&](std::span<const Pixel> pixels) {
        return 1.0 * std::ranges::count_if(pixels, [&](Pixel at) { return isDrawn[at] != 0; }) /
               std::max(1.0 * std::ssize(pixels), 1.0);
    };
    std::vector<TracedLine> lines;
    // A prime, so that the first seeds come from all over the mesh, and not from its corner.
    constexpr std::size_t kScatter = 1'000'003;
    for (std::size_t i = 0, failures = 0;
         i < seeds.size() && failures < kFreeFailures + kFailuresPerLine * lines.size(); ++i) {
        const Pixel seed = seeds[i * kScatter % seeds.size()];
        if (isDrawn[seed] != 0)
            continue;
        progress.check();
        const Chord chord = search.through(centreOf(seed));
        const Contour middle{{{Bezier{chord.from, chord.to}}}};
        if (chord.span() < shortest ||
            drawnShare(pixelsNear(isDrawn, middle, 0.5)) > 1 - kLeastNew) {
            ++failures;
            continue;
        }
        lines.push_back({middle, search.widthOf(chord)});
        for (const Pixel at : pixelsNear(isDrawn, middle, lines.back().width / 2 + kFringe))
            isDrawn[at] = 1;
    }
    if (drawnShare(seeds) < kLeastExplained)
        return {};
    std::vector<SkeletonBranch> left;
    for (std::size_t i = 0; i < isInMesh.size(); ++i) {
        if (!isInMesh[i] && drawnShare(skeleton.branches[i].pixels) < kLeastExplained)
            left.push_back(std::move(skeleton.branches[i]));
    }
    skeleton.branches = std::move(left);
    return lines;
}

} // namespace tawami::trace_detail
