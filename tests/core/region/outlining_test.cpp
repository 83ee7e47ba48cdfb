#include "core/edit/fillets.h"
#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/operations/shaping/outlining.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <numbers>

namespace tawami::test {

class OutliningTest : public QObject {
    Q_OBJECT

    static constexpr double kPi = std::numbers::pi;

    static Path offsetBy(const Path& path, double distance, LineJoin join = LineJoin::Round) {
        return offsetOutline(united(Region{{path}}), {distance, join});
    }

    static Path outlineOfStroke(const Path& path, const Stroke& stroke) {
        return strokeAreaOf(path, {.stroke = stroke});
    }

private slots:
    void aBoxGrowsByItsJoins() {
        const Path box = boxPath({0, 0}, {40, 20});
        COMPARE_NEAR(areaOf(offsetBy(box, 5)), 1400 + 25 * kPi, 0.01);
        COMPARE_NEAR(areaOf(offsetBy(box, 5, LineJoin::Bevel)), 1450.0, 1e-6);
        COMPARE_NEAR(areaOf(offsetBy(box, 5, LineJoin::Miter)), 1500.0, 1e-6);
        QCOMPARE(segmentCount(offsetBy(box, 5, LineJoin::Miter)), 4U);
        COMPARE_NEAR(pathDistance(offsetBy(box, -5), boxPath({5, 5}, {35, 15})), 0.0, 1e-9);
    }

    void thinPartsVanishAndGapsClose() {
        for (const double distance : {10.0, 10.5, 25.0, 500.0}) {
            QVERIFY(offsetBy(disc({}, 10), -distance).contours.empty());
            QVERIFY(offsetBy(boxPath({}, {50, 20}), -distance).contours.empty());
        }
        const Path ring = combined(disc({}, 30), disc({}, 5), BooleanOperation::Subtract);
        COMPARE_NEAR(pathDistance(offsetBy(ring, 12), disc({}, 42)), 0.0, 1e-6);
    }

    void roundStrokesAreWhatLiesWithinHalfTheWidth() {
        Random random;
        for (int trial = 0; trial < 40; ++trial) {
            Bezier second = random.curve(random.integer(1, 3));
            const Bezier first =
                trial == 0 ? Bezier{{0, 0}, {100, 100}, {0, 100}, {100, 0}} : random.curve(3);
            second.setStart(first.end());
            const Path line = pathOf({first, second}, trial % 3 == 1);
            const double radius = std::exp(random.number(0, 4.5));
            const Path outline = outlineOfStroke(line, Style::line(2 * radius).stroke);
            forEachSegment(outline, [&](const Bezier& curve, std::size_t, std::size_t) {
                for (const double t : {0.0, 0.2, 0.5, 0.8})
                    COMPARE_NEAR(distanceTo(line, pointAt(curve, t)), radius, 0.1);
            });
            for (int probe = 0; probe < 30; ++probe) {
                const Vec2 point = random.point(160) - Vec2{30, 30};
                if (const double gap = distanceTo(line, point) - radius; std::abs(gap) > 0.1)
                    QCOMPARE(contains(outline, point, FillRule::EvenOdd), gap < 0);
            }
        }
    }

    void capsAndDashes() {
        const Path line = pathOf({{{0, 0}, {100, 0}}});
        COMPARE_NEAR(areaOf(outlineOfStroke(line, {.width = 4})), 400.0, 1e-9);
        COMPARE_NEAR(areaOf(outlineOfStroke(line, {.width = 4, .cap = LineCap::Square})), 416.0,
                     1e-9);
        const Path dashes =
            outlineOfStroke(line, {.width = 4, .dashes = {15, 10}, .dashOffset = 5});
        QCOMPARE(dashes.contours.size(), 5U);
        COMPARE_NEAR(areaOf(dashes), 4 * 60.0, 1e-6);
        COMPARE_NEAR(
            areaOf(outlineOfStroke(line, {.width = 4, .cap = LineCap::Round, .dashes = {0, 30}})),
            16 * kPi, 0.01);
        QCOMPARE(outlineOfStroke(boxPath({}, {10, 10}), {.dashes = {6, 4}, .dashOffset = 3})
                     .contours.size(),
                 4U);
        QVERIFY_THROWS_EXCEPTION(std::length_error, outlineOfStroke(line, {.dashes = {1e-5}}));
    }

    void pressureTapersTheOutline() {
        const Path outline = outlineOfStroke(pathOf({{{0, 0}, {200, 0}}}),
                                             {.width = 20, .profile = {{0, 0.2}, {1, 1}}});
        COMPARE_NEAR(distanceTo(outline, {50, 0}), 4.0, 0.15);
        COMPARE_NEAR(distanceTo(outline, {150, 0}), 8.0, 0.15);
    }

    void aFilledAndStrokedShapeBecomesAGroup() {
        Document drawing;
        Style style = Style::line(4);
        style.fill = Colour{255, 0, 0};
        style.opacity = 0.5;
        drawing.add({disc({}, 10), style, "Ball"});
        const Document result = withStrokesOutlined(drawing, allObjects(drawing)).document;
        QCOMPARE(result.items().size(), 2U);
        QCOMPARE(result.groups()[0]->opacity, 0.5);
        QVERIFY(result.groups()[0]->name == "Ball" && result.items()[0]->style.fill == style.fill);
        COMPARE_NEAR(areaOf(result.items()[1].outline()), kPi * (144 - 64), 0.02);
    }

    void cornersRoundAndComeBack() {
        const Contour box = rectangle({{0, 0}, {40, 20}});
        const Contour rounded = withCornersRounded(box, {0, 1, 2, 3}, 5);
        COMPARE_NEAR(pathDistance({{rounded}}, {{rectangle({{0, 0}, {40, 20}}, {5, 5})}}), 0.0,
                     1e-9);
        std::set<std::size_t> arcs;
        for (const Corner& corner : cornersOf(rounded)) {
            COMPARE_NEAR(corner.radius, 5.0, 1e-9);
            arcs.insert(corner.node);
        }
        COMPARE_NEAR(pathDistance({{withCornersRounded(rounded, arcs, 0)}}, {{box}}), 0.0, 1e-9);
        COMPARE_NEAR(areaOf({{withCornersRounded(rounded, arcs, 99)}}), 400 + 100 * kPi, 0.01);
    }

    void aCornerBetweenCurvesGetsATangentArc() {
        const Path lens =
            combined(disc({0, 0}, 50), disc({60, 0}, 50), BooleanOperation::Intersect);
        std::set<std::size_t> tips;
        for (const Corner& corner : cornersOf(lens.contours[0]))
            tips.insert(corner.node);
        const Contour rounded = withCornersRounded(lens.contours[0], tips, 8);
        COMPARE_NEAR(sharpestTurn(rounded), 0.0, 1e-3);
        COMPARE_NEAR(bounds(rounded).max.y, std::sqrt(42.0 * 42 - 30 * 30) + 8, 0.01);
    }

    void aLineDividesAShape() {
        Document drawing;
        drawing.add({disc({}, 10), Style::ink()});
        drawing.add({pathOf({{{-20, 0}, {20, 0}}}), Style::line()});
        const Document halves = Mosaic(drawing, allObjects(drawing)).divided(drawing).document;
        QCOMPARE(halves.items().size(), 2U);
        for (const Item& half : halves.items())
            COMPARE_NEAR(areaOf(half.outline()), 50 * kPi, 0.01);
    }
};

TAWAMI_SUITE(OutliningTest)

} // namespace tawami::test

#include "outlining_test.moc"
