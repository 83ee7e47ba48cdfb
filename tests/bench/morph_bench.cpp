#include "core/io/drawing_file.h"
#include "core/io/painting.h"
#include "core/operations/morphing.h"
#include "tests/bench/timing.h"

namespace tawami::bench {

namespace {

Document animal(const QString& name) {
    return loadDrawing(":/samples/" + name + ".svg").document;
}

void fitCirclesToFox(benchmark::State& state) {
    const Document fox = animal("fox");
    std::optional<MorphEnd> end;
    BestTime time;
    for ([[maybe_unused]] auto iteration : state)
        time.run([&] { end = morphEndOf(fox); });
    const QImage truth = toImage(fox, 4);
    Document fitted = fox;
    fitted.setItems(end ? std::vector{end->item} : std::vector<Item>());
    const QImage result = toImage(fitted, 4);
    double both = 0;
    double either = 0;
    for (int y = 0; y < truth.height(); ++y) {
        for (int x = 0; x < truth.width(); ++x) {
            both += std::min(qAlpha(truth.pixel(x, y)), qAlpha(result.pixel(x, y)));
            either += std::max(qAlpha(truth.pixel(x, y)), qAlpha(result.pixel(x, y)));
        }
    }
    state.counters["ms"] = 1e3 * time.seconds();
    state.counters["iou"] = both / either;
}

void playMorph(benchmark::State& state) {
    const MetacircleFitOptions options{.maxCircles = 300, .relativeError = 0};
    const Morph morph{morphEndOf(animal("fox"), options), morphEndOf(animal("deer"), options)};
    std::optional<MorphAnimation> draft;
    state.counters["prepare_ms"] =
        1e3 * secondsFor([&] { draft.emplace(morph, MorphAnimation::Quality::Draft); });
    const MorphAnimation finished(morph);
    BestTime quick;
    BestTime exact;
    // The middle is the slowest moment, since it has the circles of both ends.
    for ([[maybe_unused]] auto iteration : state) {
        quick.run(
            [&] { benchmark::DoNotOptimize(draft ? toImage(draft->frameAt(0.5)) : QImage()); });
        exact.run([&] { benchmark::DoNotOptimize(toImage(finished.frameAt(0.5))); });
    }
    state.counters["circles"] = static_cast<double>(finished.matches().size());
    state.counters["frame_ms"] = 1e3 * quick.seconds();
    state.counters["x_export"] = exact.seconds() / quick.seconds();
}

} // namespace

BENCHMARK(fitCirclesToFox)->Iterations(3);
BENCHMARK(playMorph)->Iterations(20);

} // namespace tawami::bench
