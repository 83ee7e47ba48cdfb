#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/intersections.h"
#include "core/geometry/measure.h"
#include "core/operations/nodes/node_edits.h"
#include "core/operations/shaping/bending.h"
#include "core/operations/structure/grouping.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class BendTest : public QObject {
    Q_OBJECT

    static constexpr double kLimb = 240;

    /// A body with two limbs along x, six pixels apart. The upper one ends at (kLimb, 0).
    static Path fork(double width) {
        const double half = width / 2;
        return {{polygon(std::vector<Vec2>{{-300, -150},
                                           {0, -150},
                                           {0, -half},
                                           {kLimb, -half},
                                           {kLimb, half},
                                           {0, half},
                                           {0, half + 6},
                                           {kLimb, half + 6},
                                           {kLimb, half + 36},
                                           {-300, half + 36}})}};
    }

    static Document drawingOf(std::initializer_list<Object> objects) {
        Document document;
        for (const Object& object : objects)
            document.add(object);
        return document;
    }

    static Document bent(const Document& document, Vec2 grab, Vec2 target, double reach) {
        return FigureBend(document, 1, figureAround(document, 1, allObjects(document)), grab, reach)
            .bentTo(target);
    }

private slots:
    void aLimbTurnsAndKeepsItsWidthAndArea() {
        Random random;
        for (int i = 0; i < 12; ++i) {
            const double width = random.number(12, 40);
            const Affine place =
                Affine::translation(random.point(50)) * Affine::rotation(random.number(0, 6));
            const Path limb = transformed(boxPath({-60, -width / 2}, {kLimb, width / 2}), place);
            const Vec2 grab = place.map({kLimb - 8, 0});
            const Vec2 target = place.map(random.number(0.65, 0.97) * (kLimb - 8) *
                                          unitVector(random.number(-1.3, 1.3)));
            const Document result =
                bent(drawingOf({{limb, Style::ink()}, {disc(grab, 0.5), Style::ink()}}), grab,
                     target, kLimb);
            const Path& outline = result.items()[0].outline();
            COMPARE_NEAR(bounds(result.items()[1].outline()).centre(), target, 0.05);
            COMPARE_NEAR(areaOf(outline) / areaOf(limb), 1.0, 0.04);
            QVERIFY(selfIntersections(outline, 0.01).empty());
            QCOMPARE_LE(segmentCount(outline), 24U);

            // The far side of the limb is as far from each point of the near one as it was.
            const Contour& contour = outline.contours[0];
            std::vector<std::size_t> corners;
            for (std::size_t node = 0; node < contour.nodeCount(); ++node) {
                if (turnAt(contour, node) > kSmoothAngle)
                    corners.push_back(node);
            }
            QCOMPARE(corners.size(), 4U);
            const auto side = [&](std::size_t first) {
                return Path{{{{contour.segments.begin() + corners[first],
                               contour.segments.begin() + corners[first + 1]}}}};
            };
            for (const Vec2 point : MeasuredLine(side(0)).sampled(30))
                COMPARE_NEAR(distanceTo(side(2), point) / width, 1.0, 0.1);
        }
    }

    void aNeighbourThatIsFarThroughTheShapeStaysBitForBit() {
        const Path before = fork(24);
        const Path after = bent(drawingOf({{before, Style::ink()}}), {230, 0}, {180, -120}, 200)
                               .items()[0]
                               .outline();
        QVERIFY(contains(after, {180, -120}, FillRule::NonZero));
        for (const std::size_t segment : {0, 1, 5, 6, 7, 8, 9})
            QCOMPARE(std::ranges::count(after.contours[0].segments,
                                        before.contours[0].segments[segment]),
                     1);
    }

    void nodesMakeNoDifferenceAndNoMoveMakesNone() {
        const Document plain = drawingOf({{fork(24), Style::ink()}});
        Document busy = plain;
        for (int i = 0; i < 3; ++i)
            busy = withNodesBetween(busy, nodesOf(busy, {1}));
        QCOMPARE_LT(pathDistance(bent(plain, {230, 0}, {200, -90}, 220).items()[0].outline(),
                                 bent(busy, {230, 0}, {200, -90}, 220).items()[0].outline()),
                    0.5);
        QVERIFY(bent(plain, {230, 0}, {230, 0}, 220) == plain);
    }

    void holesGoAlongAndPinsHold() {
        Object object{fork(30), Style::ink()};
        std::get<Path>(object.shape).contours.push_back(disc({200, 0}, 8).contours[0]);
        object.pins = {{0, 2, 0.25}};
        const Item result = bent(drawingOf({object}), {230, 0}, {190, -100}, 235).items()[0];
        COMPARE_NEAR(pointAt(result.outline(), result->pins[0]), Vec2(60, -15), 1e-6);
        const Rect hole = bounds(result.outline().contours[1]);
        COMPARE_NEAR(distance(hole.centre(), {190, -100}), 30.0, 1.5);
        COMPARE_NEAR(hole.size(), Vec2(16, 16), 1.5);
    }

    void aWideStrokeKeepsItsLength() {
        const Path after = bent(drawingOf({{pathOf({{{0, 0}, {300, 0}}}), Style::line(24)}}),
                                {290, 5}, {200, -130}, 250)
                               .items()[0]
                               .outline();
        COMPARE_NEAR(arcLength(after.contours[0]), 300.0, 4);
        QCOMPARE_LT(after.contours[0].segments.back().curve.end().y, -120);
        QCOMPARE_LT(sharpestTurn(after.contours[0]), kSmoothAngle);
    }

    void aBroadBodySwellsAndGrowsNoThorn() {
        const Path after = bent(drawingOf({{boxPath({-300, -300}, {0, 300}), Style::ink()}}),
                                {-30, 0}, {50, 0}, 150)
                               .items()[0]
                               .outline();
        const double height = bounds(after).max.x;
        QCOMPARE_GT(height, 60);
        for (const double side : {-45.0, 45.0})
            QVERIFY(contains(after, {height / 2, side}, FillRule::NonZero));
    }

    void theUsualReachIsTheLimbFromWhereverItIsHeld() {
        const Body survey = surveyOf(drawingOf({{fork(24), Style::ink()}}), {1});
        for (const double x : {70.0, 150.0, 230.0}) {
            const double needed = std::max(x, kLimb - x);
            const double reach = limbReach(survey.distancesFrom({x, 0}), survey.pixel());
            QVERIFY2(reach > needed - 5 && reach < needed + 45, qPrintable(QString::number(reach)));
        }
    }

    void aBarThatIsHeldInTheMiddleKeepsItsEnds() {
        const Body survey = surveyOf(drawingOf({{boxPath({}, {400, 20}), Style::ink()}}), {1});
        QCOMPARE_LT(limbReach(survey.distancesFrom({201, 10}), survey.pixel()), 190);
    }

    void aGroupBendsWithoutItsBackground() {
        Document document = drawingOf({{boxPath({}, {800, 600}), Style::ink()},
                                       {disc({400, 300}, 50), Style::ink()},
                                       {disc({420, 300}, 5), Style::ink()}});
        document = grouped(document, {allObjects(document)}).document;
        QCOMPARE(figureAround(document, 2, {}), (ObjectSet{2, 3}));
    }
};

TAWAMI_SUITE(BendTest)

} // namespace tawami::test

#include "bend_test.moc"
