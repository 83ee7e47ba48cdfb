#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/operations/font/lettering.h"
#include "tests/bench/timing.h"

#include <QTemporaryDir>

namespace tawami::bench {

namespace {

void sheetToFont(benchmark::State& state) {
    const QString sheet = ":/samples/alphabet.jpg";
    const std::u32string characters = parseCharacters("A-Z a-z .,!?");
    const QTemporaryDir folder;
    BestTime font;
    BestTime tracing;
    for ([[maybe_unused]] auto iteration : state) {
        font.run(
            [&] { saveFont(folder.filePath("a.ttf"), loadGlyphs({sheet}, characters).document); });
        tracing.run([&] { benchmark::DoNotOptimize(trace(loadGreyImage(sheet), {})); });
    }
    state.counters["glyphs"] = static_cast<double>(characters.size());
    state.counters["ms"] = 1e3 * font.seconds();
    state.counters["time_over_tracing"] = font.seconds() / tracing.seconds();
}

} // namespace

BENCHMARK(sheetToFont)->Iterations(3);

} // namespace tawami::bench
