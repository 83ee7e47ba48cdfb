#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

namespace tawami::test {

class WarpToolTest : public QObject {
    Q_OBJECT

    static Object bar() { return {Path{{rectangle({{100, 280}, {700, 320}})}}, Style::ink()}; }

    static void drawAndBend(Window& window) {
        window.key(Qt::Key_W);
        window.drag({100, 300}, {700, 300});
        window.drag({340, 300}, {340, 200});
    }

private slots:
    void aDrawnGuideBendsTheDrawingLiveAndStaysEditable() {
        Window window{bar()};
        drawAndBend(window);
        QCOMPARE(window.colourAt({340, 212}), Qt::black);
        QCOMPARE(window.colourAt({340, 312}), Qt::white);
        QVERIFY(window.object() == bar());
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        QCOMPARE_LE(bounds(parseDrawing(encodeDrawing("a.svg", window.document()))
                               .document.items()[0]
                               .outline())
                        .min.y,
                    181);
        window.clickOn("Reset Warp");
        QCOMPARE(window.colourAt({340, 312}), Qt::black);
        window.key(Qt::Key_Z, Qt::ControlModifier);
        window.clickOn("Apply Warp");
        QTRY_VERIFY(window.document().warp().rest.contours.empty());
        QCOMPARE(window.colourAt({340, 212}), Qt::black);
        QCOMPARE_LE(segmentCount(window.document()), 12);
    }

    void draggingTheMiddleOfAGuideArchesItEvenly() {
        Window window{bar()};
        window.key(Qt::Key_W);
        window.drag({100, 300}, {700, 300});
        window.drag({400, 300}, {400, 240});
        COMPARE_NEAR(bounds(window.document().warp().bent).min.y, 240, 1e-3);
    }

    void placingMovesAGuideWithoutBending() {
        Window window{bar()};
        window.key(Qt::Key_W);
        window.drag({100, 100}, {700, 100});
        window.key(Qt::Key_G);
        window.drag({400, 100}, {400, 150}, Qt::ControlModifier);
        QVERIFY(!window.document().warp().isBent());
        COMPARE_NEAR(window.document().warp().rest.contours.at(0).node(0), (Vec2{100, 150}), 1e-6);
        window.key(Qt::Key_Delete);
        QVERIFY(window.document().warp().rest.contours.empty());
    }

    void anyPathCanBecomeAGuide() {
        Window window{bar(), {Path{{ellipse({{300, 50}, {500, 200}})}}, Style::line()}};
        window.click({400, 50});
        window.run("make-guides");
        QCOMPARE(window.document().items().size(), 1);
        window.drag({400, 200}, {400, 240});
        QVERIFY(window.document().warp().isBent() &&
                window.document().warp().bent.contours.at(0).closed);
    }

    void aPlacedPictureBendsInColour() {
        const Folder folder;
        QImage red(800, 60, QImage::Format_ARGB32);
        red.fill(QColor(255, 0, 0));
        Window window{bar()};
        window.importer().placePicture(folder.write("red.png", encodePng(red)));
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        QVERIFY(toSvg(window.document()).contains("data:image/png"));
        window.key(Qt::Key_W);
        window.drag({10, 30}, {790, 30});
        window.drag({400, 30}, {400, 130}, Qt::ShiftModifier);
        QCOMPARE(window.colourAt({400, 145}), Qt::red);
    }

    void twoDragsWaveTheFlagAndLeaveItsEdgeStraight() {
        Window window;
        window.run("sample-flag");
        window.drag({310, 110}, {310, 70});
        window.drag({310, 410}, {310, 370});
        window.run("apply-warp");
        QTRY_VERIFY(window.document().warp().rest.contours.empty());
        for (int y = 110; y <= 410; y += 30)
            QCOMPARE_LE(distanceTo(window.outline(1), {160, 1.0 * y}), 0.05);
        QCOMPARE_LE(distanceTo(window.outline(1), {310, 70}), 0.3);
    }
};

TAWAMI_SUITE(WarpToolTest)

} // namespace tawami::test

#include "warp_tool_test.moc"
