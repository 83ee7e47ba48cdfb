#include "core/trace/detail/edges.h"

namespace tawami::trace_detail {

namespace {

/// Cracks in a straight row.
struct StairRun {
    std::size_t first = 0;
    int length = 0;
    Vec2 outward;
};

Vec2 outwardOf(Crack crack) {
    return centreOf(crack.outside) - centreOf(crack.inside);
}

std::vector<StairRun> runsOf(const Border& border) {
    std::size_t start = 0;
    while (outwardOf(border[start]) == outwardOf(border.back()))
        ++start;
    std::vector<StairRun> runs;
    for (std::size_t i = start; i < start + border.size(); ++i) {
        const Vec2 outward = outwardOf(border[i % border.size()]);
        if (runs.empty() || runs.back().outward != outward)
            runs.push_back({i, 0, outward});
        ++runs.back().length;
    }
    return runs;
}

} // namespace

std::vector<Vec2> pointsAlongStairs(const Border& border) {
    constexpr double kReachInRuns = 2;
    const std::vector<StairRun> runs = runsOf(border);
    const std::size_t count = runs.size();
    std::vector<Vec2> points;
    points.reserve(border.size());
    for (std::size_t r = 0; r < count; ++r) {
        const StairRun& run = runs[r];
        // At each end: how far outwards the edge lies, and the length of the run beyond the step.
        const auto stepAt = [&](std::size_t step, std::size_t beyond, double sign) {
            const bool isStep = runs[step].length == 1 && runs[beyond].outward == run.outward;
            return std::pair{isStep ? sign * 0.5 * cross(run.outward, runs[step].outward) : 0,
                             1.0 * runs[beyond].length};
        };
        const auto [startOffset, before] =
            stepAt((r + count - 1) % count, (r + count - 2) % count, 1);
        const auto [endOffset, after] = stepAt((r + 1) % count, (r + 2) % count, -1);
        // A step reaches about as far as the run beyond it suggests, so a flat next to a curve
        // stays flat. At the top of a curve, each reaches only to the middle.
        const double room = startOffset == endOffset ? 0.5 * run.length : run.length;
        const auto fade = [&](double along, double neighbour) {
            return std::max(0.0, 1 - along / std::min(room, kReachInRuns * neighbour));
        };
        for (int i = 0; i < run.length; ++i) {
            const Crack crack = border[(run.first + i) % border.size()];
            const double offset =
                startOffset * fade(i + 0.5, before) + endOffset * fade(run.length - i - 0.5, after);
            points.push_back(lerp(centreOf(crack.inside), centreOf(crack.outside), 0.5 + offset));
        }
    }
    return points;
}

} // namespace tawami::trace_detail
