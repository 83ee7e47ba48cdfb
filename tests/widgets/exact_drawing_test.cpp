#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/io/document_format.h"
#include "core/model/arrowheads.h"
#include "core/operations/shaping/simple_filters.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <QStatusBar>

namespace tawami::test {

class ExactDrawingTest : public QObject {
    Q_OBJECT

    static Object inkBox(Vec2 from, Vec2 to) { return {boxPath(from, to), Style::ink()}; }
    static double pixelOf(Window& window) { return 1 / window.canvas().camera().zoom(); }

    /// A handle of the Select tool, some screen pixels from the middle of the selection's top.
    static Vec2 aboveSelection(Window& window, Vec2 offset) {
        const TurnedBox& own = window.editor().selected().ownBox;
        return own.at({0.5, 0}) + pixelOf(window) * own.toDocument().mapVector(offset);
    }
    static Vec2 knobOf(Window& window) { return aboveSelection(window, {0, -28}); }

    static void dragOutGuide(Window& window, const QString& ruler, Vec2 to) {
        auto& bar = window.child<QWidget>(ruler);
        const QPointF at = bar.mapFromGlobal(window.canvas().mapToGlobal(window.toScreen(to)));
        QTest::mousePress(&bar, Qt::LeftButton);
        QMouseEvent move(QEvent::MouseMove, at, bar.mapToGlobal(at), Qt::NoButton, Qt::LeftButton,
                         {});
        QApplication::sendEvent(&bar, &move);
        QTest::mouseRelease(&bar, Qt::LeftButton);
    }

private slots:
    /// Every press and release misses its mark by a little, as a hand does.
    void aClockFaceNeedsNoTypedNumber() {
        constexpr double kExact = 1e-3;
        constexpr Vec2 kCentre{400, 300};
        constexpr Qt::KeyboardModifiers kAboutCentre = Qt::ShiftModifier | Qt::AltModifier;
        Window window;
        window.key(Qt::Key_R);
        window.drag({402, 297.5}, {641, 528}, kAboutCentre);
        window.key(Qt::Key_V);
        const Vec2 handle = bounds(window.outline()).min + 12 * pixelOf(window) * Vec2{1, 1};
        window.drag(handle, handle + Vec2{47, 51});
        window.key(Qt::Key_E);
        window.drag({398, 301.5}, {601, 489}, kAboutCentre);

        const double top = bounds(window.outline(1)).min.y;
        window.key(Qt::Key_P);
        window.click({402.5, top + 2});
        window.click({397.5, top + 41});
        window.key(Qt::Key_Return);
        window.key(Qt::Key_V);
        window.drag(aboveSelection(window, {20, -28}), {401.5, 302});
        const Vec2 knob = knobOf(window);
        window.drag(knob, Affine::rotation(radiansFromDegrees(32)).about(kCentre).map(knob),
                    kAboutCentre);
        for (int i = 0; i < 10; ++i)
            window.key(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);

        window.key(Qt::Key_P);
        window.click({398, 302});
        window.click({502, 237}, Qt::ShiftModifier);
        window.key(Qt::Key_Return);
        window.choose("End arrowhead", static_cast<int>(Arrowhead::Triangle));

        QCOMPARE(window.document().items().size(), 15U);
        for (const std::size_t shape : {0, 1}) {
            const Rect box = bounds(window.outline(shape));
            COMPARE_NEAR(box.centre(), kCentre, kExact);
            COMPARE_NEAR(box.width(), box.height(), kExact);
        }
        QCOMPARE(window.object().live->radii[2], Vec2(49, 49));
        const double inner = kCentre.y - window.contour(2).node(1).y;
        for (int hour = 0; hour < 12; ++hour) {
            const Vec2 outwards = unitVector(radiansFromDegrees(30 * hour - 90));
            COMPARE_NEAR(window.contour(2 + hour).node(0), kCentre + (kCentre.y - top) * outwards,
                         kExact);
            COMPARE_NEAR(window.contour(2 + hour).node(1), kCentre + inner * outwards, kExact);
        }
        COMPARE_NEAR(window.contour(14).node(0), kCentre, kExact);
        COMPARE_NEAR(normalized(window.contour(14).node(1) - kCentre),
                     unitVector(radiansFromDegrees(-30)), 1e-6);
        QCOMPARE(arrowheadOf(window.object(14).style, WhichEnd::End), Arrowhead::Triangle);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void aMoveSnapsUnlessCtrlIsHeld() {
        Window window{inkBox({100, 100}, {200, 180}), inkBox({500, 400}, {560, 440})};
        window.key(Qt::Key_V);
        window.drag({530, 420}, {530, 123});
        COMPARE_NEAR(bounds(window.outline(1)).min, Vec2(500, 100), 1e-9);
        window.drag({530, 120}, {530, 124}, Qt::ControlModifier);
        COMPARE_NEAR(bounds(window.outline(1)).min, Vec2(500, 104), 1e-9);
    }

    void aPullSnapsOnlyWhenAsked() {
        Window window{inkBox({100, 100}, {200, 180}),
                      {pathOf({{{300, 100}, {300, 500}}}), Style::line()}};
        window.drag({300, 250}, {203, 182});
        COMPARE_NEAR(closestPointWithin(window.outline(1), {203, 182})
                         .value_or(PathPoint{.distance = 9})
                         .distance,
                     0.0, 1e-6);
        window.run("undo");
        window.run("snap-nodes");
        window.drag({300, 250}, {203, 182});
        COMPARE_NEAR(closestPointWithin(window.outline(1), {200, 180})
                         .value_or(PathPoint{.distance = 9})
                         .distance,
                     0.0, 1e-6);
    }

    void aGuideIsDraggedOutTypedAndDraggedBack() {
        Window window{inkBox({100, 100}, {200, 180})};
        window.key(Qt::Key_V);
        dragOutGuide(window, "Top ruler", {600, 182});
        QCOMPARE(window.document().guides().size(), 1U);
        COMPARE_NEAR(window.document().guides()[0].point.y, 180.0, 1e-9);
        const DialogAnswer answer(
            [](QDialog& dialog) { QTest::keyClicks(dialog.focusWidget(), "900/2"); });
        window.doubleClick({600, 180});
        QCOMPARE(window.document().guides()[0].point.y, 450);
        window.activateWindow();
        window.drag({150, 140}, {150, 408});
        COMPARE_NEAR(bounds(window.outline()).max.y, 450.0, 1e-9);
        window.drag({600, 450}, {600, window.canvas().visibleArea().min.y - 5});
        QVERIFY(window.document().guides().empty());
    }

    void copiesStayJustAboveTheirOriginalAndRepeat() {
        Window window{inkBox({20, 20}, {60, 50}), inkBox({600, 500}, {700, 550})};
        window.key(Qt::Key_V);
        window.click({40, 35});
        window.key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(window.outline(1), window.outline(0));
        window.drag({40, 35}, {110, 37});
        window.run("repeat");
        COMPARE_NEAR(bounds(window.outline(2)).min, Vec2(160, 20), 1e-9);
        window.drag({180, 35}, {180, 135}, Qt::AltModifier);
        COMPARE_NEAR(bounds(window.outline(2)).min, Vec2(160, 20), 1e-9);
        COMPARE_NEAR(bounds(window.outline(3)).min, Vec2(160, 120), 1e-9);
        QCOMPARE(bounds(window.outline(4)).min, Vec2(600, 500));
    }

    void aTurnedRectangleKeepsItsCornersUntilItsCurvesChange() {
        Window window;
        window.key(Qt::Key_R);
        window.drag({100, 120}, {300, 220});
        window.key(Qt::Key_V);
        window.type("Rectangle radius", "20");
        window.type("Rotate", "30");
        const Vec2 side = window.editor().selected().ownBox.at({1, 0.5}) +
                          8 * pixelOf(window) * unitVector(radiansFromDegrees(30));
        window.drag(side, side + 150 * unitVector(radiansFromDegrees(30)));
        const LiveShape shape = *window.object().live;
        COMPARE_NEAR(shape.size, Vec2(350, 100), 1e-6);
        QCOMPARE(shape.radii[0], Vec2(20, 20));
        QCOMPARE(window.child<QAbstractSpinBox>("Rotate").text(), "30°");

        window.key(Qt::Key_D);
        const Vec2 edge = shape.toDocument.map({0, -50});
        window.drag(edge, edge - Vec2{0, 30});
        QVERIFY(!window.object().live);
        VERIFY_CONTAINS(window.statusBar()->currentMessage(), "plain path");
    }

    void anyTurnedObjectKeepsItsOwnBox() {
        Window window{inkBox({100, 100}, {300, 150})};
        window.run("select-all");
        window.type("Rotate", "40");
        QCOMPARE(window.child<QAbstractSpinBox>("Width").text(), "200");
        window.type("Rotate", "0");
        COMPARE_NEAR(bounds(window.outline()).min, Vec2(100, 100), 1e-9);
        QCOMPARE(window.object().angle, 0);
    }

    void aStarKeepsItsCountAndItsInnerRadius() {
        Window window;
        window.run("star-tool");
        window.drag({200, 200}, {203, 80}, Qt::ShiftModifier);
        window.type("Shape corners", "4");
        window.type("Inner radius", "25");
        window.type("Width", "400");
        QCOMPARE(window.contour().segments.size(), 8U);
        COMPARE_NEAR(bounds(window.outline()).width(), 400.0, 1e-9);
        QCOMPARE(window.object().live->depth, 0.25);
    }

    void theCornerToolLeavesARectangleLive() {
        Window window;
        window.key(Qt::Key_R);
        window.drag({100, 120}, {300, 220});
        window.key(Qt::Key_C);
        const Vec2 handle = Vec2{100, 120} + 14 * pixelOf(window) * normalized({1, 1});
        window.drag(handle, handle + Vec2{15, 15});
        QVERIFY(window.object().live);
        COMPARE_NEAR(window.object().live->radii[3], Vec2(15, 15), 1e-6);
    }

    void strokesAndEffectsComeFromTheInspector() {
        Window window{{boxPath({100, 100}, {300, 300}),
                       {.fill = Colour{255, 255, 255}, .stroke = {Colour{}, 20}}}};
        window.run("select-all");
        window.choose("Stroke side", static_cast<int>(StrokeSide::Inside));
        QCOMPARE(window.colourAt({115, 200}), Qt::black);
        QCOMPARE(window.colourAt({95, 200}), Qt::white);
        window.typeText("Dash pattern", "8, 4 2 4");
        QCOMPARE(window.object().style.stroke.dashes, (std::vector<double>{8, 4, 2, 4}));
        window.choose("Effect", 1);
        window.type("Shadow X", "40");
        QTRY_VERIFY(window.colourAt({320, 200}).red() < 170);
        QCOMPARE(simpleFilterOf(*window.object().effects.filter).value_or(SimpleFilter{}).offset.x,
                 40);
        window.run("outline-view");
        QCOMPARE(window.colourAt({320, 200}), Qt::white);
    }

    void selectsTheSameFillAndReversesPaths() {
        Window window{inkBox({100, 100}, {200, 200}),
                      {pathOf({{{0, 0}, {50, 9}}}), Style::line()},
                      inkBox({300, 100}, {400, 200})};
        window.click({150, 150});
        window.run("select-same-fill");
        QCOMPARE(window.editor().selection().objects, (ObjectSet{1, 3}));
        window.editor().select({{2}});
        window.key(Qt::Key_R, Qt::ShiftModifier);
        QCOMPARE(window.contour(1).node(0), Vec2(50, 9));
    }
};

TAWAMI_SUITE(ExactDrawingTest)

} // namespace tawami::test

#include "exact_drawing_test.moc"
