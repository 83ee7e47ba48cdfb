#include "app/window/main_window.h"
#include "core/geometry/primitives.h"
#include "tests/bench/timing.h"
#include "tests/support/random.h"
#include "widgets/controls/fields.h"

#include <QApplication>
#include <QLineEdit>
#include <QMenu>
#include <QStandardPaths>
#include <QTest>

#include <benchmark/benchmark.h>

namespace tawami::bench {

namespace {

Document manySquares(std::int64_t count) {
    constexpr double kSide = 10000;
    test::Random random;
    Document document;
    document.setPage({{}, {kSide, kSide}});
    for (std::int64_t i = 0; i < count; ++i) {
        const Vec2 corner = random.point(kSide);
        document.add({Path{{rectangle({corner, corner + Vec2{12, 12}})}}, Style::ink()});
    }
    return document;
}

/// How long the whole window, with its panels, does not answer after each command. The pointer is
/// over the canvas, so that the tool asks what is under it.
void commandsInTheWindow(benchmark::State& state) {
    QStandardPaths::setTestModeEnabled(true);
    MainWindow window;
    window.resize(1280, 720);
    window.show();
    window.editor().reset(manySquares(state.range(0)));
    window.commands()["select-tool"]->trigger();
    window.canvas().tools().move({{5000, 5000}, {}, 1 / window.canvas().camera().zoom()});

    const auto run = [&](const char* id) {
        return [&window, id] { window.commands()[id]->trigger(); };
    };
    const std::vector<std::pair<const char*, std::function<void()>>> steps{
        {"select_all", run("select-all")},
        {"nudge", [&] { QTest::keyClick(&window.canvas(), Qt::Key_Right); }},
        {"colour",
         [&] {
             auto* hex = window.findChild<QLineEdit*>("Fill hex");
             hex->selectAll();
             QTest::keyClicks(hex, "red\r");
         }},
        {"group", run("group")},
        {"delete", run("delete")},
        {"undo", run("undo")}};
    std::map<std::string, BestTime> times;
    for ([[maybe_unused]] auto iteration : state) {
        for (const auto& [name, step] : steps) {
            do
                QApplication::processEvents(QEventLoop::AllEvents, 10);
            while (window.canvas().isBusy());
            times[name].run([&act = step] {
                act();
                QApplication::processEvents();
            });
        }
        window.editor().history().setIndex(0);
        window.editor().select({});
    }
    for (const auto& [name, time] : times)
        state.counters[name + "_ms"] = 1e3 * time.seconds();
}

} // namespace

BENCHMARK(commandsInTheWindow)->ArgName("objects")->Arg(10000)->Arg(100000)->Iterations(3);

} // namespace tawami::bench
