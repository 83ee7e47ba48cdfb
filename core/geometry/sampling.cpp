#include "core/geometry/sampling.h"

#include "core/geometry/cubics.h"

namespace tawami {

std::vector<Vec2> flattened(const Contour& contour, double tolerance) {
    std::vector<Vec2> points{contour.node(0)};
    for (const Segment& segment : contour.segments)
        appendFlattened(segment.curve, tolerance, points);
    return points;
}

std::vector<Vec2> simplified(std::span<const Vec2> points, double tolerance) {
    // Longer runs would save little, and take the square of their length to check.
    constexpr std::size_t kLongestRun = 32;
    std::vector<Vec2> kept;
    for (std::size_t first = 0; first < points.size();) {
        kept.push_back(points[first]);
        const auto isStraightTo = [&](std::size_t last) {
            const Vec2 along = normalized(points[last] - points[first]);
            return along != Vec2{} &&
                   std::ranges::all_of(points.subspan(first, last - first), [&](Vec2 point) {
                       return std::abs(cross(along, point - points[first])) <= tolerance;
                   });
        };
        std::size_t last = first + 1;
        while (last + 1 < points.size() && last - first < kLongestRun && isStraightTo(last + 1))
            ++last;
        first = last;
    }
    return kept;
}

double polylineLength(std::span<const Vec2> points) {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
        sum += distance(points[i - 1], points[i]);
    return sum;
}

std::vector<Vec2> evenlySpaced(std::span<const Vec2> points, std::size_t count) {
    const double spacing = polylineLength(points) / static_cast<double>(count);
    std::vector<Vec2> result;
    double ahead = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double step = distance(points[i - 1], points[i]);
        while (ahead < step && result.size() < count) {
            result.push_back(lerp(points[i - 1], points[i], ahead / step));
            ahead += spacing;
        }
        ahead -= step;
    }
    if (!points.empty())
        result.resize(count, points.back());
    return result;
}

double signedArea(std::span<const Vec2> points) {
    double sum = 0;
    for (std::size_t i = 2; i < points.size(); ++i)
        sum += cross(points[i - 1] - points[0], points[i] - points[0]);
    return sum / 2;
}

} // namespace tawami
