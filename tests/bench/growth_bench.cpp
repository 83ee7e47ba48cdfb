#include "core/io/document_format.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/io/morph_files.h"
#include "core/io/painting.h"
#include "core/io/svg_format.h"
#include "core/operations/font/lettering.h"
#include "core/operations/shaping/outlining.h"
#include "core/operations/shaping/warping.h"
#include "core/solid/solid_fit.h"
#include "core/trace/colour_trace.h"
#include "core/trace/line_trace.h"
#include "tests/bench/timing.h"
#include "tests/support/geometry.h"
#include "tests/support/handwriting.h"
#include "tests/support/scans.h"
#include "tests/support/solids.h"

#include <QTemporaryDir>

namespace tawami::bench {

namespace {

/// Prepares a job at a multiple of its usual size.
using SizedJob = std::function<void()> (*)(int times);

void tenTimesTheWork(benchmark::State& state, SizedJob prepare) {
    const std::function usual = prepare(1);
    const std::function large = prepare(10);
    BestTime once;
    BestTime tenfold;
    for ([[maybe_unused]] auto iteration : state) {
        once.run(usual);
        tenfold.run(large);
    }
    state.counters["growth"] = tenfold.seconds() / once.seconds();
}

/// A column of letters, 256 pixels apart.
Document letterColumn(int count) {
    Document document;
    for (int i = 0; i < count; ++i)
        document.add(
            {transformed(test::letter(), Affine::translation({0, 256.0 * i})), Style::ink()});
    document.setPage({{0, 0}, {256, 256.0 * count}});
    return document;
}

std::function<void()> converting(int times) {
    return [svg = toSvg(letterColumn(1000 * times))] {
        toSvg(fromTawami(toTawami(fromSvg(svg).document)));
    };
}

std::function<void()> tracing(int times) {
    return [image = toGrey(toImage(letterColumn(10 * times)))] { trace(image, {}); };
}

std::function<void()> tracingColours(int times) {
    return [picture = readPicture(encodePng(toImage(letterColumn(10 * times))))] {
        traceColours(*picture.pixels);
    };
}

std::function<void()> tracingLines(int times) {
    const Document column = letterColumn(10 * times);
    return
        [image = toGrey(toImage(withObjectsEdited(column, allObjects(column), [](Object& object) {
             object.style = Style::line(5);
         })))] { traceLines({&image}); };
}

std::function<void()> combining(int times) {
    const Document column = letterColumn(100 * times);
    return [column, shifted = transformed(column, Affine::translation({9, 5}))] {
        drawingsCombined(column, shifted, BooleanOperation::Exclude);
    };
}

std::function<void()> offsetting(int times) {
    return [column = letterColumn(100 * times)] { borderAround(column.tree(), {6}); };
}

std::function<void()> smoothing(int times) {
    return [stroke = test::handwriting(2000 * times)] { fitStroke(stroke, {}); };
}

std::function<void()> warping(int times) {
    Document document = letterColumn(20 * times);
    const Vec2 end{0, document.page().height()};
    document.setWarp({test::pathOf({{{}, end / 2, end}}),
                      test::pathOf({{{}, end / 2 + Vec2{end.y / 4, 0}, end}})});
    return [document] { withWarpApplied(document, 0.1); };
}

std::function<void()> morphing(int times) {
    Morph morph{loadMorphEnd(":/samples/fox.svg", {}), loadMorphEnd(":/samples/deer.svg", {})};
    morph.playback.frames *= times;
    return [morph] { encodeMorph("a.gif", morph); };
}

std::function<void()> makingFont(int times) {
    std::vector<Lettering> letterings(80 * times, {U'一', test::letter()});
    for (std::size_t i = 0; i < letterings.size(); ++i)
        letterings[i].character += i;
    return [letterings] { saveFont(QTemporaryDir().filePath("a.ttf"), fontDocument(letterings)); };
}

std::function<void()> makingSolid(int times) {
    std::vector<CrossSection> sections(30 * times);
    for (int i = 0; i < std::ssize(sections); ++i) {
        const double height = 10.0 * i / times;
        sections[i] = {height, {test::ring({}, 60 + 15 * std::sin(height / 40), 100)}};
    }
    return [sections] { meshOf(fitSolid(sections)); };
}

} // namespace

BENCHMARK_CAPTURE(tenTimesTheWork, objects, converting)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, tracedGlyphs, tracing)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, tracedColours, tracingColours)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, tracedLines, tracingLines)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, combinedShapes, combining)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, offsetShapes, offsetting)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, penSamples, smoothing)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, warpedShapes, warping)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, frames, morphing)->Iterations(1);
BENCHMARK_CAPTURE(tenTimesTheWork, fontGlyphs, makingFont)->Iterations(3);
BENCHMARK_CAPTURE(tenTimesTheWork, sections, makingSolid)->Iterations(1);

} // namespace tawami::bench
