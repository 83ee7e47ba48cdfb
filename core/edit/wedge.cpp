#include "core/edit/wedge.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"

namespace tawami {

Vec2 Wedge::nearestOnEdge(Vec2 point) const {
    const auto footOn = [&](Vec2 ray) {
        return centre + std::max(dot(point - centre, ray), 0.0) * ray;
    };
    return distance(footOn(from), point) <= distance(footOn(to), point) ? footOn(from) : footOn(to);
}

Wedge wedgeAt(const Symmetry& symmetry, Vec2 focus, const Path& path) {
    const double sweep = (symmetry.hasMirrors ? 1 : 2) * std::numbers::pi / symmetry.turns;
    const double angle = angleBetween(symmetry.axis, focus - symmetry.centre);
    Vec2 from = Affine::rotation(symmetry.hasMirrors ? sweep * std::floor(angle / sweep)
                                                     : angle - sweep / 2)
                    .mapVector(symmetry.axis);
    if (!symmetry.hasMirrors) {
        const Vec2 ideal = from;
        double least = sweep / 4;
        forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) {
            const Vec2 ray = normalized(curve.start() - symmetry.centre);
            if (const double miss = std::abs(angleBetween(ideal, ray));
                ray != Vec2{} && miss < least) {
                least = miss;
                from = ray;
            }
        });
    }
    return {symmetry.centre, from, Affine::rotation(sweep).mapVector(from)};
}

std::vector<double> crossingsOf(const Bezier& curve, const Wedge& wedge) {
    constexpr int kHalvings = 52;
    std::vector<double> crossings;
    for (const Vec2 ray : {wedge.from, wedge.to}) {
        const auto isLeft = [&](double u) {
            return cross(ray, pointAt(curve, u) - wedge.centre) < 0;
        };
        std::vector<double> stops = extrema(curve, perpendicular(ray));
        stops.push_back(1);
        double previous = 0;
        for (const double stop : stops) {
            double low = std::exchange(previous, stop);
            double high = stop;
            const bool startsLeft = isLeft(low);
            if (startsLeft == isLeft(high))
                continue;
            for (int step = 0; step < kHalvings; ++step)
                (isLeft((low + high) / 2) == startsLeft ? low : high) = (low + high) / 2;
            if (dot(pointAt(curve, low) - wedge.centre, ray) >= -kDistanceEpsilon)
                crossings.push_back(low);
        }
    }
    std::ranges::sort(crossings);
    return crossings;
}

} // namespace tawami
