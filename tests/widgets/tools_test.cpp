#include "core/edit/joins.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

namespace tawami::test {

class ToolsTest : public QObject {
    Q_OBJECT

    static Bezier archCurve() { return {{100, 400}, {200, 100}, {400, 100}, {500, 400}}; }
    static Object arch() { return {pathOf({archCurve()}), Style::line(2)}; }
    static Object square(double x = 100) {
        return {Path{{rectangle({{x, 100}, {x + 100, 200}})}}, Style::ink()};
    }
    static Object disc() { return {Path{{ellipse({{200, 200}, {400, 400}})}}, Style::ink()}; }

private slots:
    void aDragTracksThePointerAndIsOneUndoStep() {
        Window window{arch()};
        window.drag(pointAt(archCurve(), 0.4), {300, 90});
        QCOMPARE_LE(distanceTo(window.outline(), {300, 90}), 1e-6);
        QCOMPARE(window.undoSteps(), 1);
        window.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(window.object() == arch());
        window.key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE_LE(distanceTo(window.outline(), {300, 90}), 1e-6);
    }

    void escapeAndUndoEndADrag() {
        Window window{arch()};
        window.drag(pointAt(archCurve(), 0.4), {300, 90});
        const Object before = window.object();
        for (const bool byUndo : {false, true}) {
            window.press({300, 90});
            window.moveTo({320, 50});
            QVERIFY(window.editor().isPreviewing());
            window.key(byUndo ? Qt::Key_Z : Qt::Key_Escape,
                       byUndo ? Qt::ControlModifier : Qt::NoModifier);
            window.moveTo({330, 40});
            window.release({330, 40});
            QVERIFY(window.editor().shown().items()[0].object() == (byUndo ? arch() : before));
        }
    }

    void hoveringReachesTenScreenPixelsAtAnyZoom() {
        Window window{arch()};
        const Vec2 top = pointAt(archCurve(), 0.5);
        for (const double zoom : {0.5, 300.0}) {
            window.moveTo(top);
            window.canvas().zoomTo(zoom);
            window.moveTo(top - Vec2{0, 9 / zoom});
            VERIFY_CONTAINS(window.hint(), "Drag to pull");
            QCOMPARE(window.colourAt(top), kHighlightColour);
            window.moveTo(top - Vec2{0, 11 / zoom});
            // Close up, that is still inside the stroke.
            VERIFY_CONTAINS(window.hint(), zoom < 1 ? "Point at a curve" : "Drag to bend");
        }
    }

    void modifiersBendLinesAndBreakJoins() {
        Window window{square(), disc()};
        window.drag({150, 100}, {150, 60}, Qt::ShiftModifier);
        QCOMPARE(window.contour().node(1), (Vec2{200, 100}));
        QCOMPARE_LE(distanceTo(window.outline(), {150, 60}), 1e-6);
        const Vec2 onDisc = Vec2{300, 300} + 100 * unitVector(0.8);
        window.drag(onDisc, {420, 400});
        QCOMPARE_LE(sharpestTurn(window.contour(1)), 1e-9);
        window.drag({420, 400}, {440, 450}, Qt::AltModifier);
        QCOMPARE_GE(sharpestTurn(window.contour(1)), 0.1);
    }

    void passingThroughAPointHoldsThePins() {
        Window window{arch()};
        const Vec2 pinned = pointAt(archCurve(), 0.7);
        window.key(Qt::Key_I);
        window.click(pinned);
        window.key(Qt::Key_T);
        window.click({180, 150});
        QCOMPARE_LE(distanceTo(window.outline(), {180, 150}), 1e-6);
        COMPARE_NEAR(pointAt(window.outline(), {0, 0, 0.7}), pinned, 1e-6);
        window.key(Qt::Key_I);
        window.click(pinned);
        QVERIFY(window.object().pins.empty());
    }

    void nodesHandlesAndWeightsCanBeDragged() {
        Window window{arch(), disc()};
        window.key(Qt::Key_N);
        window.click(pointAt(archCurve(), 0.2));
        window.drag({200, 100}, {150, 50});
        window.drag({500, 400}, {550, 450});
        COMPARE_NEAR(window.contour().segments[0].curve.point(1), (Vec2{150, 50}), 1e-9);
        COMPARE_NEAR(window.contour().segments[0].curve.point(2), (Vec2{450, 150}), 1e-9);
        window.type("X", "560");
        COMPARE_NEAR(window.contour().node(1), (Vec2{560, 450}), 1e-9);

        window.click({300, 300});
        window.drag(pointAt(window.outline(1), {0, 0, 0.5}), {390, 390});
        COMPARE_NEAR(window.contour(1).segments[0].curve.weight(1), 4, 1e-9);
    }

    void nodesComeAndGo() {
        Window window{arch()};
        window.key(Qt::Key_N);
        window.doubleClick(pointAt(archCurve(), 0.3));
        QCOMPARE(window.contour().nodeCount(), 3);
        window.key(Qt::Key_C, Qt::ShiftModifier);
        QVERIFY(!isSmooth(window.contour(), 1));
        window.key(Qt::Key_Delete);
        QCOMPARE(window.contour().nodeCount(), 2);
        QCOMPARE_LE(pathDistance(window.outline(), pathOf({archCurve()})), 1e-6);
        window.drag({50, 450}, {550, 350});
        window.key(Qt::Key_D, Qt::ShiftModifier);
        QCOMPARE(window.contour().segments[0].curve.degree(), 4);
        window.key(Qt::Key_J, Qt::ShiftModifier);
        QVERIFY(window.contour().closed);
        window.click({100, 400});
        window.key(Qt::Key_B, Qt::ShiftModifier);
        QVERIFY(!window.contour().closed);
    }

    void thePenDrawsCornersAndSmoothNodes() {
        Window window;
        window.key(Qt::Key_P);
        window.click({100, 100});
        window.drag({300, 100}, {350, 150});
        window.click({500, 500});
        window.key(Qt::Key_Backspace);
        window.click({200, 300});
        window.click({100, 100});
        QVERIFY(window.contour().closed);
        QCOMPARE(window.contour().nodeCount(), 3);
        QVERIFY(isSmooth(window.contour(), 1));
        window.click({500, 100});
        window.doubleClick({600, 100});
        QCOMPARE(window.contour(1).nodeCount(), 2);
        QCOMPARE(window.undoSteps(), 2);
    }

    void shapesAreExactAndSnap() {
        Window window{square()};
        window.run("snap-nodes");
        window.run("snap-grid");
        window.key(Qt::Key_E);
        window.drag({203, 198}, {398, 302});
        QCOMPARE(window.outline(1), Path{{ellipse({{200, 200}, {400, 300}})}});
        window.key(Qt::Key_R);
        window.drag({501, 101}, {549, 119}, Qt::ShiftModifier);
        QCOMPARE(window.outline(2), Path{{rectangle({{500, 100}, {550, 150}})}});
        QCOMPARE(window.undoSteps(), 2);
    }

    void selectingByClickShiftAndBand() {
        Window window{square(), square(300), square(500)};
        window.key(Qt::Key_V);
        window.click({150, 150});
        window.click({550, 150}, Qt::ShiftModifier);
        QCOMPARE(window.editor().selection().objects, (ObjectSet{1, 3}));
        window.click({150, 150}, Qt::ShiftModifier);
        QCOMPARE(window.editor().selection().objects, ObjectSet{3});
        window.drag({50, 50}, {520, 250});
        QCOMPARE(window.editor().selection().objects, (ObjectSet{1, 2}));
        window.drag({150, 150}, {160, 250});
        window.key(Qt::Key_Right, Qt::ShiftModifier);
        COMPARE_NEAR(window.contour(1).node(0), (Vec2{320, 200}), 1e-9);
        window.key(Qt::Key_Delete);
        QCOMPARE(window.document().items().size(), 1);
    }

    void handlesScaleRotateAndShear() {
        Window window{square()};
        window.key(Qt::Key_V);
        window.click({150, 150});
        const double pixel = 1 / window.canvas().camera().zoom();
        const Vec2 corner = Vec2{200, 200} + pixel * Vec2{8, 8};
        window.drag(corner, corner + Vec2{100, 50});
        COMPARE_NEAR(bounds(window.outline()).max, (Vec2{300, 250}), 1e-9);
        window.drag({200, 100 - 28 * pixel}, {400, 178}, Qt::ShiftModifier);
        COMPARE_NEAR(bounds(window.outline()).size(), (Vec2{150, 200}), 1e-9);
        window.drag({200, 75 - 8 * pixel}, {250, 60}, Qt::ControlModifier);
        COMPARE_NEAR(bounds(window.outline()).size(), (Vec2{200, 200}), 1e-9);
        const Vec2 node = window.contour().node(0);
        window.key(Qt::Key_H, Qt::ShiftModifier);
        COMPARE_NEAR(window.contour().node(0), (Vec2{450 - node.x, node.y}), 1e-9);
    }
};

TAWAMI_SUITE(ToolsTest)

} // namespace tawami::test

#include "tools_test.moc"
