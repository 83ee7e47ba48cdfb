#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/primitives.h"
#include "core/operations/sources/tracing.h"
#include "core/raster/drawing.h"
#include "core/raster/fill.h"
#include "core/trace/colour_trace.h"
#include "core/trace/detail/edge_check.h"
#include "core/trace/outline_trace.h"
#include "tests/support/bitmaps.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class TraceCheckTest : public QObject {
    Q_OBJECT

    using Cause = TraceDoubt::Cause;
    static constexpr Rect kFirst{{20.3, 20.3}, {28.3, 80.3}};
    static constexpr Rect kSecond{{60.3, 20.3}, {66.3, 80.3}};
    static constexpr Rect kThird{{100.3, 20.3}, {106.3, 80.3}};

    /// A black bar, and two more.
    static Bitmap bars(std::uint32_t ground, std::uint32_t second, std::uint32_t third) {
        return painted(130, 100, [=](Vec2 point) {
            return kFirst.contains(point)    ? kBlackPixel
                   : kSecond.contains(point) ? second
                   : kThird.contains(point)  ? third
                                             : ground;
        });
    }

    static bool isInk(const Trace& result, Vec2 point) {
        return contains(std::get<Path>(result.shape), point, FillRule::NonZero);
    }

private slots:
    void theQuickDrawingIsTheExactOneButForItsEdge() {
        const Path ring{
            {ellipse({{-8, 5.2}, {70.1, 55}}), reversed(ellipse({{20, 20}, {40.7, 41}}))}};
        Mask exact(64, 64);
        Mask quick = exact;
        fillPath(exact, ring, FillRule::NonZero);
        drawFill(quick, ring, 1);
        int differing = 0;
        forEachPixel(exact, [&](Pixel at) { differing += int{exact[at] != quick[at]}; });
        QCOMPARE_LT(differing, 30);
    }

    void whatEitherSideLacksIsFound() {
        const GreyImage image = greysOf(bars(kWhitePixel, kBlackPixel, kWhitePixel));
        Mask drawing(image.width(), image.height());
        drawFill(drawing, {{rectangle(kFirst), rectangle(kThird)}}, 1);
        const TraceCheck check = trace_detail::EdgeCheck({&image}, {40, 0.5, 1.5}).of(drawing, 3);
        COMPARE_NEAR(check.explainedShare, 0.5, 0.05);
        QCOMPARE(check.doubts.size(), 2U);
        QVERIFY(check.doubts[0].cause == Cause::Lost &&
                check.doubts[0].box.contains(kSecond.centre()));
        QVERIFY(check.doubts[1].cause == Cause::Invented &&
                check.doubts[1].box.contains(kThird.centre()));
    }

    void aRightTraceHasNoDoubtsAndADroppedSpeckIsOne() {
        GreyImage image = greysOf(bars(kWhitePixel, kBlackPixel, kBlackPixel));
        QVERIFY(trace(image).check.doubts.empty());
        QCOMPARE(trace(image).check.explainedShare, 1);
        QVERIFY(trace(image, {.dropped = {kSecond.centre()}}).check.doubts.empty());
        for (const Pixel at : {Pixel{44, 50}, {45, 50}, {44, 51}, {45, 51}})
            image[at] = 0;
        const Trace result = trace(image);
        QCOMPARE(result.contours.size(), 3U);
        QVERIFY(traceNotices(result).at(0).starts_with("a speck was left out, at 45, 51"));
    }

    void aPalePenBesideADarkOneIsKept() {
        const GreyImage image =
            greysOf(photographed(bars(0xffeeeeeeU, kBlackPixel, 0xff9c9c9cU), 2, 0.85));
        QVERIFY(isInk(trace(image), kThird.centre()));
    }

    void lightAndDarkMarksOnAMiddleGroundBothCount() {
        const Bitmap image = photographed(bars(0xff6090c8U, kWhitePixel, 0xfff5dc70U), 2, 0.8);
        const GreyImage greys = greysOf(image);
        for (const Trace& result :
             std::array<Trace, 2>{trace(greys), traceOutline({&greys, &image})}) {
            QCOMPARE(result.contours.size(), 3U);
            QVERIFY(isInk(result, kFirst.centre()) && isInk(result, kSecond.centre()) &&
                    isInk(result, kThird.centre()));
        }
    }

    void aSoftShadowIsLeftOutAndNamed() {
        const ColourTrace result = traceColours(painted(140, 140, [](Vec2 point) {
            return distance(point, {64, 64}) < 40
                       ? kRedPixel
                       : mixed(kWhitePixel, kBlackPixel,
                               0.28 * std::erfc((distance(point, {69, 70}) - 40) / 5));
        }));
        QCOMPARE(result.shapes.size(), 2U);
        QCOMPARE_LT(distance(bounds(result.shapes[1].outline).max, {104, 104}), 0.5);
        QVERIFY(result.check.doubts.size() == 1 && result.check.doubts[0].cause == Cause::Shadow);
    }

    void aPhotographDoesNotSimplifyThePrintBesideIt() {
        Random random;
        const ColourTrace result = traceColours(painted(
            220, 120,
            [&](Vec2 point) {
                if (Rect{{10, 10}, {110, 110}}.contains(point))
                    return mixed(
                        0xff30a030U,
                        0xff000000U | static_cast<std::uint32_t>(random.integer(0, 0xffffff)), 0.6);
                const bool isDash = point.x > 130 && point.x < 200 && std::fmod(point.x, 10) < 2 &&
                                    std::abs(point.y - 60) < 3;
                return isDash ? kBlackPixel : kWhitePixel;
            },
            1));
        QVERIFY(result.survey.kind != ImageKind::Photograph);
        COMPARE_NEAR(result.survey.texturedShare, 0.36, 0.05);
        QCOMPARE(std::ranges::count_if(
                     result.shapes,
                     [](const ColourShape& shape) { return bounds(shape.outline).min.x > 120; }),
                 7);
    }
};

TAWAMI_SUITE(TraceCheckTest)

} // namespace tawami::test

#include "trace_check_test.moc"
