#include "core/io/text/shaping.h"
#include "core/region/boolean.h"
#include "tests/bench/timing.h"
#include "tests/support/coasts.h"

#include <2geom/intersection-graph.h>
#include <2geom/pathvector.h>
#include <polyclipping/clipper.hpp>

namespace tawami::bench {

namespace {

Path typeOutline(const QString& words) {
    QFont font("DejaVu Serif");
    font.setPixelSize(text::kShapingSize);
    text::Typefaces typefaces;
    return transformed(text::shapeAsOne(words, font, typefaces).outline, Affine::scaling(100));
}

Geom::PathVector toPathVector(const Path& path) {
    Geom::PathVector paths;
    for (const Contour& contour : path.contours) {
        Geom::Path peer(Geom::Point(contour.node(0).x, contour.node(0).y));
        for (const Segment& segment : contour.segments) {
            const auto at = [&](int i) {
                return Geom::Point(segment.curve.point(i).x, segment.curve.point(i).y);
            };
            if (segment.curve.degree() == 1)
                peer.appendNew<Geom::LineSegment>(at(1));
            else
                peer.appendNew<Geom::CubicBezier>(at(1), at(2), at(3));
        }
        peer.close();
        paths.push_back(peer);
    }
    return paths;
}

/// The union of each two of some letters, laid over each other at random. Both use one thread.
void combineTwoLetters(benchmark::State& state) {
    test::Random random;
    std::vector<std::pair<Path, Path>> pairs;
    for (const QChar first : QString("aBcDeKoSx")) {
        for (const QChar second : QString("ALOQdnsv"))
            pairs.emplace_back(
                typeOutline(first),
                transformed(typeOutline(second), Affine::translation(random.point(20)) *
                                                     Affine::rotation(random.number(-0.3, 0.3))));
    }
    std::vector<BestTime> ours(pairs.size());
    std::vector<BestTime> peer(pairs.size());
    for ([[maybe_unused]] auto iteration : state) {
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const std::array<Region, 2> regions{{{{pairs[i].first}}, {{pairs[i].second}}}};
            const std::array peerPaths{toPathVector(pairs[i].first), toPathVector(pairs[i].second)};
            ours[i].run(
                [&] { benchmark::DoNotOptimize(combined(regions, BooleanOperation::Union)); });
            peer[i].run([&] {
                benchmark::DoNotOptimize(
                    Geom::PathIntersectionGraph(peerPaths[0], peerPaths[1]).getUnion());
            });
        }
    }
    const auto median = [](std::vector<BestTime> times) {
        std::ranges::sort(times, {}, &BestTime::seconds);
        return times[times.size() / 2];
    };
    state.counters["median_ms"] = 1e3 * median(ours).seconds();
    compareTimes(state, "lib2geom", median(ours), median(peer));
}

/// A page of text with a shifted copy of itself. The argument is the number of lines.
void combinePage(benchmark::State& state) {
    const Path line = typeOutline("Pack my box with five dozen liquor jugs, and then mend it.");
    Path page;
    for (int i = 0; i < state.range(0); ++i)
        std::ranges::move(transformed(line, Affine::translation({0, 120.0 * i})).contours,
                          std::back_inserter(page.contours));
    const std::array<Region, 2> regions{
        {{{page}}, {{transformed(page, Affine::translation({7, 3}))}}}};
    BestTime ours;
    for ([[maybe_unused]] auto iteration : state)
        ours.run([&] { benchmark::DoNotOptimize(combined(regions, BooleanOperation::Subtract)); });
    const auto segments = 2 * static_cast<double>(segmentCount(page));
    state.counters["segments"] = segments;
    state.counters["us_per_segment"] = 1e6 * ours.seconds() / segments;
}

/// The arguments are the points and the distance. Both use one thread, and the same tolerance.
void offsetCoast(benchmark::State& state) {
    constexpr double kTolerance = 0.04;
    constexpr double kClipperSteps = 1000;
    const FilledPath coast{{{test::jaggedCoast(static_cast<int>(state.range(0)), 1)}}};
    const auto by = static_cast<double>(state.range(1));
    ClipperLib::Path points;
    for (const Segment& segment : coast.path.contours[0].segments)
        points.emplace_back(std::llround(kClipperSteps * segment.curve.start().x),
                            std::llround(kClipperSteps * segment.curve.start().y));
    BestTime ours;
    BestTime peer;
    for ([[maybe_unused]] auto iteration : state) {
        ours.run([&] {
            benchmark::DoNotOptimize(offsetShape(coast, {by, LineJoin::Round, kTolerance}));
        });
        peer.run([&] {
            ClipperLib::ClipperOffset offset(2, kClipperSteps * kTolerance);
            offset.AddPath(points, ClipperLib::jtRound, ClipperLib::etClosedPolygon);
            ClipperLib::Paths result;
            offset.Execute(result, kClipperSteps * by);
        });
    }
    state.counters["seconds"] = ours.seconds();
    compareTimes(state, "clipper", ours, peer);
}

} // namespace

BENCHMARK(offsetCoast)->Args({5000, 20})->Args({5000, 200})->Args({20000, 20})->Iterations(2);
BENCHMARK(combineTwoLetters)->Iterations(10);
BENCHMARK(combinePage)->Arg(1)->Arg(10)->Arg(100)->Iterations(3);

} // namespace tawami::bench
