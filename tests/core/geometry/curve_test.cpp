#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/crossings.h"
#include "core/geometry/cubics.h"
#include "core/geometry/intersections.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class CurveTest : public QObject {
    Q_OBJECT

    static std::vector<Bezier> curvesOfEveryKind() {
        Random random;
        std::vector<Bezier> curves(108);
        for (int i = 0; i < 108; ++i)
            curves[i] = random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3));
        return curves;
    }

private slots:
    void aZeroWeightMakesAHalfCircle() {
        const Bezier half = Bezier::conic({10, 0}, {0, 10}, {-10, 0}, 0);
        for (int i = 0; i <= 10; ++i)
            COMPARE_NEAR(length(pointAt(half, i / 10.0)), 10, 1e-12);
        COMPARE_NEAR(bounds(half).max, (Vec2{10, 10}), 1e-12);
        COMPARE_NEAR(startTangent(half), (Vec2{0, 1}), 1e-12);
    }

    void curvesThatReachInfinityAreRecognised() {
        QVERIFY(isBounded(Bezier::conic({0, 0}, {1, 1}, {2, 0}, -0.99)));
        QVERIFY(!isBounded(Bezier::conic({0, 0}, {1, 1}, {2, 0}, -1)));
        QVERIFY(!isBounded(Bezier::conic({0, 0}, {1, 1}, {2, 0}, -3)));
    }

    void splittingRaisingAndMappingKeepEveryPoint() {
        const Affine map = Affine::rotation(1) * Affine::shear(0.3, 0).about({5, 7});
        for (const Bezier& curve : curvesOfEveryKind()) {
            const Vec2 point = pointAt(curve, 0.3);
            COMPARE_NEAR(pointAt(split(curve, 0.6).first, 0.5), point, 1e-9);
            COMPARE_NEAR(pointAt(split(curve, 0.125).second, 0.2), point, 1e-9);
            COMPARE_NEAR(pointAt(portion(curve, 0.2, 0.6), 0.25), point, 1e-9);
            COMPARE_NEAR(pointAt(elevated(curve, 12), 0.3), point, 1e-9);
            COMPARE_NEAR(pointAt(reversed(curve), 0.7), point, 1e-9);
            COMPARE_NEAR(pointAt(transformed(curve, map), 0.3), map.map(point), 1e-9);
            COMPARE_NEAR(derivativeAt(curve, 0.3),
                         (pointAt(curve, 0.3 + 1e-6) - pointAt(curve, 0.3 - 1e-6)) / 2e-6, 1e-4);
        }
    }

    void boundsAreTight() {
        for (const Bezier& curve : curvesOfEveryKind()) {
            Rect sampled;
            for (int i = 0; i <= 4000; ++i)
                sampled.include(pointAt(curve, i / 4000.0));
            QVERIFY(bounds(curve).inflated(1e-9).contains(sampled));
            QVERIFY(sampled.inflated(0.01).contains(bounds(curve)));
        }
    }

    void cubicsStayWithinEveryTolerance() {
        for (const double tolerance : {1.0, 0.1, 0.001}) {
            for (const Bezier& curve : curvesOfEveryKind()) {
                Contour cubics;
                for (const Bezier& cubic : toCubics(curve, tolerance)) {
                    QVERIFY(cubic.degree() <= 3 && !cubic.isRational());
                    cubics.append(cubic);
                }
                QCOMPARE_LE(pathDistance({{cubics}}, pathOf({curve})), tolerance);
            }
        }
    }

    void ellipsesAreExactAndRecognised() {
        for (const Segment& quarter : ellipse({{-30, -10}, {30, 10}}).segments) {
            const Vec2 p = pointAt(quarter.curve, 0.37);
            COMPARE_NEAR(length({p.x / 30, p.y / 10}), 1, 1e-14);
            const PrincipalAxes axes =
                principalAxes(required(toEllipticalArc(quarter.curve)).frame);
            COMPARE_NEAR((Vec2{axes.major, axes.minor}), (Vec2{30, 10}), 1e-9);
        }
    }

    void fillRulesDecideWhatIsAHole() {
        const Path ring{{ellipse({{-10, -10}, {10, 10}}), ellipse({{-5, -5}, {5, 5}})}};
        QVERIFY(contains(ring, {7, 0}, FillRule::EvenOdd));
        QVERIFY(!contains(ring, {0, 0}, FillRule::EvenOdd));
        QVERIFY(contains(ring, {0, 0}, FillRule::NonZero));
        QVERIFY(!contains(ring, {-11, 10}, FillRule::NonZero));
    }

    void splinesEqualTheirBezierSegments() {
        Random random;
        for (int i = 0; i < 100; ++i) {
            const BSpline spline = random.spline(1 + i % 5, i % 2 == 0);
            validate(spline);
            const Contour contour = toContour(spline);
            QCOMPARE(contour.closed, spline.closed);
            for (std::size_t s = 0; s < contour.segments.size(); ++s) {
                COMPARE_NEAR(pointAt(contour.segments[s].curve, 0.4),
                             pointAt(spline, parameterAt(spline, s, 0.4)), 1e-9);
                QCOMPARE(contour.segments[s].curve.end(), contour.node(contour.nodeAfter(s)));
            }
        }
    }

    void aUniformCubicSplineHasTheTextbookValues() {
        const BSpline spline{3, {0, 1, 2, 3, 4, 5, 6, 7}, {{0, 0}, {6, 12}, {12, 0}, {18, 6}}};
        COMPARE_NEAR(pointAt(spline, 3), (Vec2{6, 8}), 1e-12);
        COMPARE_NEAR(pointAt(spline, 4), (Vec2{12, 3}), 1e-12);
    }

    void aBowTieCrossesInItsMiddle() {
        const std::vector<Vec2> corners{{0, 0}, {8, 8}, {8, 0}, {0, 8}};
        const std::vector<Intersection> found = selfIntersections(Path{{polygon(corners)}}, 0.01);
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].point, (Vec2{4, 4}));
    }

    void polylinesCrossWhereTheirPolygonsDo() {
        Random random;
        std::array<int, 2> outcomes{};
        for (int i = 0; i < 300; ++i) {
            std::vector<std::vector<Vec2>> loops(1 + i % 2, std::vector<Vec2>(3 + i % 3));
            Path polygons;
            for (std::vector<Vec2>& loop : loops) {
                std::ranges::generate(loop, [&] { return random.point(); });
                polygons.contours.push_back(polygon(loop));
            }
            const std::vector<Intersection> all = selfIntersections(polygons, 0.01);
            const std::vector<Intersection> found = selfIntersections(loops);
            QCOMPARE(found.empty(), all.empty());
            ++outcomes[all.empty() ? 0 : 1];
            for (const Intersection& crossing : found)
                QVERIFY(std::ranges::any_of(all, [&](const Intersection& other) {
                    return distance(other.point, crossing.point) < 1e-9;
                }));
        }
        QCOMPARE_GT(std::ranges::min(outcomes), 30);
    }

    void brokenSplinesAreRefused() {
        const std::vector<Vec2> points{{0, 0}, {1, 1}, {2, 0}};
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, validate({2, {0, 0, 0, 1, 1}, points}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, validate({2, {0, 0, 2, 1, 3, 3}, points}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, validate({2, {0, 0, 0, 0, 0, 0}, points}));
    }
};

TAWAMI_SUITE(CurveTest)

} // namespace tawami::test

#include "curve_test.moc"
