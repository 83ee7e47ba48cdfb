#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/region/shapes.h"
#include "tests/support/coasts.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class ShapesTest : public QObject {
    Q_OBJECT

    /// Random points are in the result just where `distance(point)` says, but for the tolerance.
    static void compareByBruteForce(const Path& result, const Rect& area, double limit,
                                    const std::function<double(Vec2)>& distanceOf) {
        Random random;
        for (int i = 0; i < 400; ++i) {
            const Vec2 point = area.at(random.point(1));
            if (const double distance = distanceOf(point); std::abs(distance - limit) > 0.1)
                QCOMPARE(contains(result, point, FillRule::NonZero), distance < limit);
        }
        forEachSegment(result, [&](const Bezier& curve, std::size_t, std::size_t) {
            COMPARE_NEAR(distanceOf(pointAt(curve, 0.5)), limit, 0.1);
        });
    }

    static double gapTo(const Path& path, Vec2 point) {
        return closestPointWithin(path, point).value_or(PathPoint{}).distance;
    }

private slots:
    void aJaggedOffsetKeepsItsDistance() {
        Path curved{{jaggedCoast(120, 3)}};
        for (Segment& segment : curved.contours[0].segments) {
            const Bezier line = segment.curve;
            segment.curve = {line.start(), lerp(line.start(), line.end(), 0.4) + Vec2{2, -1},
                             line.end()};
        }
        const Path lake = transformed(Path{{reversed(jaggedCoast(150, 2))}}, Affine::scaling(0.4));
        for (const Path& given : {Path{{jaggedCoast(600, 1), lake.contours[0]}}, curved}) {
            const Path coast =
                combineShapes(std::array{FilledPath{given}}, BooleanOperation::Union);
            for (const double by : {0.5, 20.0, 200.0, -3.0, -60.0})
                compareByBruteForce(offsetShape({coast}, {by}),
                                    bounds(coast).inflated(std::abs(by) + 9), by, [&](Vec2 point) {
                                        return (contains(coast, point, FillRule::NonZero) ? -1
                                                                                          : 1) *
                                               gapTo(coast, point);
                                    });
        }
    }

    void aHairlineCrackLeavesNothingInside() {
        const Path halves{{rectangle({{0, 0}, {100, 100}}), rectangle({{100.002, 0}, {200, 100}})}};
        QCOMPARE(offsetShape({halves}, {10}).contours.size(), 1U);
    }

    void aWidePenOnAJaggedLineCoversWhatIsNear() {
        for (const bool isClosed : {false, true}) {
            Path line{{jaggedCoast(900, 4)}};
            line.contours[0].closed = isClosed;
            line.contours[0].segments.resize(isClosed ? 900 : 500);
            compareByBruteForce(strokeOutline(line, {.width = 120}), bounds(line).inflated(70), 60,
                                [&](Vec2 point) { return gapTo(line, point); });
        }
    }

    void aFinerToleranceIsKept() {
        const Path oval{{ellipse({{0, 0}, {400, 150}})}};
        for (const Vec2 point : flattened(
                 offsetShape({oval}, {.distance = 30, .tolerance = 0.002}).contours.at(0), 0.01))
            COMPARE_NEAR(gapTo(oval, point), 30.0, 0.002);
    }

    void degenerateInputGivesWhatTheHeaderSays() {
        const Path square{{rectangle({{0, 0}, {10, 10}}), Contour{}}};
        QVERIFY(combineShapes({}, BooleanOperation::Intersect).contours.empty());
        QVERIFY(offsetShape({}, {5}).contours.empty() &&
                offsetShape({square}, {-6}).contours.empty());
        QVERIFY(strokeOutline(square, {.width = 0}).contours.empty() &&
                strokeOutline({}, {}).contours.empty());
        QCOMPARE(segmentCount(roundCorners(roundCorners(square, 2), 0)), 4U);
        COMPARE_NEAR(signedArea(flattened(roundCorners(square, 99).contours.at(0), 1e-4)),
                     25 * std::numbers::pi, 0.01);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, offsetShape({square}, {kInfinity}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, strokeOutline(square, {.tolerance = 0}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 roundCorners({{rectangle({{0, 0}, {kInfinity, 1}})}}, 1));
    }
};

TAWAMI_SUITE(ShapesTest)

} // namespace tawami::test

#include "shapes_test.moc"
