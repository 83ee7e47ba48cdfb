#include "core/io/document_format.h"
#include "core/io/svg_format.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/fields.h"

#include <QMenu>

namespace tawami::test {

class MetacircleToolTest : public QObject {
    Q_OBJECT

    static const std::vector<Metacircle>& circlesOf(Window& window) {
        return std::get<Metacircles>(window.object().shape).circles;
    }

    static void drawPair(Window& window) {
        window.key(Qt::Key_M);
        window.drag({200, 300}, {260, 300});
        window.drag({500, 300}, {560, 300});
    }

private slots:
    void circlesAreAddedMovedResizedAndDeleted() {
        Window window;
        drawPair(window);
        QCOMPARE(window.outline().contours.size(), 2);
        window.drag({500, 300}, {330, 300});
        QCOMPARE(window.outline().contours.size(), 1);
        QCOMPARE_LE(segmentCount(window.outline()), 14);
        window.drag({330, 360}, {330, 390});
        COMPARE_NEAR(circlesOf(window).at(1).radius, 180, 1e-6);
        window.drag({350, 300}, {365, 300}, Qt::ShiftModifier);
        QCOMPARE(window.outline().contours.size(), 2);
        window.key(Qt::Key_S, Qt::ShiftModifier);
        window.key(Qt::Key_Delete);
        QCOMPARE(circlesOf(window).size(), 2);
        QCOMPARE(window.undoSteps(), 6);
    }

    void aBentShapeKeepsItsColours() {
        Window window{
            {Metacircles{.circles = {{{300, 300}, 200, 1, Colour{200, 0, 0}}}}, Style::ink()}};
        window.key(Qt::Key_W);
        window.drag({100, 500}, {700, 500});
        window.drag({400, 500}, {600, 500}, Qt::ControlModifier);
        QTRY_COMPARE(window.colourAt({500, 300}), QColor(200, 0, 0));
    }

    void coloursBlendAndAreSaved() {
        Window window;
        drawPair(window);
        window.drag({500, 300}, {320, 300});
        window.typeText("Circle colour hex", "black");
        window.key(Qt::Key_D);
        window.moveTo({700, 550});
        QCOMPARE_LE(window.colourAt({350, 300}).lightness(), 5);
        COMPARE_NEAR(1.0 * window.colourAt({260, 300}).lightness(),
                     window.colourAt({170, 300}).lightness() / 2.0, 10);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        QVERIFY(toSvg(window.document()).contains("<pattern"));
    }

    void aWarpCarriesTheCircles() {
        Window window;
        drawPair(window);
        window.key(Qt::Key_W);
        window.drag({100, 300}, {600, 300});
        window.drag({350, 300}, {380, 250}, Qt::ControlModifier);
        window.run("apply-warp");
        QTRY_VERIFY(window.document().warp().rest.contours.empty());
        QCOMPARE_LE(distanceTo(window.outline(), {590, 250}), 0.5);
        QCOMPARE(circlesOf(window).size(), 2);
    }
};

TAWAMI_SUITE(MetacircleToolTest)

} // namespace tawami::test

#include "metacircle_tool_test.moc"
