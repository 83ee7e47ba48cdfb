#include "core/edit/drag.h"
#include "core/edit/joins.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class DragTest : public QObject {
    Q_OBJECT

    static std::vector<Path> smoothShapes() {
        Random random;
        const Rect box{{0, 0}, {120, 80}};
        return {{{ellipse(box)}},
                {{rectangle(box, {20, 20})}},
                {{toContour(
                    BSpline::periodic(3, std::array{0.0, 1.0, 2.5, 3.0}, 4,
                                      std::array<Vec2, 4>{{{0, 0}, {90, 0}, {90, 70}, {0, 90}}}))}},
                pathOf({Bezier::conic({50, 0}, {0, 50}, {-50, 0}, 0),
                        Bezier::conic({-50, 0}, {0, -50}, {50, 0}, 0)},
                       true),
                pathOf({Bezier::conic({100, 0}, {100, 100}, {0, 100}, 0.7),
                        Bezier::conic({0, 100}, {100, 100}, {100, 0}, -0.7)},
                       true),
                pathOf({{{0, 0}, {50, 0}},
                        {{50, 0}, {70, 0}, {90, 20}, {90, 40}},
                        elevated({{90, 40}, {90, 90}, {20, 90}}, 8)})};
    }

    static PathLocation anywhereOn(const Path& path, Random& random) {
        const int last = static_cast<int>(path.contours[0].segments.size()) - 1;
        return {0, static_cast<std::size_t>(random.integer(0, last)), random.number()};
    }

private slots:
    void followsEquationFour() {
        const Bezier cubic{{0, 0}, {30, 60}, {70, 60}, {100, 0}};
        const PathLocation grab{0, 0, 0.4};
        const Vec2 move{5, -8};
        const Bezier result =
            curveAt(dragged(pathOf({cubic}), grab, pointAt(cubic, 0.4) + move), grab);
        COMPARE_NEAR(result.point(1), cubic.point(1) + move / (3 * 0.4 * 0.6 * 0.6), 1e-9);
        for (const int unmoved : {0, 2, 3})
            QCOMPARE(result.point(unmoved), cubic.point(unmoved));
    }

    void theGrabbedPointTracksOnEveryKindOfCurve() {
        Random random;
        for (int i = 0; i < 1080; ++i) {
            const Path path = pathOf({random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3))});
            const PathLocation grab = anywhereOn(path, random);
            const Vec2 target = random.point();
            const DragOptions options{static_cast<DragMode>(i / 27 % 2)};
            COMPARE_NEAR(pointAt(dragged(path, grab, target, options), grab), target, 1e-8);
        }
    }

    void smoothJoinsStaySmooth() {
        Random random;
        for (const Path& path : smoothShapes()) {
            for (int i = 0; i < 200; ++i) {
                const PathLocation grab = anywhereOn(path, random);
                const Vec2 target = pointAt(path, grab) + random.point(8) - Vec2{4, 4};
                const Path result = dragged(path, grab, target, {static_cast<DragMode>(i % 2)});
                COMPARE_NEAR(pointAt(result, grab), target, 1e-8);
                QCOMPARE_LE(sharpestTurn(result.contours[0]), 1e-8);
            }
        }
    }

    void smoothnessCanBeBroken() {
        const Path path = smoothShapes()[2];
        const PathLocation grab{0, 1, 0.3};
        const Path result =
            dragged(path, grab, pointAt(path, grab) + Vec2{9, 9}, {.keepSmooth = false});
        QVERIFY(!isSmooth(result.contours[0], 1));
        QCOMPARE(result.contours[0].segments[0], path.contours[0].segments[0]);
    }

    void spreadingLeavesEveryNodeStill() {
        Random random;
        std::vector<Path> paths = smoothShapes();
        paths.push_back({{rectangle({{0, 0}, {50, 50}})}});
        for (const Path& path : paths) {
            for (std::size_t segment = 0; segment < segmentCount(path); ++segment) {
                const PathLocation grab{0, segment, random.number(0.1, 0.9)};
                const Vec2 target = pointAt(path, grab) + Vec2{3, 4};
                const Path result = dragged(path, grab, target, {DragMode::Spread});
                COMPARE_NEAR(pointAt(result, grab), target, 1e-8);
                for (std::size_t node = 0; node < path.contours[0].nodeCount(); ++node)
                    COMPARE_NEAR(result.contours[0].node(node), path.contours[0].node(node), 1e-9);
            }
        }
    }

    void pinsHoldStill() {
        Random random;
        for (const Path& path : smoothShapes()) {
            for (int i = 0; i < 60; ++i) {
                PathLocation grab = anywhereOn(path, random);
                grab.u = 0.5;
                const std::vector<PathLocation> pins{
                    {0, grab.segment, random.number(0, 0.3)},
                    {0, grab.segment, i % 2 == 0 ? 1 : 0.8},
                    {0, (grab.segment + 1) % segmentCount(path), random.number(0.2, 0.8)}};
                const Vec2 target = pointAt(path, grab) + Vec2{0.3, -0.4};
                const Path result = dragged(path, grab, target, {}, pins);
                COMPARE_NEAR(pointAt(result, grab), target, 1e-7);
                for (const PathLocation& pin : pins)
                    COMPARE_NEAR(pointAt(result, pin), pointAt(path, pin), 1e-7);
                QCOMPARE_LE(sharpestTurn(result.contours[0]), 1e-7);
            }
        }
    }

    void theEndBeyondAPinStays() {
        const Path path = pathOf({{{0, 0}, {30, 60}, {70, 60}, {100, 0}}});
        const Path result =
            dragged(path, {0, 0, 0.4}, {30, 90}, {}, std::array{PathLocation{0, 0, 0.25}});
        COMPARE_NEAR(pointAt(result, {0, 0, 0.4}), (Vec2{30, 90}), 1e-9);
        COMPARE_NEAR(result.contours[0].node(0), Vec2{}, 1e-9);
    }

    void aPinItselfCannotBeDragged() {
        const Path path = smoothShapes()[0];
        const std::array<PathLocation, 1> pin{{{0, 1, 0.4}}};
        QCOMPARE(dragged(path, pin[0], {0, 0}, {}, pin), path);
    }

    void aLongContourChangesOnlyNearTheGrab() {
        std::vector<Vec2> points(40);
        for (int i = 0; i < 40; ++i)
            points[i] = 100 * unitVector(i * 0.157);
        const Path path{{polygon(points)}};
        points[0] = {120, 0};
        QCOMPARE(dragged(path, {0, 39, 1}, points[0]), Path{{polygon(points)}});
    }

    void splinesTrackAndHoldPins() {
        Random random;
        for (int i = 0; i < 300; ++i) {
            const SplinePath splines{{random.spline(1 + i % 5, i % 2 == 0)}};
            const Path before = toPath(splines);
            const PathLocation grab = anywhereOn(before, random);
            const Vec2 target = random.point();
            const SplinePath free = dragged(splines, grab, target);
            COMPARE_NEAR(pointAt(toPath(free), grab), target, 1e-8);
            validate(free.contours[0]);

            const std::array pin{PathLocation{0, grab.segment, std::fmod(grab.u + 0.5, 1)}};
            const Path pinned = toPath(dragged(splines, grab, target, {}, pin));
            COMPARE_NEAR(pointAt(pinned, grab), target, 1e-7);
            COMPARE_NEAR(pointAt(pinned, pin[0]), pointAt(before, pin[0]), 1e-7);
        }
    }
};

TAWAMI_SUITE(DragTest)

} // namespace tawami::test

#include "drag_test.moc"
