#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/geometry/primitives.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <QDialog>
#include <QSettings>

namespace tawami::test {

class DragToolTest : public QObject {
    Q_OBJECT

    static Object line() { return {pathOf({{{50, 300}, {750, 300}}}), Style::line(2)}; }

    /// How far along the line the pull was felt.
    static double feltOver(const Path& path) {
        Rect moved;
        forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) {
            if (curve.degree() > 1)
                moved.include(Rect::spanning(curve.start(), curve.end()));
        });
        return moved.width();
    }

    static void turnWheel(Window& window, Vec2 at, int steps) {
        QWheelEvent event(window.toScreen(at), {}, {}, {0, 120 * steps}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(&window.canvas(), &event);
    }

private slots:
    void cleanup() { QSettings().remove("drag-mode"); }

    void theWheelAndBracketsSetTheReach() {
        Window window{line()};
        window.drag({400, 300}, {400, 260});
        const double usual = feltOver(window.outline());
        window.run("undo");
        window.moveTo({400, 300});
        turnWheel(window, {400, 300}, -4);
        window.press({400, 300});
        window.moveTo({400, 260});
        COMPARE_NEAR(feltOver(window.editor().shown().items()[0].outline()), usual / 2, 1e-3);
        for (int i = 0; i < 4; ++i)
            window.key(Qt::Key_BracketLeft);
        window.release({400, 260});
        COMPARE_NEAR(feltOver(window.outline()), usual / 4, 1e-3);
    }

    void theReachShowsOnTheCurve() {
        Window window{line()};
        const QColor plain = window.colourAt({450, 300});
        window.moveTo({400, 300});
        QVERIFY(window.colourAt({450, 300}) != plain);
        QCOMPARE(window.colourAt({700, 300}), plain);
    }

    void aDragBackToItsStartChangesNothing() {
        Window window{line()};
        window.press({403.3, 302});
        window.moveTo({420, 200});
        window.release({403.3, 302});
        QVERIFY(window.object() == line());
        QCOMPARE(window.undoSteps(), 0);
    }

    void theModeIsOneKeyAwayAndRemembered() {
        {
            Window window{line()};
            QVERIFY(window.commands()["pull"]->isChecked());
            window.key(Qt::Key_K);
        }
        Window window{line()};
        QVERIFY(window.commands()["nearest-point"]->isChecked());
        window.drag({350, 300}, {350, 250});
        QCOMPARE(window.contour().segments.size(), 1U);
        QCOMPARE(window.contour().node(0), (Vec2{50, 300}));
        QCOMPARE(window.contour().node(1), (Vec2{750, 300}));
        QCOMPARE_LE(distanceTo(window.outline(), {350, 250}), 1e-6);
    }

    void theCombFollowsADrag() {
        Window window{line()};
        window.key(Qt::Key_K, Qt::ShiftModifier);
        window.press({400, 300});
        window.moveTo({400, 200});
        const auto showsTeeth = [&] {
            const QImage above =
                window.canvas()
                    .grab(QRect(window.toScreen({380, 170}).toPoint(), QSize(40, 15)))
                    .toImage();
            QImage blank = above;
            blank.fill(above.pixel(0, 0));
            return above != blank;
        };
        QVERIFY(showsTeeth());
        window.run("show-comb");
        QVERIFY(!showsTeeth());
    }

    void simplifyCountsTheNodes() {
        Contour contour = pathOf({{{100, 400}, {200, 100}, {400, 100}, {500, 400}}}).contours[0];
        for (int i = 0; i < 5; ++i)
            insertNode(contour, 0, 0.8);
        Window window{{Path{{contour}}, Style::line(2)}};
        window.run("select-all");
        QTimer poll;
        connect(&poll, &QTimer::timeout, this, [] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            for (const QLabel* label :
                 dialog ? dialog->findChildren<QLabel*>() : QList<QLabel*>()) {
                if (label->text() == "Nodes: 7 before, 2 after.")
                    QTest::keyClick(dialog, Qt::Key_Return);
            }
        });
        poll.start(1);
        window.key(Qt::Key_L, Qt::ControlModifier);
        QCOMPARE(window.contour().nodeCount(), 2U);
        window.key(Qt::Key_X, Qt::ShiftModifier);
        COMPARE_NEAR(window.contour().node(1), (Vec2{300, 175}), 1);
        QCOMPARE(window.undoSteps(), 2);
    }

    void thePenLosesNothing() {
        Window window;
        for (const Qt::Key way : {Qt::Key_Escape, Qt::Key_D}) {
            window.key(Qt::Key_P);
            const double y = way == Qt::Key_D ? 100 : 300;
            for (const double x : {100, 200, 300, 400})
                window.click({x, y});
            window.key(Qt::Key_Backspace);
            window.key(way);
            QCOMPARE(window.document().items().back().segmentCount(), 2U);
        }
        window.key(Qt::Key_P);
        window.key(Qt::Key_Backspace);
        QCOMPARE(window.undoSteps(), 2);
    }

    void thePenContinuesJoinsAndCloses() {
        Window window{line(), {pathOf({{{50, 100}, {750, 100}}}), Style::line(5)}};
        window.key(Qt::Key_P);
        window.click({51, 301});
        window.click({20, 200});
        window.click({51, 101});
        QCOMPARE(window.document().items().size(), 1U);
        QCOMPARE(window.contour().segments.size(), 4U);
        QVERIFY(window.object().style == line().style);
        window.click({750, 100});
        window.click({750, 300});
        QVERIFY(window.contour().closed);
        QCOMPARE(window.contour().segments.size(), 5U);
    }

    void altBreaksThePensHandle() {
        Window window;
        window.key(Qt::Key_P);
        window.click({100, 300});
        window.press({300, 200});
        window.moveTo({350, 200});
        window.moveTo({300, 260}, Qt::AltModifier);
        window.release({300, 260}, Qt::AltModifier);
        window.click({500, 300});
        window.key(Qt::Key_Return);
        COMPARE_NEAR(window.contour().segments[0].curve.point(2), (Vec2{250, 200}), 1e-6);
        COMPARE_NEAR(window.contour().segments[1].curve.point(1), (Vec2{300, 260}), 1e-6);
    }
};

TAWAMI_SUITE(DragToolTest)

} // namespace tawami::test

#include "drag_tool_test.moc"
