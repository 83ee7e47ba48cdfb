#include "core/edit/find_symmetry.h"
#include "core/geometry/crossings.h"
#include "core/io/document_format.h"
#include "core/operations/shaping/stroke_width.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <numbers>

namespace tawami::test {

/// Symmetry, and the Drag tool's bends, widths and shared borders.
class SymmetryTest : public QObject {
    Q_OBJECT

    static Object vase() {
        return {pathOf({{{360, 100}, {440, 100}},
                        {{440, 100}, {430, 200}, {520, 250}, {500, 400}},
                        {{500, 400}, {490, 480}, {310, 480}, {300, 400}},
                        {{300, 400}, {280, 250}, {370, 200}, {360, 100}}},
                       true),
                Style::ink()};
    }

    static double asymmetryOf(const Path& path, const Symmetry& symmetry) {
        double worst = 0;
        for (const Affine& map : symmetry.maps())
            worst = std::max(worst, pathDistance(path, transformed(path, map)));
        return worst;
    }

    static double asymmetryOf(Window& window, std::size_t index = 0) {
        return asymmetryOf(window.outline(index), required(window.editor().activeSymmetry()));
    }

    static void hold(Window& window) {
        window.run("select-all");
        window.key(Qt::Key_Y);
    }

private slots:
    void findsMirrorsAndTurnsAtAnyAngle() {
        Random random;
        for (int turns = 3; turns <= 9; ++turns) {
            const Affine place =
                Affine::translation(random.point(99)) * Affine::rotation(random.number(0, 6));
            const Path regular = transformed(Path{{star({}, {0, 90}, turns, 0.4)}}, place);
            const Symmetry found = required(findSymmetry(regular));
            QVERIFY(found.hasMirrors && found.turns == turns);
            QCOMPARE_LT(asymmetryOf(regular, found), 0.2);
            std::vector<Vec2> blades;
            for (int i = 0; i < turns; ++i) {
                blades.push_back(place.map(90 * unitVector(2 * std::numbers::pi * i / turns)));
                blades.push_back(
                    place.map(30 * unitVector(2 * std::numbers::pi * (i + 0.1) / turns)));
            }
            const Symmetry turning = required(findSymmetry({{polygon(blades)}}));
            QVERIFY(!turning.hasMirrors && turning.turns == turns);
        }
        QVERIFY(!findSymmetry({{polygon(std::vector<Vec2>{{0, 0}, {90, 0}, {25, 40}})}}));
    }

    void aPullActsOnBothSidesAndSlidesAlongTheAxis() {
        Window window{vase()};
        hold(window);
        window.drag({500, 400}, {560, 420});
        QCOMPARE_LT(distanceTo(window.outline(), {240, 420}), 1e-6);
        const Vec2 foot = required(closestPointWithin(window.outline(), {400, 470})).point;
        window.drag(foot, {440, 520});
        QCOMPARE_LT(distanceTo(window.outline(), {400, 520}), 1e-3);
        QCOMPARE_LT(asymmetryOf(window), 1e-6);
        QVERIFY(window.outline().contours.size() == 1 && window.contour().closed);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void aNodeTakesItsImageAlong() {
        Window window{vase()};
        hold(window);
        window.key(Qt::Key_N);
        window.drag({440, 100}, {471, 62});
        QCOMPARE(window.contour().segments.size(), 4U);
        COMPARE_NEAR(window.contour().node(0), Vec2(329, 62), 1e-6);
    }

    void anyEditKeepsAnySymmetry() {
        Random random;
        for (const bool hasMirrors : {true, false}) {
            Window window{{Path{{star({400, 300}, {400, 60}, 6, 0.35)}}, Style::ink()}};
            hold(window);
            window.choose("Symmetry kind", hasMirrors ? 3 : 2);
            for (int i = 0; i < 6; ++i) {
                const Contour& contour = window.contour();
                const Vec2 edge = pointAt(
                    contour
                        .segments[random.integer(0, static_cast<int>(contour.segments.size()) - 1)]
                        .curve,
                    0.5);
                const Vec2 from = i % 3 == 2 ? Vec2{405, 170} : edge;
                window.drag(from, from + random.point(24) - Vec2{12, 12});
                QCOMPARE_LT(asymmetryOf(window), 1e-4);
                QCOMPARE(window.outline().contours.size(), 1U);
            }
            QCOMPARE_GT(window.undoSteps(), 4);
        }
    }

    void aLopsidedShapeTakesTheChosenSide() {
        Window window{
            {Path{{polygon(std::vector<Vec2>{{200, 100}, {600, 180}, {450, 500}, {260, 400}})}},
             Style::ink()}};
        hold(window);
        QVERIFY(!window.object().symmetry);
        window.click({300, 300});
        QCOMPARE_LT(distanceTo(window.outline(), {600, 100}), 1e-6);
        QCOMPARE_LT(asymmetryOf(window), 1e-6);
        QCOMPARE(window.canvas().tools().tool()->info().id, "drag-tool");
    }

    void partnersInAGroupFollowEachOther() {
        Window window{{disc({300, 300}, 40), Style::ink()},
                      {disc({500, 300}, 40), {Colour{255, 0, 0}}},
                      {boxPath({380, 380}, {420, 460}), Style::ink()}};
        hold(window);
        window.drag({300, 260}, {280, 200});
        QCOMPARE_LT(distanceTo(window.outline(1), {520, 200}), 1e-6);
        QVERIFY(window.object(1).style.fill == Paint(Colour{255, 0, 0}));
    }

    void thePenThePencilAndCirclesDrawOnAllSides() {
        Window window;
        window.key(Qt::Key_Y);
        window.key(Qt::Key_P);
        for (const Vec2 point : {Vec2{401, 100}, {520, 220}, {398, 450}})
            window.click(point);
        window.key(Qt::Key_Return);
        QVERIFY(window.contour().closed && window.contour().segments.size() == 4);
        window.key(Qt::Key_B);
        window.drag({450, 500}, {600, 550});
        QCOMPARE_LT(distanceTo(window.outline(1), {200, 550}), 0.5);
        window.key(Qt::Key_M);
        window.click({650, 100});
        window.drag({650, 100}, {700, 150});
        COMPARE_NEAR(std::get<Metacircles>(window.object(2).shape).circles.at(1).centre,
                     Vec2(100, 150), 1e-6);
    }

    void theInsideOfAShapeBendsAndItsEdgeIsPulled() {
        Window window{{boxPath({100, 280}, {700, 320}), Style::ink()}};
        window.moveTo({650, 281});
        QVERIFY(window.hint().contains("pull"));
        window.moveTo({650, 300});
        QVERIFY(window.hint().contains("bend"));
        QVERIFY(window.colourAt({600, 300}) != Qt::black &&
                window.colourAt({120, 300}) == Qt::black);
        window.drag({650, 300}, {600, 150});
        QVERIFY(contains(window.outline(), {600, 150}, FillRule::NonZero) &&
                !contains(window.outline(), {650, 300}, FillRule::NonZero));
        QCOMPARE(window.undoSteps(), 1);
    }

    void aCurveUnderAShapeIsNotTakenThroughIt() {
        Window window{{pathOf({{{100, 300}, {600, 300}}}), Style::line(20)},
                      {boxPath({570, 270}, {630, 330}), Style::ink()}};
        window.run("select-all");
        window.drag({600, 300}, {560, 150});
        QVERIFY(contains(window.outline(1), {560, 150}, FillRule::NonZero));
        QCOMPARE_LT(distanceTo(window.outline(0), {560, 150}), 2);
    }

    void aStrokesEdgeSetsItsWidthThere() {
        Window window{{pathOf({{{100, 300}, {700, 300}}}), Style::line(20)}};
        window.drag({400, 310}, {400, 330});
        const Stroke& stroke = window.object().style.stroke;
        COMPARE_NEAR(widthAtShare(stroke, 0.5), 60.0, 0.01);
        COMPARE_NEAR(widthAtShare(stroke, 0), 20.0, 1e-9);
        QCOMPARE(window.outline(), pathOf({{{100, 300}, {700, 300}}}));
        window.run("select-all");
        window.choose("Taper", static_cast<int>(Taper::End));
        QCOMPARE_LT(widthAtShare(window.object().style.stroke, 1), 3);
    }

    void aSharedBorderMovesInBothShapes() {
        for (const char* mode : {"hold-ends", "nearest-point", "pull"}) {
            Window window{{boxPath({100, 100}, {400, 500}), Style::ink()},
                          {boxPath({400, 200}, {700, 450}), {Colour{255, 0, 0}}}};
            const auto area = [&] {
                return std::abs(areaOf(window.outline(0))) + std::abs(areaOf(window.outline(1)));
            };
            const double before = area();
            window.run(mode);
            window.run("select-all");
            window.drag({400, 300}, {470, 310});
            for (const std::size_t shape : {0, 1})
                QCOMPARE_LT(distanceTo(window.outline(shape), {470, 310}), 1e-6);
            COMPARE_NEAR(area(), before, 1);
        }
    }
};

TAWAMI_SUITE(SymmetryTest)

} // namespace tawami::test

#include "symmetry_test.moc"
