#include "core/stroke/stroke_fit.h"
#include "tests/bench/timing.h"
#include "tests/support/handwriting.h"

#include <2geom/bezier-utils.h>

namespace tawami::bench {

namespace {

/// The peer is Schneider's fitter as Inkscape's pencil has it, which keeps no timing.
void fitHandwriting(benchmark::State& state) {
    const PenStroke stroke = test::handwriting(static_cast<int>(state.range(0)));
    const StrokeOptions options{state.range(1) == 1 ? StrokeMethod::Timed : StrokeMethod::Cubic};
    std::vector<Geom::Point> points;
    points.reserve(stroke.samples.size());
    for (const PenSample& sample : stroke.samples)
        points.emplace_back(sample.point.x, sample.point.y);
    std::vector<Geom::Point> cubics(4 * points.size());
    BestTime ours;
    BestTime peer;
    std::size_t segments = 0;
    int peerSegments = 0;
    for ([[maybe_unused]] auto iteration : state) {
        ours.run([&] { segments = fitStroke(stroke, options).segments.size(); });
        peer.run([&] {
            peerSegments = Geom::bezier_fit_cubic_r(
                cubics.data(), points.data(), static_cast<int>(points.size()),
                options.tolerance * options.tolerance, points.size());
        });
    }
    state.counters["ms"] = 1e3 * ours.seconds();
    compareTimes(state, "lib2geom", ours, peer);
    state.counters["segments_over_lib2geom"] = 1.0 * segments / peerSegments;
}

} // namespace

BENCHMARK(fitHandwriting)
    ->ArgNames({"samples", "timed"})
    ->ArgsProduct({{500, 50000}, {1, 0}})
    ->Iterations(3);

} // namespace tawami::bench
