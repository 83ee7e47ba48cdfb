#include "core/fit/free_knot_spline.h"

#include "core/base/parallel.h"
#include "core/fit/detail/knot_ring.h"

#include <atomic>

namespace tawami {

namespace {

using fit_detail::KnotRing;

double totalError(std::span<const KnotRing> rings) {
    double sum = 0;
    for (const KnotRing& ring : rings)
        sum += ring.squaredError();
    return sum;
}

std::pair<int, double> rank(std::span<const KnotRing> rings) {
    int knots = 0;
    for (const KnotRing& ring : rings)
        knots += ring.size();
    return {knots, totalError(rings)};
}

void forEachRing(std::span<KnotRing> rings, const std::function<void(KnotRing&)>& work) {
    parallelFor(rings.size(), [&](std::size_t i) { work(rings[i]); });
}

/// Removes the knot that costs least, from whichever ring, for as long as the budget lasts.
void removeKnots(std::span<KnotRing> rings, double budget, const Progress& progress) {
    forEachRing(rings, [](KnotRing& ring) { ring.priceAllRemovals(); });
    while (true) {
        progress.check();
        KnotRing& cheapest = *std::ranges::min_element(rings, {}, &KnotRing::cheapestRemoval);
        if (!(totalError(rings) + cheapest.cheapestRemoval() <= budget))
            return;
        cheapest.removeCheapest();
    }
}

/// The rings share one budget of squared error.
void fitRings(std::span<KnotRing> rings, double meanSquaredError, KnotSearch search, int rounds,
              const Progress& progress) {
    double budget = 0;
    for (const KnotRing& ring : rings)
        budget += meanSquaredError * ring.period();
    forEachRing(rings, [&](KnotRing& ring) {
        // Removal finds better knots if it has more than enough to choose from.
        constexpr double kOverfit = 0.85;
        const double own =
            (search == KnotSearch::Full ? kOverfit : 1) * meanSquaredError * ring.period();
        while (ring.squaredError() > own &&
               (search == KnotSearch::Uniform ? ring.addUniformKnots() : ring.splitWorstSpans()))
            progress.check();
    });
    if (search != KnotSearch::Full)
        return;
    forEachRing(rings,
                [&](KnotRing& ring) { ring.optimiseKnots(KnotRing::Effort::Descend, progress); });
    removeKnots(rings, budget, progress);
    // Removal ends in a local optimum. So remove a few knots too many, and try to win that back.
    constexpr double kOvershoot = 1.03;
    std::vector<KnotRing> trial(rings.begin(), rings.end());
    for (int round = 0; round < rounds; ++round) {
        removeKnots(trial, kOvershoot * budget, progress);
        forEachRing(trial,
                    [&](KnotRing& ring) { ring.optimiseKnots(KnotRing::Effort::Hop, progress); });
        removeKnots(trial, budget, progress);
        if (totalError(trial) <= budget && rank(trial) < rank(rings))
            std::ranges::copy(trial, rings.begin());
    }
    for (KnotRing& ring : rings)
        ring.gatherKnots(budget - totalError(rings));
}

} // namespace

SplinePath fitFreeKnotSplines(std::span<const std::vector<Vec2>> loops, double meanSquaredError,
                              KnotSearch search, const Progress& progress) {
    // A page is fitted in batches, each within its own budget, so that the cores can share it.
    constexpr double kBatchPoints = 8000;
    constexpr int kGlyphRounds = 3;
    constexpr int kPageRounds = 0;
    std::vector<KnotRing> rings(loops.begin(), loops.end());
    std::vector<std::size_t> starts;
    double points = kBatchPoints;
    for (std::size_t i = 0; i < rings.size(); ++i) {
        if (points >= kBatchPoints) {
            starts.push_back(i);
            points = 0;
        }
        points += rings[i].period();
    }
    starts.push_back(rings.size());
    const bool isGlyph = starts.size() == 2 && points < 2 * kBatchPoints;
    std::atomic<std::size_t> done = 0;
    parallelFor(starts.size() - 1, [&](std::size_t batch) {
        const std::size_t count = starts[batch + 1] - starts[batch];
        fitRings(std::span(rings).subspan(starts[batch], count), meanSquaredError, search,
                 isGlyph ? kGlyphRounds : kPageRounds, progress);
        progress.report(static_cast<double>(done += count) / std::ssize(rings));
    });
    SplinePath splines;
    for (const KnotRing& ring : rings)
        splines.contours.push_back(ring.spline());
    return splines;
}

} // namespace tawami
