#include "core/edit/hatch.h"
#include "core/fit/camber_code.h"
#include "core/fit/fit_track.h"
#include "core/fit/free_knot_spline.h"
#include "core/fit/refit.h"
#include "core/geometry/crossings.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class FittingTest : public QObject {
    Q_OBJECT

    static std::vector<Vec2> pointsAlong(const Contour& contour, int perSegment) {
        std::vector<Vec2> points;
        for (const Segment& segment : contour.segments) {
            for (int i = 0; i < perSegment; ++i)
                points.push_back(pointAt(segment.curve, 1.0 * i / perSegment));
        }
        return points;
    }

private slots:
    void aLoopFarSmallerThanTheToleranceIsFitted() {
        Random random;
        for (int i = 0; i < 60; ++i) {
            std::vector<Vec2> points(2 + i % 4);
            std::ranges::generate(points, [&] { return random.point(1); });
            const Contour result =
                fitCurves(points, true, {static_cast<CurveFamily>(i % 2), 1 + i / 10.0});
            QCOMPARE_LE(distanceTo({{result}}, points[1]), 1 + i / 10.0);
        }
    }

    void everyToleranceHoldsBothWays() {
        Random random;
        for (int i = 0; i < 48; ++i) {
            const bool closed = i % 2 == 0;
            std::vector<Vec2> points = pointsAlong(toContour(random.spline(1 + i % 3, closed)), 25);
            const double tolerance = std::array{0.1, 0.5, 3.0, 40.0}[i / 12];
            for (Vec2& point : points)
                point += random.point(i % 5 == 0 ? 0.6 : 0);
            const Contour result =
                fitCurves(points, closed, {static_cast<CurveFamily>(i / 6 % 2), tolerance});
            QCOMPARE(result.closed, closed);
            QCOMPARE_LE(pathDistance({{result}}, {{closed ? polygon(points) : polyline(points)}}),
                        1.02 * tolerance);
            for (std::size_t s = 0; s < result.segments.size(); ++s)
                QCOMPARE(result.segments[s].curve.end(), result.node(result.nodeAfter(s)));
        }
    }

    void mendingTightensOnePlaceAndLeavesTheRest() {
        Random random;
        std::vector<Sample> samples(900);
        for (int i = 0; i < std::ssize(samples); ++i)
            samples[i].point = Vec2{1.0 * i, 12 * std::sin(i / 9.0)} + random.point(0.1);
        for (const CurveFamily family : {CurveFamily::Cubic, CurveFamily::Conic}) {
            const FitOptions options{family, 2};
            const Track loose(samples, false);
            TrackFit fit(loose, options);
            const Contour before = fit.contour(loose);

            std::vector<Sample> strict = samples;
            const std::span place = std::span(strict).subspan(100, 30);
            for (Sample& sample : place)
                sample.slack = 0.05F;
            const Track tight(strict, false);
            fit.mend(tight, options);
            const Contour after = fit.contour(tight);

            const auto errorOf = [&](const Contour& contour) {
                double worst = 0;
                for (const Sample& sample : place)
                    worst = std::max(worst, distanceTo({{contour}}, sample.point));
                return worst;
            };
            QCOMPARE_GT(errorOf(before), 0.2);
            QCOMPARE_LE(errorOf(after), 0.1);
            const std::size_t half = before.segments.size() / 2;
            QVERIFY(std::ranges::equal(std::span(before.segments).last(half),
                                       std::span(after.segments).last(half)));
        }
    }

    void oneCubicStaysOne() {
        const Path arch = pathOf({{{0, 0}, {30, 90}, {120, 60}, {100, 0}}});
        QCOMPARE(
            fitCurves(pointsAlong(arch.contours[0], 80), false, {.tolerance = 0.1}).segments.size(),
            1);
    }

    void anUnevenPolygonBecomesItsCircle() {
        std::vector<Vec2> points;
        for (const double degrees : {0, 8, 45, 60, 100, 130, 135, 175, 200, 240, 250, 290, 325})
            points.push_back(100 * unitVector(radiansFromDegrees(degrees)));
        const Contour result = refitted(polygon(points), {CurveFamily::Conic, 0.5});
        QCOMPARE_LE(result.segments.size(), 3);
        QCOMPARE_LE(sharpestTurn(result), 2e-3);
        QCOMPARE_LE(pathDistance({{result}}, {{ellipse({{-100, -100}, {100, 100}})}}), 0.6);
    }

    void refittingKeepsCornersAndStraightSides() {
        const Contour square = rectangle({{0, 0}, {100, 60}});
        QCOMPARE_LE(pathDistance({{refitted(square, {CurveFamily::Conic, 0.5})}}, {{square}}),
                    1e-6);
        const Contour chamfered = polygon(std::array<Vec2, 8>{
            {{30, 0}, {270, 0}, {300, 30}, {300, 290}, {270, 320}, {30, 320}, {0, 290}, {0, 30}}});
        QCOMPARE_LE(pathDistance({{refitted(chamfered, {CurveFamily::Conic, 0.5})}}, {{chamfered}}),
                    0.5);
        const Contour rounded = rectangle({{0, 0}, {300, 200}}, {30, 30});
        std::vector<Vec2> points;
        for (const Segment& segment : rounded.segments)
            std::ranges::copy(pointsAlong({{segment}}, segment.curve.degree() == 1 ? 1 : 5),
                              std::back_inserter(points));
        const Contour result = refitted(polygon(points), {CurveFamily::Conic, 0.2});
        QCOMPARE_LE(result.segments.size(), 8);
        QCOMPARE_LE(pathDistance({{result}}, {{rounded}}), 0.3);
    }

    void aWaveGetsANodeAtEachInflection() {
        std::vector<Vec2> points;
        for (const double x : {0.0, 0.5, 1.1, 1.4, 2.0, 2.6, 3.5, 4.0, 4.6, 5.0, 5.7, 6.28})
            points.push_back({50 * x, 40 * std::sin(x)});
        const Contour result = refitted(polyline(points), {CurveFamily::Conic, 1});
        QCOMPARE_LE(result.segments.size(), 3);
        QCOMPARE_LE(sharpestTurn(result), 2e-3);
        for (const Vec2 point : points)
            QCOMPARE_LE(distanceTo({{result}}, point), 1);
    }

    void freeKnotsMeetTheErrorAndGatherAtCorners() {
        const std::vector<std::vector<Vec2>> loops{pointsAlong(rectangle({{0, 0}, {90, 90}}), 90),
                                                   pointsAlong(ellipse({{0, 0}, {80, 50}}), 50),
                                                   {{3, 4}}};
        std::vector<std::size_t> counts;
        for (const KnotSearch search :
             {KnotSearch::Full, KnotSearch::InsertionOnly, KnotSearch::Uniform}) {
            const SplinePath result = fitFreeKnotSplines(loops, 0.005, search);
            double sum = 0;
            counts.push_back(0);
            for (std::size_t i = 0; i < loops.size(); ++i) {
                const BSpline& spline = result.contours[i];
                validate(spline);
                counts.back() += spline.distinctPointCount();
                const auto size = std::ssize(loops[i]);
                const auto first = static_cast<std::ptrdiff_t>(std::ceil(spline.firstParameter()));
                for (auto j = first; j < first + size; ++j)
                    sum += squaredLength(pointAt(spline, static_cast<double>(j)) -
                                         loops[i][(j % size + size) % size]);
            }
            QCOMPARE_LE(sum / (360 + 200 + 1), 0.005);
            if (search == KnotSearch::Full)
                QVERIFY(std::ranges::adjacent_find(result.contours[0].knots) !=
                        result.contours[0].knots.end());
        }
        QCOMPARE_LT(counts[0], std::min(counts[1], counts[2]));
    }

    void theCamberCodeDecodesWithinTwoSteps() {
        Random random;
        for (const double step : {0.02, 0.25, 1.0}) {
            Path path{{rectangle({{0, 0}, {40, 30}}, {9, 9})}};
            path.contours.emplace_back().append(Bezier::conic({50, 0}, {0, 50}, {-50, 0}, 0));
            for (int i = 0; i < 5; ++i) {
                path.contours.push_back(
                    fitCurves(pointsAlong(toContour(random.spline(3, true)), 20), true,
                              {CurveFamily::Conic, 0.3}));
                path.contours.emplace_back().append(random.curve(2, Weights::AnySign));
            }
            const std::vector<std::uint8_t> code = toCamberCode(path, step);
            QCOMPARE_LE(pathDistance(fromCamberCode(code), path), 2 * step);
            QCOMPARE_LE(code.size(), 14 * segmentCount(path));
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                     fromCamberCode(std::span(code).first(code.size() - 1)));
        }
    }

    void hatchingCoversTheAreaAndEndsOnTheOutline() {
        const Path ring{{ellipse({{-50, -50}, {50, 50}}), rectangle({{-20, -20}, {20, 20}})}};
        for (const double degrees : {0, 30, 90}) {
            double total = 0;
            for (const Contour& line :
                 hatched(ring, FillRule::EvenOdd, {0.5, radiansFromDegrees(degrees)}).contours) {
                const Bezier& curve = line.segments.at(0).curve;
                COMPARE_NEAR(distanceTo(ring, curve.start()) + distanceTo(ring, curve.end()), 0,
                             1e-9);
                COMPARE_NEAR(cross(startTangent(curve), unitVector(-radiansFromDegrees(degrees))),
                             0, 1e-9);
                QVERIFY(contains(ring, pointAt(curve, 0.5), FillRule::EvenOdd));
                total += distance(curve.start(), curve.end());
            }
            COMPARE_NEAR(0.5 * total, std::numbers::pi * 2500 - 1600, 5);
        }
        QVERIFY_THROWS_EXCEPTION(std::length_error, hatched(ring, FillRule::EvenOdd, {1e-6}));
    }
};

TAWAMI_SUITE(FittingTest)

} // namespace tawami::test

#include "fitting_test.moc"
