#include "core/geometry/closest_batch.h"
#include "core/operations/warping.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"

#include <2geom/bezier-curve.h>

namespace tawami::bench {

namespace {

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
    for ([[maybe_unused]] auto iteration : state) {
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
    state.counters["x_lib2geom"] = peer.seconds() / ours.seconds();
}

/// Four curved guides over 1920 × 1080, the first of them dragged by `bend`.
Path fourGuides(double bend) {
    Path guides;
    for (const double y : {150, 400, 650, 900})
        guides.contours.emplace_back().append(
            {{100, y}, {700, y - 200}, {1200, y + 250}, {1800, y}});
    return dragged(guides, {0, 0, 0.4}, pointAt(guides, {0, 0, 0.4}) + Vec2{bend, bend});
}

void warpVertices(benchmark::State& state) {
    test::Random random;
    std::vector<Vec2> points(100000);
    std::ranges::generate(points,
                          [&] { return Vec2{random.number(0, 1920), random.number(0, 1080)}; });
    const WarpField field(fourGuides(0), {});
    const WarpField::Binding binding = field.bind(points);
    BestTime frame;
    BestTime afresh;
    for ([[maybe_unused]] auto iteration : state) {
        frame.run(
            [&] { benchmark::DoNotOptimize(WarpField::map(binding, field.pose(fourGuides(60)))); });
        afresh.run(
            [&] { benchmark::DoNotOptimize(field.map(points, field.pose(fourGuides(60)))); });
    }
    state.counters["ms"] = 1e3 * frame.seconds();
    state.counters["x_unbound"] = afresh.seconds() / frame.seconds();
}

void warpFullHdPicture(benchmark::State& state) {
    Document document = pictureDocument({std::make_shared<Bitmap>(1920, 1080, 0xff336699)});
    document.setWarp({fourGuides(0), fourGuides(60)});
    const WarpPreview preview(document);
    BestTime frame;
    BestTime applying;
    for ([[maybe_unused]] auto iteration : state) {
        frame.run([&] { benchmark::DoNotOptimize(preview.bent(document.warp().bent)); });
        applying.run([&] { benchmark::DoNotOptimize(withWarpApplied(document)); });
    }
    state.counters["ms"] = 1e3 * frame.seconds();
    state.counters["x_applying"] = applying.seconds() / frame.seconds();
}

} // namespace

BENCHMARK(closestPointsInBulk)->Iterations(20);
BENCHMARK(warpVertices)->Iterations(15);
BENCHMARK(warpFullHdPicture)->Iterations(8);

} // namespace tawami::bench
