#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "core/operations/snap/smart_guides.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"
#include "widgets/canvas/canvas.h"
#include "widgets/tools/curve_tools.h"

#include <QApplication>

namespace tawami::bench {

namespace {

constexpr double kDrawingSize = 10000;

/// 100,000 random cubics, in wandering chains.
Document largeDrawing(std::int64_t segmentsPerObject) {
    constexpr int kSegments = 100000;
    test::Random random;
    Document document;
    document.setPage({{}, {kDrawingSize, kDrawingSize}});
    for (int object = 0; object < kSegments / segmentsPerObject; ++object) {
        Contour contour;
        Vec2 at = random.point(kDrawingSize);
        for (int i = 0; i < segmentsPerObject; ++i) {
            const Bezier curve = random.curve(3);
            contour.append(transformed(curve, Affine::translation(at - curve.start())));
            at = contour.segments.back().curve.end();
        }
        document.add({Path{{contour}}, Style::line(2)});
    }
    return document;
}

void pickAmong100000(benchmark::State& state) {
    constexpr int kPicks = 10000;
    constexpr int kSlowPicks = 5;
    const Document document = largeDrawing(state.range(0));
    DocumentIndex index;
    index.update(document);
    test::Random random(2);
    BestTime indexed;
    BestTime askingEach;
    for ([[maybe_unused]] auto iteration : state) {
        indexed.run([&] {
            for (int i = 0; i < kPicks; ++i)
                benchmark::DoNotOptimize(
                    index.nearestEditable(random.point(kDrawingSize), kInfinity));
        });
        askingEach.run([&] {
            for (int i = 0; i < kSlowPicks; ++i) {
                const Vec2 query = random.point(kDrawingSize);
                for (const Item& item : document.items()) {
                    forEachSegment(item.outline(),
                                   [&](const Bezier& curve, std::size_t, std::size_t) {
                                       benchmark::DoNotOptimize(closestPoint(curve, query));
                                   });
                }
            }
        });
    }
    state.counters["us"] = 1e6 * indexed.seconds() / kPicks;
    state.counters["x_asking_each"] =
        (askingEach.seconds() / kSlowPicks) / (indexed.seconds() / kPicks);
}

/// On one thread: a box that is moved and the end of a pen's line, with the whole drawing in view.
void snapAmong100000(benchmark::State& state) {
    constexpr int kSnaps = 500;
    constexpr double kPixel = kDrawingSize / 1000;
    const Document document = largeDrawing(state.range(0));
    DocumentIndex index;
    index.update(document);
    SmartGuides guides(document, index.curves());
    test::Random random(2);
    std::vector<double> seconds;
    for ([[maybe_unused]] auto iteration : state) {
        for (int i = 0; i < kSnaps; ++i) {
            const Vec2 at = random.point(kDrawingSize);
            SnapQuery query{{at, at}, {at}, 6 * kPixel, 900 * kPixel, {}, at + random.point(500)};
            if (i % 2 == 0)
                query = {
                    Rect{at, at}.inflated(90), {at, at + Vec2{90, 90}}, query.reach, query.range};
            seconds.push_back(secondsFor([&] { benchmark::DoNotOptimize(guides.find(query)); }));
        }
    }
    std::ranges::sort(seconds);
    state.counters["median_ms"] = 1e3 * seconds[seconds.size() / 2];
    state.counters["slow_1_in_100_ms"] = 1e3 * seconds[seconds.size() * 99 / 100];
}

/// One frame of a pull, without painting, on a wavy ring of 10,000 cubics.
void pullAmong10000(benchmark::State& state) {
    constexpr int kSegments = 10000;
    const auto at = [](double i) {
        const double angle = 2 * std::numbers::pi * i / kSegments;
        return (1000 + 20 * std::sin(40 * angle)) * unitVector(angle);
    };
    Contour ring;
    for (int i = 0; i < kSegments; ++i)
        ring.append({at(i), at(i + 1 / 3.0), at(i + 2 / 3.0), at((i + 1) % kSegments)});
    ring.close();
    const Item item(1, {Path{{ring}}, Style::ink()});
    const DragOptions options{.mode = DragMode::Pull, .reach = static_cast<double>(state.range(0))};
    BestTime time;
    for ([[maybe_unused]] auto iteration : state)
        time.run([&] {
            benchmark::DoNotOptimize(Item(1, dragged(item, {0, 5, 0.4}, {1100, 30}, options)));
        });
    state.counters["ms"] = 1e3 * time.seconds();
}

/// From the pointer's move to the finished frame, with the whole drawing in view.
void dragAmong100000(benchmark::State& state) {
    Editor editor;
    DragTool tool(editor);
    Canvas canvas(editor);
    canvas.tools().setTool(tool);
    canvas.resize(1000, 720);
    canvas.show();
    editor.reset(largeDrawing(state.range(0)));
    do
        QApplication::processEvents(QEventLoop::WaitForMoreEvents, 10);
    while (canvas.isBusy());

    const double pixel = 1 / canvas.camera().zoom();
    const Vec2 start = pointAt(editor.document().items().back().outline(), {0, 0, 0.4});
    canvas.tools().press({start, {}, pixel});
    std::vector<double> frames;
    for ([[maybe_unused]] auto iteration : state) {
        const double step = 1.0 + frames.size();
        frames.push_back(secondsFor([&] {
            canvas.tools().move({start + 2 * step * pixel * unitVector(step / 20), {}, pixel});
            QApplication::processEvents();
        }));
    }
    std::ranges::sort(frames);
    const double median = frames[frames.size() / 2];
    state.counters["median_ms"] = 1e3 * median;
    state.counters["p95_ms"] = 1e3 * frames[frames.size() * 95 / 100];
    state.counters["x_full_repaint"] =
        secondsFor([&] { toImage(editor.shown(), 1 / pixel); }) / median;
}

} // namespace

BENCHMARK(pickAmong100000)->ArgName("segments_per_object")->Arg(1)->Arg(100)->Iterations(5);
BENCHMARK(pullAmong10000)->ArgName("reach")->Arg(600)->Arg(4000)->Iterations(20);

BENCHMARK(snapAmong100000)
    ->ArgName("segments_per_object")
    ->Arg(1)
    ->Arg(100)
    ->Arg(100000)
    ->Iterations(2);
BENCHMARK(dragAmong100000)
    ->ArgName("segments_per_object")
    ->Arg(1)
    ->Arg(100)
    ->Arg(100000)
    ->Iterations(100);

} // namespace tawami::bench
