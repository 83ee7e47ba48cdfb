#include "core/geometry/closest_batch.h"

#include "core/geometry/bernstein.h"
#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/detail/closest_lanes.h"
#include "core/geometry/epsilon.h"

namespace tawami {

namespace {

geometry_detail::LaneCubic::Coefficient scaledCoefficient(double constant, Vec2 perQuery) {
    // Less is what rounding leaves of a handle without length.
    constexpr double kNothing = 1e-14;
    const double largest =
        std::max({std::abs(constant), std::abs(perQuery.x), std::abs(perQuery.y)});
    if (largest < kNothing)
        return {};
    return {static_cast<float>(constant / largest), static_cast<float>(perQuery.x / largest),
            static_cast<float>(perQuery.y / largest)};
}

geometry_detail::LaneCubic laneCubicOf(const Bezier& cubic, double scale) {
    FixedBernstein<Vec2, 3> whole(3);
    for (int i = 0; i < 4; ++i)
        whole[i] = scale * (cubic.point(i) - cubic.start());
    const Vec2 b = 3 * whole[1];
    const Vec2 c = 3 * (whole[2] - whole[1]) - b;
    geometry_detail::LaneCubic result{{b, c, whole[3] - b - c}};
    for (int part = 0; part < geometry_detail::kLaneParts; ++part) {
        const auto points = restricted(whole, 1.0 * part / geometry_detail::kLaneParts,
                                       (part + 1.0) / geometry_detail::kLaneParts);
        std::array<double, 6> constants{};
        std::array<Vec2, 6> perQuery;
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 4; ++j) {
                const Vec2 term = kBinomials[2][i] * kBinomials[3][j] / kBinomials[5][i + j] *
                                  (points[i + 1] - points[i]);
                constants[i + j] += dot(term, points[j]);
                perQuery[i + j] -= term;
            }
        }
        std::ranges::transform(constants, perQuery, result.slopes[part].begin(), scaledCoefficient);
    }
    return result;
}

} // namespace

void closestParameters(const Bezier& curve, std::span<const Vec2> queries,
                       std::span<double> parameters) {
    std::ranges::fill(parameters, geometry_detail::kUnsettled);
    if (!curve.isRational() && (curve.degree() == 2 || curve.degree() == 3)) {
        const double scale = 1 / std::max(length(roughBounds(curve).size()), kDistanceEpsilon);
        const Vec2 origin = curve.start();
        const geometry_detail::LaneCubic cubic = laneCubicOf(elevated(curve, 3), scale);
        geometry_detail::LaneBlock block{};
        for (std::size_t first = 0; first < queries.size();
             first += geometry_detail::kLaneBlockSize) {
            const std::size_t count =
                std::min(geometry_detail::kLaneBlockSize, queries.size() - first);
            for (std::size_t i = 0; i < count; ++i) {
                block.x[i] = scale * (queries[first + i].x - origin.x);
                block.y[i] = scale * (queries[first + i].y - origin.y);
            }
            geometry_detail::solveLanes(cubic, block);
            std::ranges::copy(std::span(block.u).first(count), parameters.subspan(first).begin());
        }
    }
    for (std::size_t i = 0; i < queries.size(); ++i) {
        if (parameters[i] == geometry_detail::kUnsettled)
            parameters[i] = closestPoint(curve, queries[i]).u;
    }
}

} // namespace tawami
