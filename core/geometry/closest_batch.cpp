#include "core/geometry/closest_batch.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/detail/bernstein.h"
#include "core/geometry/detail/closest_lanes.h"

namespace tawami {

namespace {

detail::LaneCubic laneCubicOf(const Bezier& cubic) {
    const Vec2 b = 3 * (cubic.point(1) - cubic.start());
    const Vec2 c = 3 * (cubic.point(2) - cubic.point(1)) - b;
    detail::LaneCubic result{{b, c, cubic.end() - cubic.start() - b - c}};
    detail::FixedBernstein<Vec2, 3> whole(3);
    for (int i = 0; i < 4; ++i)
        whole[i] = cubic.point(i) - cubic.start();
    for (int part = 0; part < detail::kLaneParts; ++part) {
        const auto points =
            restricted(whole, 1.0 * part / detail::kLaneParts, (part + 1.0) / detail::kLaneParts);
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 4; ++j) {
                const Vec2 share = detail::kBinomials[2][i] * detail::kBinomials[3][j] /
                                   detail::kBinomials[5][i + j] * (points[i + 1] - points[i]);
                result.slopes[part][i + j].constant += dot(share, points[j]);
                result.slopes[part][i + j].perQuery -= share;
            }
        }
    }
    return result;
}

} // namespace

void closestParameters(const Bezier& curve, std::span<const Vec2> queries,
                       std::span<double> parameters) {
    std::ranges::fill(parameters, detail::kUnsettled);
    if (!curve.isRational() && (curve.degree() == 2 || curve.degree() == 3)) {
        const detail::LaneCubic cubic = laneCubicOf(elevated(curve, 3));
        detail::LaneBlock block{};
        for (std::size_t first = 0; first < queries.size(); first += detail::kLaneBlockSize) {
            const std::size_t count = std::min(detail::kLaneBlockSize, queries.size() - first);
            for (std::size_t i = 0; i < count; ++i) {
                block.x[i] = queries[first + i].x - curve.start().x;
                block.y[i] = queries[first + i].y - curve.start().y;
            }
            detail::solveLanes(cubic, block);
            std::ranges::copy(std::span(block.u).first(count), parameters.subspan(first).begin());
        }
    }
    for (std::size_t i = 0; i < queries.size(); ++i) {
        if (parameters[i] == detail::kUnsettled)
            parameters[i] = closestPoint(curve, queries[i]).u;
    }
}

} // namespace tawami
