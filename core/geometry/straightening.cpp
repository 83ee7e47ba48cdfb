#include "core/geometry/straightening.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/sampling.h"

#include <numbers>
#include <numeric>

namespace tawami {

namespace {

/// The turn near `rough` that makes the long lines exactly level or upright, if there are some.
double byStraightLines(const Path& outline, double rough) {
    constexpr double kNear = radiansFromDegrees(0.4);
    // Of the outline's size. Shorter lines tell less than the rows do.
    constexpr double kShortest = 0.1;
    const double shortest = kShortest * length(bounds(outline).size());
    Vec2 sums;
    forEachSegment(outline, [&](const Bezier& curve, std::size_t, std::size_t) {
        const Vec2 chord = curve.end() - curve.start();
        const double tilt =
            std::remainder(angleBetween({1, 0}, chord) + rough, std::numbers::pi / 2);
        if (curve.degree() == 1 && length(chord) >= shortest && std::abs(tilt) < kNear)
            sums += std::pow(length(chord), 3) * Vec2{tilt, 1};
    });
    return sums.y > 0 ? rough - sums.x / sums.y : rough;
}

} // namespace

double straighteningAngle(const Path& outline) {
    constexpr int kStepsEachWay = 150;
    constexpr double kStep = radiansFromDegrees(0.1);
    constexpr int kRows = 600;
    constexpr double kSamples = 40000;
    constexpr double kFlatnessPerRow = 4;
    const Rect box = bounds(outline);
    const double size = length(box.size());
    if (size == 0)
        return 0;
    std::vector<std::vector<Vec2>> lines;
    double total = 0;
    for (const Contour& contour : outline.contours)
        total +=
            polylineLength(lines.emplace_back(flattened(contour, size / kRows / kFlatnessPerRow)));
    std::vector<Vec2> points;
    for (const std::vector<Vec2>& line : lines)
        std::ranges::copy(evenlySpaced(line, 1 + static_cast<std::size_t>(
                                                     kSamples * polylineLength(line) / total)),
                          std::back_inserter(points));
    // Level writing piles its points into few rows.
    const auto pilingAt = [&](int step) {
        const Vec2 down = kRows / size * Vec2{std::sin(step * kStep), std::cos(step * kStep)};
        std::vector<double> rows(kRows + 3);
        for (const Vec2 point : points) {
            const double row = dot(point - box.centre(), down) + kRows / 2.0 + 1;
            rows[static_cast<std::size_t>(row)] += 1 - (row - std::floor(row));
            rows[static_cast<std::size_t>(row) + 1] += row - std::floor(row);
        }
        return std::inner_product(rows.begin(), rows.end(), rows.begin(), 0.0);
    };
    std::vector<double> pilings;
    for (int step = -kStepsEachWay; step <= kStepsEachWay; ++step)
        pilings.push_back(pilingAt(step));
    return byStraightLines(
        outline, kStep * (std::ranges::max_element(pilings) - pilings.begin() - kStepsEachWay));
}

} // namespace tawami
