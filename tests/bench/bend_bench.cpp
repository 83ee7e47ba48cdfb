#include "core/operations/shaping/bending.h"
#include "tests/bench/timing.h"

#include <numbers>

namespace tawami::bench {

namespace {

/// On one thread: the press, with its survey, and frames of a drag. The shape is a starfish with a
/// rippled edge of 1,000 cubics.
void bendAmong1000(benchmark::State& state) {
    constexpr int kSegments = 1000;
    constexpr int kFrames = 40;
    const auto at = [](double i) {
        const double angle = 2 * std::numbers::pi * i / kSegments;
        return (80 + 320 * std::pow(std::cos(2.5 * angle), 8) + std::sin(150 * angle)) *
               unitVector(angle);
    };
    Contour outline{.closed = true};
    for (int i = 0; i < kSegments; ++i)
        outline.append({at(i), at(i + 1.0 / 3), at(i + 2.0 / 3), at((i + 1) % kSegments)});
    Document document;
    const ObjectId id = document.add({Path{{outline}}, Style::ink()});
    const Vec2 grab{360, 0};
    BestTime press;
    std::vector<BestTime> frames(kFrames);
    for ([[maybe_unused]] auto iteration : state) {
        std::optional<FigureBend> bend;
        press.run([&] {
            const Body survey = surveyOf(document, {id});
            bend.emplace(document, id, ObjectSet{id}, grab,
                         static_cast<double>(state.range(0)) / 100 *
                             limbReach(survey.distancesFrom(grab), survey.pixel()));
        });
        for (int i = 0; bend && i < kFrames; ++i)
            frames[i].run(
                [&] { benchmark::DoNotOptimize(bend->bentTo(grab + (i + 1) * Vec2{-3, 5})); });
    }
    state.counters["press_ms"] = 1e3 * press.seconds();
    state.counters["slowest_frame_ms"] =
        1e3 * std::ranges::max(frames, {}, &BestTime::seconds).seconds();
}

} // namespace

BENCHMARK(bendAmong1000)->ArgName("reach_percent")->Arg(100)->Arg(180)->Iterations(5);

} // namespace tawami::bench
