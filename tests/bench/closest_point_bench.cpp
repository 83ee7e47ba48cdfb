#include "core/geometry/bezier_clipping.h"
#include "core/geometry/closest_batch.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"

#include <2geom/bezier-curve.h>

namespace tawami::bench {

namespace {

Geom::Point toGeom(Vec2 p) {
    return {p.x, p.y};
}

/// In the power basis, which is quickest, but one step at a time as in the paper.
double nearestBySampling(const Bezier& cubic, Vec2 query) {
    constexpr int kSteps = 1000;
    const Vec2 a = cubic.point(0) - query;
    const Vec2 b = 3 * (cubic.point(1) - cubic.point(0));
    const Vec2 c = 3 * (cubic.point(2) - cubic.point(1)) - b;
    const Vec2 d = cubic.point(3) - cubic.point(0) - b - c;
    std::pair best{kInfinity, 0.0};
    for (int i = 0; i <= kSteps; ++i) {
        const double u = i * (1.0 / kSteps);
        best = std::min(best, {squaredLength(a + u * (b + u * (c + u * d))), u});
    }
    return best.second;
}

void closestPointOnCubic(benchmark::State& state) {
    constexpr int kCount = 10000;
    test::Random random;
    std::vector<Bezier> curves;
    std::vector<Geom::CubicBezier> peerCurves;
    std::vector<Vec2> queries;
    for (int i = 0; i < kCount; ++i) {
        const Bezier& c = curves.emplace_back(random.curve(3));
        peerCurves.emplace_back(toGeom(c.point(0)), toGeom(c.point(1)), toGeom(c.point(2)),
                                toGeom(c.point(3)));
        queries.push_back(random.point());
    }
    const auto askOurs = [&](int i) { return closestPoint(curves[i], queries[i]).u; };
    const auto askPeer = [&](int i) { return peerCurves[i].nearestTime(toGeom(queries[i])); };
    const auto forAll = [](const auto& ask) {
        return [ask] {
            for (int i = 0; i < kCount; ++i)
                benchmark::DoNotOptimize(ask(i));
        };
    };
    BestTime ours;
    BestTime peer;
    BestTime sampling;
    for ([[maybe_unused]] auto iteration : state) {
        ours.run(forAll(askOurs));
        peer.run(forAll(askPeer));
        sampling.run(forAll([&](int i) { return nearestBySampling(curves[i], queries[i]); }));
    }
    double difference = 0;
    for (int i = 0; i < kCount; ++i)
        difference = std::max(difference, std::abs(askOurs(i) - askPeer(i)));
    state.counters["ns"] = 1e9 * ours.seconds() / kCount;
    compareTimes(state, "lib2geom", ours, peer);
    compareTimes(state, "sampling", ours, sampling);
    state.counters["worst_u_difference"] = difference;
}

void closestPointsInBulk(benchmark::State& state) {
    constexpr int kCurves = 20;
    constexpr int kQueries = 1024;
    test::Random random;
    std::vector<Bezier> curves(kCurves);
    std::ranges::generate(curves, [&] { return random.curve(3); });
    std::vector<Vec2> queries(kQueries);
    std::ranges::generate(queries, [&] { return random.point(); });
    std::vector<double> parameters(kQueries);
    BestTime ours;
    BestTime peer;
    BestTime sampling;
    for ([[maybe_unused]] auto iteration : state) {
        sampling.run([&] {
            for (const Bezier& curve : curves) {
                for (const Vec2 query : queries)
                    benchmark::DoNotOptimize(nearestBySampling(curve, query));
            }
        });
        ours.run([&] {
            for (const Bezier& curve : curves)
                closestParameters(curve, queries, parameters);
        });
        peer.run([&] {
            for (const Bezier& curve : curves) {
                const auto at = [&](int i) {
                    return Geom::Point(curve.point(i).x, curve.point(i).y);
                };
                const Geom::CubicBezier cubic(at(0), at(1), at(2), at(3));
                for (const Vec2 query : queries)
                    benchmark::DoNotOptimize(cubic.nearestTime({query.x, query.y}));
            }
        });
    }
    state.counters["ns"] = 1e9 * ours.seconds() / (kCurves * kQueries);
    compareTimes(state, "lib2geom", ours, peer);
    compareTimes(state, "sampling", ours, sampling);
}

void clippingStepsByDegree(benchmark::State& state) {
    test::Random random;
    double steps = 0;
    for ([[maybe_unused]] auto iteration : state)
        steps += clipToClosestPoint(random.curve(static_cast<int>(state.range(0))), random.point(),
                                    kInfinity)
                     .steps;
    state.counters["steps"] = {steps, benchmark::Counter::kAvgIterations};
}

} // namespace

BENCHMARK(closestPointOnCubic)->Iterations(30);
BENCHMARK(closestPointsInBulk)->Iterations(20);
BENCHMARK(clippingStepsByDegree)->DenseRange(2, 9)->Iterations(10000);

} // namespace tawami::bench
