#include "core/trace/detail/lines/stretch_end.h"

#include "core/geometry/affine.h"
#include "core/numeric/least_squares.h"
#include "core/trace/detail/bends.h"

#include <numbers>

namespace tawami::trace_detail {

StretchEnd StretchEnd::of(const Stretch& stretch, std::size_t end) {
    // The longest run of points that one parabola follows, so that noise averages out.
    constexpr std::size_t kLeastForBend = 7;
    constexpr double kWorstFit = 0.15;
    const std::vector<Vec2>& points = stretch.points;
    const auto back = [&](std::size_t i) {
        return end == 0 ? points[i] : points[points.size() - 1 - i];
    };
    // Beyond the pen's width: enough points to average the pixels' steps out.
    constexpr std::size_t kSparePoints = 12;
    std::size_t count =
        std::min(points.size(), static_cast<std::size_t>(2 * stretch.radius) + kSparePoints);
    for (;; count = count * 3 / 4) {
        const Vec2 along = normalized(back(0) - back(count - 1));
        if (count < kLeastForBend)
            return {back(0), along, 0, stretch.radius};
        const auto local = [&](std::size_t i) {
            return Vec2{dot(back(i) - back(0), along), cross(along, back(i) - back(0))};
        };
        BandedLeastSquares system(3, 3);
        for (std::size_t i = 0; i < count; ++i)
            system.add(0, std::array{1.0, local(i).x, local(i).x * local(i).x}, {local(i).y, 0});
        const std::vector<Vec2> terms = system.solve().value_or(std::vector<Vec2>(3));
        double worst = 0;
        for (std::size_t i = 0; i < count; ++i)
            worst = std::max(worst, std::abs(terms[0].x +
                                             local(i).x * (terms[1].x + local(i).x * terms[2].x) -
                                             local(i).y));
        if (worst > kWorstFit && count * 3 / 4 >= kLeastForBend)
            continue;
        // A bend that moves the line by less than the noise is no bend.
        const bool isBent =
            std::abs(terms[2].x) * local(count - 1).x * local(count - 1).x / 4 > worst;
        const double slope = terms[1].x + (isBent ? 0 : terms[2].x * local(count - 1).x);
        return {back(0), normalized(along + slope * perpendicular(along)),
                isBent ? 2 * terms[2].x / std::pow(1 + slope * slope, 1.5) : 0, stretch.radius};
    }
}

Bezier arcTo(const StretchEnd& end, Vec2 target) {
    const Vec2 arriving =
        Affine::rotation(2 * angleBetween(end.heading, target - end.point)).mapVector(end.heading);
    return bendBetween(end.point, end.heading, target, arriving);
}

Vec2 extrapolated(const StretchEnd& end, double length) {
    const double turn =
        std::clamp(end.curvature * length, -std::numbers::pi / 2, std::numbers::pi / 2);
    return end.point + length * (turn == 0 ? 1 : 2 * std::sin(turn / 2) / turn) *
                           Affine::rotation(turn / 2).mapVector(end.heading);
}

} // namespace tawami::trace_detail
