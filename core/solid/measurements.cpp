#include "core/solid/measurements.h"

#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"

#include <map>
#include <stdexcept>

namespace tawami {

namespace {

/// Measured heights scatter within a section, by much less than the step to the next.
double heightScatter(std::span<const MeasuredPoint> points) {
    // Most steps are within a section, so the median is a typical one of those.
    constexpr double kScatterInMedianSteps = 8;
    std::vector<double> steps;
    for (std::size_t i = 1; i < points.size(); ++i)
        steps.push_back(std::abs(points[i].point.z - points[i - 1].point.z));
    return kScatterInMedianSteps * quantile(std::move(steps), 0.5);
}

/// Whether the rows take the sections in turn, a point from each, at exact heights.
bool isInterleaved(std::span<const MeasuredPoint> points) {
    // An outline needs three points.
    constexpr std::size_t kFewestTurns = 3;
    const auto again = std::ranges::find(points.subspan(1), points[0].point.z,
                                         [](const MeasuredPoint& p) { return p.point.z; });
    const auto period = static_cast<std::size_t>(again - points.begin());
    std::size_t i = period;
    while (i < points.size() && points[i].point.z == points[i - period].point.z)
        ++i;
    return period > 1 && kFewestTurns * period <= points.size() && i == points.size();
}

/// Appends the outlines of one run of points at one height. False if one of them is open.
bool appendLoops(std::span<const MeasuredPoint> run, std::vector<SampleLoop>& loops) {
    constexpr std::size_t kFewestBeforeJump = 6;
    // These are in lengths of the outline's longest side so far.
    constexpr double kSamePoint = 1e-6;
    constexpr double kNearStart = 1.5;
    constexpr double kLeastJump = 1.6;
    constexpr double kWidestClosing = 3;
    // A finely sampled outline may close over a wider gap.
    constexpr double kClosingShareOfLength = 0.05;
    SampleLoop loop;
    double longest = 0;
    for (std::size_t i = 0; i < run.size(); ++i) {
        const Vec2 point = run[i].point.inPlane();
        const bool isBack = loop.size() > 2 && distance(point, loop[0]) <= kSamePoint * longest;
        if (!isBack && (loop.empty() || point != loop.back())) {
            longest = loop.empty() ? 0 : std::max(longest, distance(loop.back(), point));
            loop.push_back(point);
        }
        const double gap = distance(point, loop[0]);
        const bool isLast = i + 1 == run.size() || run[i + 1].startsOutline;
        const bool jumps =
            !isLast && loop.size() >= kFewestBeforeJump && gap <= kNearStart * longest &&
            distance(point, run[i + 1].point.inPlane()) > kLeastJump * std::max(longest, gap);
        if (!isBack && !isLast && !jumps)
            continue;
        if (gap > kWidestClosing * longest && gap > kClosingShareOfLength * polylineLength(loop))
            return false;
        loops.push_back(std::exchange(loop, {}));
    }
    return true;
}

} // namespace

std::vector<CrossSection> sectionsOf(std::span<const MeasuredPoint> points) {
    std::vector<MeasuredPoint> sorted;
    if (!points.empty() && isInterleaved(points)) {
        for (const MeasuredPoint& measured : points)
            sorted.push_back({measured.point});
        std::ranges::stable_sort(sorted, {}, [](const MeasuredPoint& p) { return p.point.z; });
        points = sorted;
    }
    const double scatter = heightScatter(points);
    std::map<double, std::vector<std::span<const MeasuredPoint>>> runs;
    for (std::size_t first = 0, end = 1; first < points.size(); ++end) {
        if (end < points.size() &&
            std::abs(points[end].point.z - points[end - 1].point.z) <= scatter)
            continue;
        std::vector<double> heights;
        for (std::size_t i = first; i < end; ++i)
            heights.push_back(points[i].point.z);
        // A file may list all of one leg and then all of the other.
        const double height = quantile(std::move(heights), 0.5);
        const auto alike = runs.lower_bound(height - scatter);
        runs[alike != runs.end() && alike->first <= height + scatter ? alike->first : height]
            .push_back(points.subspan(first, end - first));
        first = end;
    }
    if (runs.size() == 1 && scatter > 0)
        throw std::invalid_argument("z changes from row to row, so the rows make no sections; z "
                                    "must be the height, and each outline's rows must be together");
    std::vector<CrossSection> sections;
    for (const auto& [height, parts] : runs) {
        CrossSection& section = sections.emplace_back(CrossSection{height});
        for (const std::span<const MeasuredPoint> run : parts) {
            if (!appendLoops(run, section.outlines))
                throw std::invalid_argument(sectionName(sections.size() - 1, height) +
                                            ": an outline is not closed; if its last side is that "
                                            "long, repeat its first point");
        }
    }
    checkSections(sections);
    return sections;
}

} // namespace tawami
