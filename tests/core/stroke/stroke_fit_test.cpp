#include "core/geometry/crossings.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"
#include "core/numeric/statistics.h"
#include "core/operations/sources/replay.h"
#include "core/operations/sources/strokes.h"
#include "tests/support/geometry.h"
#include "tests/support/handwriting.h"
#include "tests/support/suite.h"

namespace tawami::test {

class StrokeFitTest : public QObject {
    Q_OBJECT

    static PenStroke strokeThrough(const std::vector<Vec2>& points) {
        PenStroke stroke{.hasTimes = true};
        for (const Vec2 point : points)
            stroke.samples.push_back({point, 0.01 * std::ssize(stroke.samples)});
        return stroke;
    }

    static Vec2 pointAtTime(const Contour& contour, double time) {
        return pointAt({{contour}}, locationAtTime(contour, time));
    }

    static void checkFit(const PenStroke& stroke, const StrokeOptions& options) {
        const Contour contour = fitStroke(stroke, options);
        std::vector<Vec2> points{stroke.samples.front().point};
        for (const PenSample& sample : stroke.samples) {
            points.push_back(sample.point);
            QCOMPARE_LE(distanceTo({{contour}}, sample.point), options.tolerance);
            if (isTimed(options.method))
                COMPARE_NEAR(pointAtTime(contour, sample.time), sample.point, options.tolerance);
        }
        QCOMPARE(hasTimes(contour), isTimed(options.method));
        QCOMPARE_LE(pathDistance({{contour}}, {{polyline(points)}}), 1.5 * options.tolerance);
    }

private slots:
    void aVaryingOutlineKeepsToItsTolerance() {
        const Path line = pathOf({{{0, 0}, {120, -80}, {160, 140}, {300, 0}}});
        const WidthProfile profile{{0, 0.2}, {0.4, 1}, {1, 0.5}};
        const Path fine = inkOutline(line, 30, profile, 0.2);
        const Path coarse = inkOutline(line, 30, profile, 2);
        QCOMPARE_LE(pathDistance(fine, inkPolygons(line, 30, profile)), 0.2);
        QCOMPARE_LE(pathDistance(coarse, inkPolygons(line, 30, profile)), 2);
        QCOMPARE_LT(segmentCount(coarse), segmentCount(fine));
    }

    void everyMethodKeepsEveryTolerance() {
        for (unsigned i = 0; i < 24; ++i)
            checkFit(handwriting(150, i),
                     {static_cast<StrokeMethod>(i % 4), std::array{0.7, 2.0, 8.0}[i / 8]});
    }

    void handwritingComesOutSmoothAndShort() {
        const Contour contour = fitStroke(handwriting(400), {});
        QCOMPARE_LE(contour.segments.size(), 16);
        QCOMPARE_LE(sharpestTurn(contour), 1e-6);
    }

    void awkwardStrokesGiveSensibleCurves() {
        const std::vector<std::vector<Vec2>> cases{
            {{5, 5}},
            {{5, 5}, {5, 5}, {5, 5}, {5, 5}},
            {{0, 0}, {30, 40}},
            {{15, 20}, {25, 50}, {50, 75}, {70, 50}, {72, 40}, {70, 50}, {80, 80}, {95, 90}},
            {{708, 389.5}, {728, 386},     {751, 380.5}, {780, 373.5},   {805.5, 367},
             {826.5, 362}, {847.5, 357.5}, {862.5, 355}, {874, 353.5},   {879.5, 352.5},
             {882, 352.5}, {875.5, 354},   {857.5, 360}, {837, 366.5},   {810, 374},
             {788.5, 381}, {766.5, 387.5}, {746, 393.5}, {726.5, 398.5}, {709, 404.5}},
            {{10, 2}, {20, 0}, {0, 0}},
            {{1, 0.7}, {4.1, 2}, {4.4, 2.1}, {0, 0}, {1, 0.7}},
            {{0, 0}, {0, 0}, {0, 0}, {10, 4}, {20, 6}, {20, 6}, {20, 6}, {30, 4}}};
        for (const std::vector<Vec2>& points : cases) {
            for (int i = 0; i < 16; ++i)
                checkFit(strokeThrough(points),
                         {static_cast<StrokeMethod>(i % 4), std::exp2(1 + (i >> 2))});
            const Contour smoothed = fitStroke(strokeThrough(points), {StrokeMethod::Hermite});
            for (const Vec2 point : points)
                QCOMPARE_LE(distanceTo({{smoothed}}, point), 4);
        }
    }

    void aCornerAndAPauseAreKept() {
        PenStroke stroke{.hasTimes = true};
        for (int i = 0; i <= 80; ++i)
            stroke.samples.push_back({i <= 40 ? Vec2{3.0 * i, 0} : Vec2{120, 3.0 * (i - 40)},
                                      0.01 * i + (i > 40 ? 1 : 0)});
        for (const StrokeMethod method :
             {StrokeMethod::Timed, StrokeMethod::Cubic, StrokeMethod::Hermite}) {
            const Contour contour = fitStroke(stroke, {method, 1});
            QCOMPARE_LE(distanceTo({{contour}}, {120, 0}), 1);
            QCOMPARE_GE(sharpestTurn(contour), 1);
        }
        COMPARE_NEAR(pointAtTime(fitStroke(stroke, {.tolerance = 1}), 0.9), (Vec2{120, 1.5}), 2);
    }

    void disorderlyStampsArePutInOrder() {
        PenStroke stroke = strokeThrough(
            {{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}, {50, 0}, {50.1, 0}, {70, 0}});
        const std::array stamps{0.0, 0.0, 2.0, 900.0, 4.0, 5.0, 5.0, 1.0};
        for (std::size_t i = 0; i < stamps.size(); ++i)
            stroke.samples[i].time = stamps[i];
        const std::vector<double> times = orderedTimes(stroke, 1);
        QVERIFY(std::ranges::adjacent_find(times, std::greater_equal()) == times.end());
        for (int i = 0; i < 7; ++i)
            COMPARE_NEAR(times[i], std::min(i, 5), 1e-6);
        QCOMPARE_LE(required(measureStroke(stroke, {{fitStroke(stroke, {})}}, 2).timedError), 2);
    }

    void theAicFindsFewKnotsInThePapersExample() {
        constexpr int kSeeds = 200;
        std::vector<double> knots;
        double error = 0;
        for (unsigned seed = 0; seed < kSeeds; ++seed) {
            const Contour contour =
                fitHermite(ichidaSamples(seed), false, {StopCriterion::Aic, 0, false});
            knots.push_back(static_cast<double>(contour.nodeCount()));
            QCOMPARE_LE(sharpestTurn(contour), 1e-6);
            for (int j = 1; j <= 50; ++j)
                error += distanceTo({{contour}}, ichidaCurve(0.02 * j)) / (50 * kSeeds);
        }
        qInfo("3 knots in %td of %d runs, median %g; mean distance from the noiseless curve %.4f",
              std::ranges::count(knots, 3), kSeeds, quantile(knots, 0.5), error);
        QCOMPARE_LE(quantile(knots, 0.5), 10);
        QCOMPARE_LE(error, 0.6 * std::sqrt(0.001));
    }

    void theTrendTestSmoothsANoisyRing() {
        Random random;
        std::vector<Vec2> points(300);
        for (int i = 0; i < 300; ++i)
            points[i] = (100 + random.normal(0.5)) * unitVector(radiansFromDegrees(1.2 * i));
        const Contour ring = fitHermite(points, true);
        QVERIFY(ring.closed);
        QCOMPARE_LE(ring.segments.size(), 30);
        QCOMPARE_LE(pathDistance({{ring}}, {{ellipse({{-100, -100}, {100, 100}})}}), 1);
    }

    void pressureGivesOneOutlineOfVaryingWidth() {
        const Path line = pathOf({{{0, 0}, {100, 0}}, {{100, 0}, {100, 100}}});
        const Path ink = inkOutline(line, 20, {{0, 0.2}, {1, 1}});
        QCOMPARE(ink.contours.size(), 1);
        QCOMPARE_LE(segmentCount(ink), 14);
        for (const auto& [point, isInked] : {std::pair{Vec2{25, 2.3}, true},
                                             {{25, 3.7}, false},
                                             {{107.3, 50}, true},
                                             {{108.7, 50}, false},
                                             {{97, 3}, true},
                                             {{103.5, -3.5}, true},
                                             {{100, 109}, true}})
            QCOMPARE(contains(ink, point, FillRule::NonZero), isInked);
        QCOMPARE_LE(pathDistance(inkOutline(pathOf({{{0, 0}, {0, 0}}}), 20, {{0, 1}}),
                                 {{ellipse({{-10, -10}, {10, 10}})}}),
                    0.6);
    }

    void aReplayFollowsThePenAndSurvivesADrag() {
        std::vector<InkStroke> strokes{{handwriting(100)}, {handwriting(100, 2)}};
        const double firstEnd = strokes[0].pen.samples.back().time;
        for (PenSample& sample : strokes[1].pen.samples)
            sample.time += 500;
        Document document = strokesDocument(strokes, {});
        const Replay replay(document);
        COMPARE_NEAR(replay.duration(), firstEnd + 1 + strokes[1].pen.samples.back().time - 500,
                     1e-9);
        QCOMPARE(replay.at(firstEnd + 0.5).items().size(), 1);
        const PenSample middle = strokes[0].pen.samples[50];
        COMPARE_NEAR(
            replay.at(middle.time).items()[0].outline().contours[0].segments.back().curve.end(),
            middle.point, 2.1);

        const PathLocation grab = locationAtTime(document.at(1).outline().contours[0], middle.time);
        document.replace(1, dragged(document.at(1), grab, {0, 0}, {}));
        COMPARE_NEAR(pointAtTime(document.at(1).outline().contours[0], middle.time), Vec2{}, 1e-6);
    }

    void aLineTooFineToSeeHasAFewSegments() {
        const Path line = pathOf({{{0, 0}, {4e5, 3e5}, {6e5, -3e5}, {1e6, 0}}});
        QCOMPARE_LT(segmentCount(inkOutline(line, 1e-5, {{0, 0.5}, {1, 1}})), 100U);
    }
};

TAWAMI_SUITE(StrokeFitTest)

} // namespace tawami::test

#include "stroke_fit_test.moc"
