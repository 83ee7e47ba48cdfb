#include "core/io/drawing_file.h"
#include "core/io/morph_files.h"
#include "core/io/painting.h"
#include "core/numeric/statistics.h"
#include "core/operations/morph/morphing.h"
#include "tests/bench/timing.h"

#include <QDir>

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
    BestTime quick;
    for ([[maybe_unused]] auto iteration : state) {
        quick.run(
            [&] { benchmark::DoNotOptimize(draft ? toImage(draft->frameAt(0.5)) : QImage()); });
    }

    state.counters["frame_ms"] = 1e3 * quick.seconds();
}

/// From the two files to an animated SVG.
void exportFoxToDeer(benchmark::State& state) {
    BestTime time;
    for ([[maybe_unused]] auto iteration : state)
        time.run([&] {
            const auto files =
                encodeMorph("a.svg", {drawnEndOf(animal("fox")), drawnEndOf(animal("deer"))});
            state.counters["kB"] = files[0].bytes.size() / 1e3;
        });
    state.counters["ms"] = 1e3 * time.seconds();
}

/// From an edit of a circle to the painted frame.
void followBuiltShapes(benchmark::State& state) {
    Morph morph = loadDrawing(":/samples/blobs.tawami").document.morph();
    // As in the window, where a drag keeps the plan.
    morph.options.plan.choice = MorphAnimation(morph).plan();
    BestTime time;
    for ([[maybe_unused]] auto iteration : state)
        time.run([&] {
            benchmark::DoNotOptimize(
                toImage(MorphAnimation(morph, MorphAnimation::Quality::Draft).frameAt(0.5)));
        });
    state.counters["ms"] = 1e3 * time.seconds();
}

/// The slowest and the median of the pairs that the scores use.
void planIcons(benchmark::State& state) {
    std::vector<double> times;
    const QDir pairs(TAWAMI_SCORED_PAIRS);
    for ([[maybe_unused]] auto iteration : state) {
        for (const QString& name : pairs.entryList({"*-a.svg"})) {
            const auto endOf = [&](const QString& file) {
                return drawnEndOf(loadDrawing(pairs.filePath(file)).document);
            };
            const Morph morph{endOf(name), endOf(QString(name).replace("-a.svg", "-b.svg"))};
            BestTime time;
            for (int run = 0; run < 3; ++run)
                time.run([&] { benchmark::DoNotOptimize(MorphAnimation(morph)); });
            times.push_back(1e3 * time.seconds());
        }
    }
    state.counters["median_ms"] = quantile(times, 0.5);
    state.counters["slowest_ms"] = quantile(times, 1);
}

} // namespace

BENCHMARK(planIcons)->Iterations(1);
BENCHMARK(fitCirclesToFox)->Iterations(3);
BENCHMARK(exportFoxToDeer)->Iterations(3);
BENCHMARK(followBuiltShapes)->Iterations(20);
BENCHMARK(playMorph)->Iterations(20);

} // namespace tawami::bench
