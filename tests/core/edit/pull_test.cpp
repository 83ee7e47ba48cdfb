#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/edit/pull.h"
#include "core/geometry/measure.h"
#include "core/geometry/primitives.h"
#include "core/model/document.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class PullTest : public QObject {
    Q_OBJECT

    static DragOptions pull(double reach) { return {.mode = DragMode::Pull, .reach = reach}; }

    static PathLocation nearest(const Path& path, Vec2 point) {
        return required(closestPointWithin(path, point)).location;
    }

    /// Of radius 100 about the origin, with nodes at uneven angles.
    static Path circle(int count, Random& random) {
        const double step = 2 * std::numbers::pi / count;
        std::vector<double> angles{random.number(0, step)};
        for (int i = 1; i < count; ++i)
            angles.push_back(angles.front() + step * (i + random.number(-0.15, 0.15)));
        Contour contour{.closed = true};
        for (int i = 0; i < count; ++i) {
            const Vec2 from = 100 * unitVector(angles[i]);
            const Vec2 to = 100 * unitVector(angles[(i + 1) % count]);
            const double arm = 4 * std::tan(angleBetween(from, to) / 4) / 3;
            contour.append(
                {from, from + arm * Vec2{-from.y, from.x}, to - arm * Vec2{-to.y, to.x}, to});
        }
        return {{contour}};
    }

    /// Lines and curves of every kind, with corners and smooth joins, timed from 0 on.
    static Path anyPath(Random& random, bool closed) {
        Contour contour;
        for (int i = random.integer(1, 6); i > 0; --i) {
            const Bezier curve =
                random.curve(random.integer(1, 5), static_cast<Weights>(random.integer(0, 2)));
            contour.append(
                contour.segments.empty()
                    ? curve
                    : transformed(curve, Affine::translation(contour.segments.back().curve.end() -
                                                             curve.start())));
            if (contour.segments.size() > 1)
                contour.segments.back().curve.setStart(
                    contour.segments[contour.segments.size() - 2].curve.end());
        }
        if (closed)
            contour.close();
        for (std::size_t node = 0; node < contour.nodeCount(); ++node) {
            if (random.integer(0, 1) == 0 && contour.segments.size() > 2)
                makeSmooth(contour, node);
        }
        double time = 0;
        for (Segment& segment : contour.segments)
            segment.times = TimeSpan{std::exchange(time, time + 1), time};
        return {{contour}};
    }

    static PathLocation anyPlace(const Path& path, Random& random) {
        return {
            0,
            static_cast<std::size_t>(random.integer(0, static_cast<int>(segmentCount(path)) - 1)),
            random.number()};
    }

    /// Times survive a pull, so they name the same point before and after it.
    static Vec2 pointAtTime(const Path& path, double time) {
        for (const Segment& segment : path.contours[0].segments) {
            if (const TimeSpan span = required(segment.times); time <= span.end)
                return pointAt(segment.curve, (time - span.start) / (span.end - span.start));
        }
        throw std::logic_error("the stroke ends early");
    }

    static double timeOf(const PathLocation& place) { return place.segment + place.u; }

private slots:
    void everyPointMovesWithTheHandAndNoFarther() {
        Random random;
        for (int trial = 0; trial < 300; ++trial) {
            const Path path = anyPath(random, trial % 2 == 0);
            const PathLocation grab = anyPlace(path, random);
            const std::vector pins(trial % 3 == 0 ? 1 : 0, anyPlace(path, random));
            const Vec2 move = 12 * unitVector(random.number(0, 7));
            const Path after =
                dragged(path, grab, pointAt(path, grab) + move, pull(random.number(20, 400)), pins);
            COMPARE_NEAR(pointAtTime(after, timeOf(grab)), pointAt(path, grab) + move, 1e-6);
            for (const PathLocation& pin : pins)
                COMPARE_NEAR(pointAtTime(after, timeOf(pin)), pointAt(path, pin), 1e-6);
            for (double time = 0; time < segmentCount(path); time += 0.02) {
                const Vec2 moved = pointAtTime(after, time) - pointAtTime(path, time);
                COMPARE_NEAR(cross(moved, move), 0, 1e-6);
                COMPARE_NEAR(dot(moved, move) / squaredLength(move), 0.5, 0.55);
            }
        }
    }

    void cornersStayCornersAndNoKinkIsAdded() {
        Random random(2);
        for (int trial = 0; trial < 300; ++trial) {
            const Path path = anyPath(random, trial % 2 == 0);
            const PathLocation grab = anyPlace(path, random);
            const Contour after =
                dragged(path, grab, pointAt(path, grab) + 5 * unitVector(trial), pull(60))
                    .contours[0];
            for (std::size_t node = 0; node < after.segments.size(); ++node) {
                const double time = required(after.segments[node].times).start;
                const double before = time == std::floor(time)
                                          ? turnAt(path.contours[0], static_cast<std::size_t>(time))
                                          : 0;
                COMPARE_NEAR(turnAt(after, node), before, before < 1e-6 ? 1e-4 : 0.3);
                if (const auto previous = after.segmentBefore(node))
                    QCOMPARE(after.segments[*previous].curve.end(), after.node(node));
            }
        }
    }

    void theNodesOfACircleDoNotMatter() {
        Random random(3);
        for (int trial = 0; trial < 30; ++trial) {
            const Vec2 move = trial % 2 == 0 ? Vec2{0, -30} : 30 * unitVector(random.number(0, 7));
            const double reach = random.number(60, 500);
            std::vector<Path> results;
            for (const int count : {4, 7, 48}) {
                const Path path = circle(count, random);
                const PathLocation grab = nearest(path, {0, -100});
                results.push_back(dragged(path, grab, pointAt(path, grab) + move, pull(reach)));
                QCOMPARE_LE(pathDistance(results.back(), results.front()), 0.05 * 30);
                if (move.x == 0)
                    QCOMPARE_LE(pathDistance(results.back(),
                                             transformed(results.back(), Affine::scaling(-1, 1))),
                                0.05 * 30);
            }
        }
    }

    void aRectanglesEdgeBulgesBetweenItsCorners() {
        const Path box{{rectangle({{0, 0}, {200, 100}})}};
        const PathLocation grab = nearest(box, {100, 0});
        const Path after = dragged(box, grab, {100, -30}, pull(usualReach(box, grab, 1)));
        const std::vector<Segment>& segments = after.contours[0].segments;
        QCOMPARE(segments.size(), 5U);
        COMPARE_NEAR(pointAt(segments[0].curve, 0.5), (Vec2{50, -15}), 1e-9);
        QVERIFY(std::ranges::equal(std::span(segments).subspan(2),
                                   std::span(box.contours[0].segments).subspan(1)));
    }

    void segmentsBeyondTheReachKeepEveryBit() {
        Random random(4);
        const Path path = circle(48, random);
        const Path after = dragged(path, nearest(path, {100, 0}), {130, 10}, pull(50));
        for (const Segment& segment : path.contours[0].segments) {
            if (std::max(segment.curve.start().x, segment.curve.end().x) < 100 * std::cos(0.5))
                QCOMPARE(std::ranges::count(after.contours[0].segments, segment), 1);
        }
    }

    void theLongestReachMovesTheWholeShape() {
        Random random(5);
        const Path path = circle(7, random);
        const Path after =
            dragged(path, {0, 2, 0.3}, pointAt(path, {0, 2, 0.3}) + Vec2{9, 4}, pull(1e4));
        QCOMPARE(segmentCount(after), 7U);
        QCOMPARE_LE(pathDistance(after, transformed(path, Affine::translation({9, 4}))), 1e-6);
    }

    void pullsAtOnePlaceDoNotPileUpNodes() {
        Random random(6);
        for (const int count : {4, 7}) {
            Path path = circle(count, random);
            Vec2 at{0, -100};
            for (int i = 0; i < 50; ++i) {
                const PathLocation grab = nearest(path, at);
                at = Vec2{0, -100} + 12 * unitVector(random.number(0, 7));
                path = dragged(path, grab, at, pull(usualReach(path, grab, 1)));
            }
            QCOMPARE_LE(segmentCount(path), count + 6U);
        }
    }

    void theResultIsLinearInTheMove() {
        Random random(7);
        for (int trial = 0; trial < 50; ++trial) {
            const Path path = anyPath(random, trial % 2 == 0);
            const PathLocation grab = anyPlace(path, random);
            const auto by = [&](double x) {
                return dragged(path, grab, pointAt(path, grab) + Vec2{x, x}, pull(80));
            };
            QVERIFY(by(0) == path);
            const Path half = by(20);
            const Path whole = by(40);
            for (double time = 0; time < segmentCount(path); time += 0.1)
                COMPARE_NEAR(pointAtTime(half, time),
                             lerp(pointAtTime(path, time), pointAtTime(whole, time), 0.5), 0.05);
        }
    }

    void withoutSmoothnessAPullMakesAPoint() {
        const Path line = pathOf({{{0, 0}, {400, 0}}});
        const Path after = dragged(line, {0, 0, 0.5}, {200, 50}, {DragMode::Pull, false, 100});
        const PathLocation tip = nearest(after, {200, 60});
        COMPARE_NEAR(turnAt(after.contours[0], tip.segment + std::lround(tip.u)),
                     std::numbers::pi / 2, 0.1);
    }

    void splinesFollowWithTheirSmoothness() {
        Random random(8);
        for (int trial = 0; trial < 100; ++trial) {
            const SplinePath splines{{random.spline(1 + trial % 5, trial % 2 == 0)}};
            const BSpline& before = splines.contours[0];
            const PathLocation grab = anyPlace(toPath(splines), random);
            const std::vector pins(trial % 3 == 0 ? 1 : 0, anyPlace(toPath(splines), random));
            const Vec2 move = 12 * unitVector(trial);
            const BSpline after = dragged(splines, grab, pointAt(toPath(splines), grab) + move,
                                          pull(random.number(20, 100)), pins)
                                      .contours[0];
            const auto moveAt = [&](double t) { return pointAt(after, t) - pointAt(before, t); };
            COMPARE_NEAR(moveAt(parameterAt(before, grab.segment, grab.u)), move, 1e-6);
            for (const PathLocation& pin : pins)
                COMPARE_NEAR(moveAt(parameterAt(before, pin.segment, pin.u)), Vec2{}, 1e-6);
            for (double t = before.firstParameter(); t < before.lastParameter(); t += 0.02)
                COMPARE_NEAR(dot(moveAt(t), move) / squaredLength(move), 0.5, 0.55);
        }
    }

    void pinsKeepTheirPlacesWhenNodesAreAdded() {
        const Item item(
            1, {.shape = pathOf({{{0, 0}, {400, 0}}}), .pins = {{0, 0, 0.5}, {0, 0, 0.9}}});
        const Object after = dragged(item, {0, 0, 0.4}, {160, 30}, pull(100));
        COMPARE_NEAR(pointAt(outlineOf(after.shape), after.pins.at(0)), (Vec2{200, 0}), 1e-6);
        COMPARE_NEAR(pointAt(outlineOf(after.shape), after.pins.at(1)), (Vec2{360, 0}), 1e-6);
        QVERIFY(dragged(item, {0, 0, 0.5}, {200, 30}, pull(100)).shape == item->shape);
    }

    void theReachedPartIsAsLongAsTheReach() {
        Random random(9);
        const Path path = circle(4, random);
        for (const double reach : {30.0, 200.0, 300.0})
            COMPARE_NEAR(arcLength(required(reachedPart(path, {0, 3, 0.9}, reach, {}))), 2 * reach,
                         0.1);
    }

    void aLineThatIsGrabbedInItsMiddleCanBend() {
        const Path box{{rectangle({{0, 0}, {200, 100}})}};
        const Path after = dragged(box, {0, 0, 0.4}, {80, -30}, {.bendsLines = true});
        COMPARE_NEAR(pointAt(after, {0, 0, 0.4}), (Vec2{80, -30}), 1e-9);
        for (std::size_t node = 0; node < 4; ++node)
            QCOMPARE(after.contours[0].node(node), box.contours[0].node(node));
        COMPARE_NEAR(nearestControl(box, {0, 0, 0.4}), (Vec2{200.0 / 3, 0}), 1e-9);
    }
};

TAWAMI_SUITE(PullTest)

} // namespace tawami::test

#include "pull_test.moc"
