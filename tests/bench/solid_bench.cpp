#include "core/io/files.h"
#include "core/io/solid_files.h"
#include "core/solid/section_drag.h"
#include "core/solid/shading.h"
#include "core/solid/solid_fit.h"
#include "tests/bench/timing.h"

namespace tawami::bench {

namespace {

void reshapeVase(benchmark::State& state) {
    const std::vector<CrossSection> sections = parseSections(readFile(":/samples/vase.csv"));
    const double size = sizeOf(sections);
    const std::size_t middle = sections.size() / 2;
    const Vec2 grab = sections[middle].outlines[0][0];
    const auto moved = SectionDrag(sections, middle, grab, {size / 4, size / 4})
                           .to(lerp(planBounds(sections).centre(), grab, 1.3))
                           .value_or(sections);
    Solid solid;
    Solid reshaped;
    BestTime whole;
    BestTime local;
    BestTime view;
    for ([[maybe_unused]] auto iteration : state) {
        whole.run([&] { solid = fitSolid(sections); });
        local.run([&] { reshaped = refitted(solid, moved); });
        const Mesh mesh = meshOf(reshaped, 100);
        view.run([&] { benchmark::DoNotOptimize(shade(mesh, moved, {}, {600, 600})); });
    }
    state.counters["balls"] = static_cast<double>(solid.balls.size());
    state.counters["rms"] = measureErrors(solid).rootMeanSquare;
    state.counters["rms_after"] = measureErrors(reshaped).rootMeanSquare;
    state.counters["fit_ms"] = 1e3 * whole.seconds();
    state.counters["drag_ms"] = 1e3 * local.seconds();
    state.counters["view_ms"] = 1e3 * view.seconds();
    state.counters["x_whole_fit"] = whole.seconds() / local.seconds();
}

} // namespace

BENCHMARK(reshapeVase)->Iterations(3);

} // namespace tawami::bench
