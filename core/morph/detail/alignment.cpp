#include "core/morph/detail/alignment.h"

#include "core/geometry/sampling.h"
#include "core/morph/detail/geodesic_distance.h"
#include "core/raster/filters.h"

#include <numbers>
#include <numeric>

namespace tawami::morph_detail {

namespace {

struct Trait {
    Vec2 position;
    Vec2 direction;
    /// How far the outline stands out from its chord, near and far: 1 at the tip of a limb.
    Vec2 bulge;
    /// 1 on the way out to a limb's tip, and -1 on the way back.
    double outwardness = 0;
    /// The average geodesic distance, over its mean. It is alike on a limb's two sides, and so
    /// keeps them in step.
    double geodesicDistance = 0;
};

std::vector<Trait> traitsOf(const Ring& ring, const Ring& placed, double reach) {
    // Spans are in steps to each side. Wider ones are steadier, and blur small features.
    constexpr int kGeodesicSmoothing = 4;
    constexpr int kDirectionSpan = 3;
    constexpr int kSlopeSpan = 2;
    // On a short ring the far span shrinks, so that it still measures one feature.
    constexpr int kFarSpansPerRing = 8;
    constexpr int kLongestFarSpan = 24;
    constexpr int kNearSpansPerFar = 3;
    const std::vector<double> geodesic =
        smoothedAround(averageGeodesicDistances(ring), kGeodesicSmoothing);
    const double step = polylineLength(ring) / std::ssize(ring);
    const double meanGeodesic =
        std::accumulate(geodesic.begin(), geodesic.end(), 0.0) / std::ssize(geodesic);
    std::vector<Trait> traits;
    for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        const auto bulgeOver = [&](std::ptrdiff_t steps) {
            double turn = 0;
            for (std::ptrdiff_t k = 1 - steps; k < steps; ++k)
                turn += (1 - 1.0 * std::abs(k) / steps) *
                        angleBetween(around(ring, i + k) - around(ring, i + k - 1),
                                     around(ring, i + k + 1) - around(ring, i + k));
            return turn / std::numbers::pi;
        };
        const std::ptrdiff_t far =
            std::clamp<std::ptrdiff_t>(std::ssize(ring) / kFarSpansPerRing, 1, kLongestFarSpan);
        traits.push_back(
            {placed[i] / reach,
             normalized(around(placed, i + kDirectionSpan) - around(placed, i - kDirectionSpan)),
             {bulgeOver(far / kNearSpansPerFar + 1), bulgeOver(far)},
             (around(geodesic, i + kSlopeSpan) - around(geodesic, i - kSlopeSpan)) /
                 (2 * kSlopeSpan * step),
             geodesic[i] / meanGeodesic});
    }
    return traits;
}

/// By destination point in x, and source point in y.
Grid<float> costsBetween(const std::vector<Trait>& from, const std::vector<Trait>& to) {
    // Each is against a difference in position of one reach.
    constexpr double kDirectionWeight = 0.04;
    constexpr double kBulgeWeight = 0.25;
    constexpr double kGeodesicWeight = 2;
    constexpr double kOutwardWeight = 1;
    Grid<float> costs(static_cast<int>(to.size()), static_cast<int>(from.size()));
    for (int y = 0; y < costs.height(); ++y) {
        for (int x = 0; x < costs.width(); ++x)
            costs[{x, y}] = static_cast<float>(
                distance(from[y].position, to[x].position) +
                kDirectionWeight * squaredLength(from[y].direction - to[x].direction) +
                kBulgeWeight * squaredLength(from[y].bulge - to[x].bulge) +
                kOutwardWeight * std::pow(from[y].outwardness - to[x].outwardness, 2) +
                kGeodesicWeight * std::abs(from[y].geodesicDistance - to[x].geodesicDistance));
    }
    return costs;
}

struct Lap {
    /// Both indices run on past the end of their rings. The last is one lap after the first.
    std::vector<Pixel> steps;
    float cost = 0;
};

Lap cheapestLap(const Grid<float>& costs, Pixel start) {
    // For a step on one ring alone. It is what keeps a limb from melting into the body.
    constexpr float kStretchCost = 0.5F;
    constexpr float kUnreached = 1e30F;
    // With a border, so that the first row and column need no test.
    Grid<float> totals(costs.width() + 2, costs.height() + 2, kUnreached);
    totals[{0, 0}] = 0;
    const auto ways = [&](Pixel at) {
        const auto wrap = [](int index, int size) { return index >= size ? index - size : index; };
        const float cost = costs[{wrap(start.x + at.x - 1, costs.width()),
                                  wrap(start.y + at.y - 1, costs.height())}];
        return std::array{totals[at + Pixel{-1, -1}] + 2 * cost,
                          totals[at + Pixel{-1, 0}] + cost + kStretchCost,
                          totals[at + Pixel{0, -1}] + cost + kStretchCost};
    };
    for (int y = 1; y < totals.height(); ++y) {
        for (int x = 1; x < totals.width(); ++x) {
            const auto [both, across, down] = ways({x, y});
            totals[{x, y}] = std::min(std::min(both, down), across);
        }
    }
    Pixel at{totals.width() - 1, totals.height() - 1};
    Lap lap{.cost = totals[at]};
    while (at.x > 0 && at.y > 0) {
        lap.steps.push_back(start + at + Pixel{-1, -1});
        const auto options = ways(at);
        at = at +
             std::array<Pixel, 3>{
                 {{-1, -1}, {-1, 0}, {0, -1}}}[std::ranges::min_element(options) - options.begin()];
    }
    std::ranges::reverse(lap.steps);
    return lap;
}

} // namespace

std::vector<Vec2> aligned(const Ring& source, const Ring& placed, const Ring& destination,
                          double reach) {
    constexpr int kStarts = 6;
    constexpr int kSmoothing = 6;
    const Grid<float> costs =
        costsBetween(traitsOf(source, placed, reach), traitsOf(destination, destination, reach));
    Lap best{.cost = std::numeric_limits<float>::max()};
    for (int i = 0; i < kStarts; ++i) {
        // A lap has forgotten a poor start by its middle, so it is run again from there.
        const int y = i * costs.height() / kStarts;
        const auto row = costs.row(y);
        const Lap rough =
            cheapestLap(costs, {static_cast<int>(std::ranges::min_element(row) - row.begin()), y});
        const Pixel middle = rough.steps[rough.steps.size() / 2];
        if (Lap lap = cheapestLap(costs, {middle.x % costs.width(), middle.y % costs.height()});
            lap.cost < best.cost)
            best = std::move(lap);
    }

    std::vector<Vec2> moves;
    for (std::size_t i = 1; i < best.steps.size(); ++i)
        moves.push_back(centreOf(best.steps[i]) - centreOf(best.steps[i - 1]));
    // Smoothing the moves shifts their sums, by this much at the start.
    Vec2 at{1.0 * best.steps[0].x, 1.0 * best.steps[0].y};
    for (int k = 1; k <= kSmoothing; ++k)
        at += (kSmoothing + 1.0 - k) * (kSmoothing + 2 - k) / (2 * std::pow(kSmoothing + 1, 2)) *
              (around(moves, k - 1) - around(moves, -k));
    const auto fractionsAt = [&](Vec2 indices) {
        return Vec2{indices.y / costs.height(), indices.x / costs.width()};
    };
    std::vector<Vec2> lap;
    for (const Vec2 move : smoothedAround(moves, kSmoothing))
        lap.push_back(fractionsAt(std::exchange(at, at + move)));
    lap.push_back(lap.front() + Vec2{1, 1});
    return lap;
}

std::vector<Vec2> alignedLines(const Ring& source, const Ring& destination, double size) {
    constexpr double kPositionWeight = 5;
    constexpr double kDirectionWeight = 0.5;
    constexpr int kSmoothings = 24;
    // Keeps any stretch from collapsing altogether.
    constexpr double kEvenShare = 0.1;
    Grid<float> costs(static_cast<int>(destination.size()) - 1,
                      static_cast<int>(source.size()) - 1);
    forEachPixel(costs, [&](Pixel at) {
        costs[at] = static_cast<float>(
            kPositionWeight *
                distance(source[at.y] + source[at.y + 1],
                         destination[at.x] + destination[at.x + 1]) /
                (2 * size) +
            kDirectionWeight *
                squaredLength(normalized(source[at.y + 1] - source[at.y]) -
                              normalized(destination[at.x + 1] - destination[at.x])));
    });
    std::vector<Vec2> shares;
    for (const Pixel step : cheapestLap(costs, {}).steps)
        shares.push_back({1.0 * step.y / costs.height(), 1.0 * step.x / costs.width()});
    for (int pass = 0; pass < kSmoothings; ++pass) {
        const std::vector<Vec2> rough = shares;
        for (std::size_t i = 1; i + 1 < shares.size(); ++i)
            shares[i] = (rough[i - 1] + 2 * rough[i] + rough[i + 1]) / 4;
    }
    for (Vec2& both : shares)
        both = lerp(both, (both.x + both.y) / 2 * Vec2{1, 1}, kEvenShare);
    return shares;
}

} // namespace tawami::morph_detail
