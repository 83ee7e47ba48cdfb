#include "core/fit/free_knot_spline.h"
#include "core/io/drawing_file.h"
#include "core/io/files.h"
#include "core/io/image/source_pixels.h"
#include "core/io/painting.h"
#include "core/operations/sources/tracing.h"
#include "core/raster/filters.h"
#include "core/trace/colour_trace.h"
#include "core/trace/line_trace.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"
#include "tests/support/scans.h"

#include <QProcess>
#include <QTemporaryDir>

#include <potracelib.h>

namespace tawami::bench {

namespace {

/// Letters of five fonts in turn, brush and Mincho among them, one to each 256-pixel cell.
QImage glyphPage(int width, int height) {
    constexpr int kCell = 256;
    const std::array<std::pair<QString, QString>, 5> fonts{{{"DejaVu Serif", "&gRQ@W8aS%kB§ß¶m"},
                                                            {"KouzanBrushFont", "永東風書あ鳥の道"},
                                                            {"IPAMincho", "曲線輪郭撓形を愛"},
                                                            {"Z003", "AQfgkyRS"},
                                                            {"IPAGothic", "文字図面た描画ん"}}};
    QImage page(width, height, QImage::Format_Grayscale8);
    page.fill(Qt::white);
    QPainter painter(&page);
    std::size_t next = 0;
    for (int y = 0; y + kCell <= height; y += kCell) {
        for (int x = 0; x + kCell <= width; x += kCell) {
            QPainterPath glyph;
            const auto& [family, characters] = fonts[next % fonts.size()];
            QFont font(family);
            font.setPixelSize(220);
            glyph.addText(
                x + 12, y + 195, font,
                characters.mid(static_cast<qsizetype>(next++ / fonts.size()) % characters.size(),
                               1));
            painter.setRenderHint(QPainter::Antialiasing);
            painter.fillPath(glyph, Qt::black);
        }
    }
    return page;
}

constexpr int kWordBits = 8 * sizeof(potrace_word);

/// Potrace's input, which is made outside its time.
std::vector<potrace_word> potraceBits(const GreyImage& image) {
    const int words = (image.width() + kWordBits - 1) / kWordBits;
    std::vector<potrace_word> bits(static_cast<std::size_t>(words) * image.height());
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            bits[y * words + x / kWordBits] |= potrace_word{image[{x, y}] < 128}
                                               << (kWordBits - 1 - x % kWordBits);
    }
    return bits;
}

/// The number of segments.
int runPotrace(const GreyImage& image, std::vector<potrace_word>& bits) {
    const int words = static_cast<int>(bits.size()) / image.height();

    const potrace_bitmap_t bitmap{image.width(), image.height(), words, bits.data()};
    const std::unique_ptr<potrace_param_t, decltype(&potrace_param_free)> defaults(
        potrace_param_default(), potrace_param_free);
    const std::unique_ptr<potrace_state_t, decltype(&potrace_state_free)> state(
        potrace_trace(defaults.get(), &bitmap), potrace_state_free);
    int segments = 0;
    for (const potrace_path_t* path = state->plist; path; path = path->next) {
        // A corner is two lines, and between two corners those lie end to end and count as one.
        const std::span<const int> tags(path->curve.tag, path->curve.n);
        for (std::size_t i = 0; i < tags.size(); ++i)
            segments +=
                tags[i] == POTRACE_CORNER && tags[(i + 1) % tags.size()] != POTRACE_CORNER ? 2 : 1;
    }

    return segments;
}

/// The argument is the number of glyphs in a row, to show that the time is proportional.
void traceGlyphs(benchmark::State& state) {
    const GreyImage image = toGrey(glyphPage(256 * static_cast<int>(state.range(0)), 256));
    std::vector<potrace_word> bits = potraceBits(image);
    BestTime ours;
    BestTime peer;
    BestTime peerFromGrey;
    for ([[maybe_unused]] auto iteration : state) {
        ours.run([&] { trace(image); });
        peer.run([&] { runPotrace(image, bits); });
        peerFromGrey.run([&] {
            bits = potraceBits(image);
            runPotrace(image, bits);
        });
    }
    compareTimes(state, "potrace_from_grey", ours, peerFromGrey);
    state.counters["ms_per_glyph"] = 1e3 * ours.seconds() / state.range(0);
    compareTimes(state, "potrace", ours, peer);
    state.counters["segments_over_potrace"] =
        1.0 * segmentCount(std::get<Path>(trace(image).shape)) / runPotrace(image, bits);
}

/// A megapixel of glyphs, with a shadow across it and grain.
void traceRoughPage(benchmark::State& state) {
    GreyImage image = toGrey(glyphPage(1024, 1024));
    test::Random random;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            image[{x, y}] = static_cast<std::uint8_t>(std::clamp(
                (30 + 0.75 * image[{x, y}]) * (x > y ? 0.5 : 1) + random.normal(6), 0.0, 255.0));
    }
    BestTime finding;
    BestTime whole;
    for ([[maybe_unused]] auto iteration : state) {
        finding.run([&] { benchmark::DoNotOptimize(findInkOnAnyPaper(image)); });
        whole.run([&] { trace(image); });
    }
    state.counters["ink_ms"] = 1e3 * finding.seconds();
    state.counters["ms"] = 1e3 * whole.seconds();
}

/// The argument is the image's width.
void traceInColour(benchmark::State& state) {
    const Document teapot = loadDrawing(":/samples/teapot.svg").document;
    const Picture picture = readPicture(encodePng(
        toStretchedImage(teapot, static_cast<double>(state.range(0)) *
                                     Vec2{1 / teapot.page().width(), 1 / teapot.page().height()})));
    BestTime ours;
    for ([[maybe_unused]] auto iteration : state)
        ours.run([&] { benchmark::DoNotOptimize(traceColours(*picture.pixels)); });
    state.counters["ms"] = 1e3 * ours.seconds();
    state.counters["cpu_ms"] = 1e3 * ours.processorSeconds();
}

void traceSignature(benchmark::State& state) {
    const GreyImage image = loadGreyImage(":/samples/signature.jpg");
    BestTime ours;
    for ([[maybe_unused]] auto iteration : state)
        ours.run([&] { benchmark::DoNotOptimize(traceLines({&image})); });
    state.counters["ms"] = 1e3 * ours.seconds();
}

/// Both programs from start to end, from one file to SVG.
void traceFile(benchmark::State& state, int width, int height) {
    const QTemporaryDir folder;
    const QString page = folder.filePath("page.pgm");
    glyphPage(width, height).save(page);
    BestTime ours;
    BestTime peer;
    int failures = 0;
    for ([[maybe_unused]] auto iteration : state) {
        ours.run([&] {
            failures +=
                std::abs(QProcess::execute(QCoreApplication::applicationDirPath() + "/tawami",
                                           {"trace", page, "-o", folder.filePath("a.svg")}));
        });
        peer.run([&] {
            failures += std::abs(
                QProcess::execute("potrace", {"-s", page, "-o", folder.filePath("b.svg")}));
        });
    }
    if (failures > 0)
        state.SkipWithError("a tracer failed");
    state.counters["seconds"] = ours.seconds();
    compareTimes(state, "potrace", ours, peer);
}

void traceA4Page(benchmark::State& state) {
    traceFile(state, 4960, 7016);
}

/// As a script does that calls the program once a file.
void traceOneGlyphFile(benchmark::State& state) {
    traceFile(state, 256, 256);
    BestTime start;
    for (int run = 0; run < 20; ++run)
        start.run([] {
            QProcess program;
            program.start(QCoreApplication::applicationDirPath() + "/tawami", {"--version"});
            program.waitForFinished();
        });
    state.counters["version_ms"] = 1e3 * start.seconds();
}

/// A logo of 24 million pixels in uneven light, with a camera's grain and blur.
void tracePhotographedLogo(benchmark::State& state) {
    const Document teapot = loadDrawing(":/samples/teapot.svg").document;
    QImage photo(6000, 4000, QImage::Format_RGB32);
    photo.fill(Qt::white);
    QPainter painter(&photo);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(QRect(500, 200, 5000, 3600), toImage(teapot, 1500 / teapot.page().width()));
    painter.end();
    test::Random random;
    Bitmap pixels = toBitmap(photo);
    forEachPixel(pixels, [&](Pixel at) {
        const auto light =
            static_cast<float>(0.9 - 0.2 * at.x / pixels.width() + random.number(-0.02, 0.02));
        pixels[at] = (light * Tint::of(pixels[at])).toPixel() | 0xff000000U;
    });
    BestTime ours;
    for ([[maybe_unused]] auto iteration : state)
        ours.run([&] {
            state.counters["shapes"] = static_cast<double>(traceColours(pixels).shapes.size());
        });
    state.counters["seconds"] = ours.seconds();
    state.counters["cpu_seconds"] = ours.processorSeconds();
}

/// Control points at a mean squared error of 0.1. TAWAMI_BENCH_IMAGE names another image to use.
void knotSearches(benchmark::State& state) {
    const QString path = qEnvironmentVariable("TAWAMI_BENCH_IMAGE");
    const GreyImage image =
        test::bilevel(toGrey(path.isEmpty() ? glyphPage(256, 256) : decodeImage(readFile(path))));
    const auto loops = findContours(image, {.edge = EdgeModel::PixelCentres}).contours;
    const auto count = [&](KnotSearch search) {
        return static_cast<double>(nodeCount(fitFreeKnotSplines(loops, 0.1, search)));
    };
    for ([[maybe_unused]] auto iteration : state)
        state.counters["full"] = count(KnotSearch::Full);
    state.counters["insertion_only"] = count(KnotSearch::InsertionOnly);
    state.counters["uniform"] = count(KnotSearch::Uniform);
}

} // namespace

BENCHMARK(traceRoughPage)->Iterations(5);
BENCHMARK(traceGlyphs)->Arg(1)->Arg(16)->Arg(64)->Iterations(10);
BENCHMARK(traceInColour)->Arg(512)->Iterations(10);
BENCHMARK(traceSignature)->Iterations(10);
BENCHMARK(traceA4Page)->Iterations(6);
BENCHMARK(traceOneGlyphFile)->Iterations(20);
BENCHMARK(tracePhotographedLogo)->Iterations(3);
BENCHMARK(knotSearches)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);

} // namespace tawami::bench
