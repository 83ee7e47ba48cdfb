#include "core/geometry/closest_point.h"
#include "core/raster/drawing.h"
#include "core/trace/detail/lines/hatching.h"
#include "core/trace/detail/lines/missed_strokes.h"
#include "core/trace/detail/lines/pen_ways.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

using namespace trace_detail;

class LineStagesTest : public QObject {
    Q_OBJECT

    struct Ink {
        Mask mask;
        Grid<std::uint8_t> coverage;
        Field depths;
        Skeleton skeleton;
    };

    static TracedLine stroke(Vec2 from, Vec2 to, double width) {
        return {{{{Bezier{from, to}}}}, width};
    }

    static Ink inkOf(std::span<const TracedLine> lines, int side) {
        Ink ink{{side, side}};
        for (const TracedLine& line : lines) {
            for (const Pixel at : pixelsNear(ink.mask, line.middle, line.width / 2))
                ink.mask[at] = 1;
        }
        ink.coverage = converted<std::uint8_t>(ink.mask, [](int value) { return 255 * value; });
        ink.depths = distanceTransform(ink.mask);
        ink.skeleton = skeletonOf(ink.mask, ink.depths, 2);
        return ink;
    }

private slots:
    void depthsAreThoseOfBruteForce() {
        Random random;
        Mask mask(24, 18);
        forEachPixel(mask, [&](Pixel at) {
            mask[at] = static_cast<std::uint8_t>(!isOnRim(mask, at) && random.integer(0, 30) > 0);
        });
        const Field depths = distanceTransform(mask);
        forEachPixel(mask, [&](Pixel at) {
            double nearest = kInfinity;
            forEachPixel(mask, [&](Pixel other) {
                nearest = mask[other] == 0
                              ? std::min(nearest, distance(centreOf(at), centreOf(other)))
                              : nearest;
            });
            COMPARE_NEAR(double{depths[at]}, nearest, 1e-5);
        });
    }

    void aCrossingIsFourStretchesAndTwoWays() {
        const Ink ink =
            inkOf(std::array{stroke({10, 15}, {90, 80}, 7), stroke({10, 80}, {90, 20}, 7)}, 100);
        const InkGauge gauge(ink.coverage, 0.5);
        const LineParts parts = partsOfLines(ink.skeleton, ink.depths, gauge, 0.15);
        QCOMPARE(parts.stretches.size(), 4U);
        COMPARE_NEAR(parts.usualRadius, 3.5, 0.3);
        const std::vector<PenWay> ways = penWaysOf(parts, gauge, 0.15, {});
        QCOMPARE(ways.size(), 2U);
        for (const PenWay& way : ways)
            QCOMPARE_GT(distance(way.samples.front().point, way.samples.back().point), 95);
    }

    void aBarThatTheLinesMissIsAdded() {
        std::vector lines{stroke({20, 10}, {20, 50}, 5), stroke({33, 10}, {33, 50}, 5),
                          stroke({20, 30}, {33, 30}, 5)};
        const Ink ink = inkOf(lines, 60);
        lines.pop_back();
        addMissedStrokes(lines, ink.skeleton, ink.depths, ownersOfInk(ink.mask, ink.skeleton, {}),
                         {ink.coverage, 0.5}, {});
        QCOMPARE(lines.size(), 3U);
        for (const double x : {22.0, 26.5, 31.0})
            QCOMPARE_LT(closestPoint(lines[2].middle.segments[0].curve, {x, 30}).distance, 1.1);
    }

    void denseHatchingIsFoundAsStraightLines() {
        std::vector<TracedLine> drawn;
        for (int i = 0; i < 16; ++i) {
            drawn.push_back(stroke({10.3 + 7 * i, 5}, {70.3 + 7 * i, 190}, 1.2));
            drawn.push_back(stroke({80.6 + 7 * i, 5}, {5.6 + 7 * i, 190}, 1.2));
        }
        Ink ink = inkOf(drawn, 200);
        const std::vector<TracedLine> found =
            takeStraightHatching(ink.skeleton, ink.depths, ink.coverage, {});
        QCOMPARE_GE(found.size(), 28U);
        for (const TracedLine& line : found) {
            const Bezier& curve = line.middle.segments[0].curve;
            QVERIFY(std::ranges::any_of(drawn, [&](const TracedLine& own) {
                const Bezier& truth = own.middle.segments[0].curve;
                return std::max(closestPoint(truth, pointAt(curve, 0.1)).distance,
                                closestPoint(truth, pointAt(curve, 0.9)).distance) < 1;
            }));
        }
    }

    void noiseIsNoHatchingAndEndsInAResult() {
        Random random;
        GreyImage image(120, 120);
        for (std::uint8_t& value : image.values())
            value = random.integer(0, 1) == 0 ? 0 : 255;
        Ink ink{converted<std::uint8_t>(image, [](int value) { return value / 255; }), image};
        ink.depths = distanceTransform(ink.mask);
        ink.skeleton = skeletonOf(ink.mask, ink.depths, 2);
        QVERIFY(takeStraightHatching(ink.skeleton, ink.depths, ink.coverage, {}).empty());
        const LineTrace result = traceLines({&image});
        QVERIFY(!result.lines.empty() || !result.areas.contours.empty());
    }
};

TAWAMI_SUITE(LineStagesTest)

} // namespace tawami::test

#include "line_stages_test.moc"
