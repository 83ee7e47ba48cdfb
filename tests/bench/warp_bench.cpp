#include "core/operations/shaping/warping.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"

namespace tawami::bench {

namespace {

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

BENCHMARK(warpVertices)->Iterations(15);
BENCHMARK(warpFullHdPicture)->Iterations(8);

} // namespace tawami::bench
