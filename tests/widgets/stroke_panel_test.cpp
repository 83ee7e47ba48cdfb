#include "tests/support/handwriting.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <QSlider>

namespace tawami::test {

class StrokePanelTest : public QObject {
    Q_OBJECT

    static const StrokeSource& sourceOf(Window& window, std::size_t index = 0) {
        return std::get<StrokeSource>(window.object(index).source);
    }

    static void write(Window& window, const PenStroke& stroke, Vec2 offset = {}) {
        window.press(stroke.samples.front().point + offset);
        for (const PenSample& sample : stroke.samples)
            window.moveTo(sample.point + offset);
        window.release(stroke.samples.back().point + offset);
    }

private slots:
    void thePencilKeepsEverySampleAndShowsInkAtOnce() {
        Window window;
        window.key(Qt::Key_B);
        window.press({100, 100});
        window.moveTo({100.25, 100});
        window.moveTo({200, 100});
        QVERIFY(window.colourAt({150, 100}).lightness() < 100);
        QVERIFY(!QCoreApplication::testAttribute(Qt::AA_CompressHighFrequencyEvents));
        window.release({200, 100});
        const PenStroke& pen = *sourceOf(window).pen;
        QCOMPARE(pen.samples.size(), 4);
        COMPARE_NEAR(pen.samples[2].time, 0.02, 1e-9);
        QVERIFY(hasTimes(window.contour()) && !pen.hasPressure);

        window.click({300, 300});
        QVERIFY(window.colourAt({300, 300}).lightness() < 128);
        COMPARE_NEAR(sourceOf(window, 1).pen->samples[0].time, 0.04, 1e-9);
        QCOMPARE(window.undoSteps(), 2);
    }

    void aTabletsPressureSetsTheWidth() {
        Window window;
        window.key(Qt::Key_B);
        const QPointingDevice stylus("stylus", 1, QInputDevice::DeviceType::Stylus,
                                     QPointingDevice::PointerType::Pen,
                                     QInputDevice::Capability::Pressure, 1, 1);
        for (int i = 0; i <= 40; ++i) {
            const QEvent::Type type = i == 0    ? QEvent::TabletPress
                                      : i == 40 ? QEvent::TabletRelease
                                                : QEvent::TabletMove;
            const QPointF at = window.toScreen({100.0 + 10 * i, 200});
            QTabletEvent event(type, &stylus, at, at, i / 40.0, 0, 0, 0, 0, 0, {},
                               type == QEvent::TabletMove ? Qt::NoButton : Qt::LeftButton,
                               Qt::LeftButton);
            event.setTimestamp(8 * i);
            QApplication::sendEvent(&window.canvas(), &event);
        }
        QCOMPARE(sourceOf(window).pen->samples.at(10).pressure, 0.25);
        QCOMPARE(window.colourAt({130, 202.6}), Qt::white);
        QVERIFY(window.colourAt({480, 202}).lightness() < 128);
    }

    void smoothingChangesLaterForOneStrokeOrMany() {
        Window window;
        window.key(Qt::Key_B);
        write(window, handwriting(200));
        write(window, handwriting(200), {0, 200});
        const std::size_t before = segmentCount(window.outline(1));
        window.type("Smoothing", "15");
        QTRY_VERIFY(segmentCount(window.outline(1)) < before);
        QCOMPARE(segmentCount(window.outline(0)), before);
        window.key(Qt::Key_A, Qt::ControlModifier);
        window.choose("Stroke method", 2);
        QTRY_VERIFY(!hasTimes(window.contour(0)) && !hasTimes(window.contour(1)));
        QTRY_VERIFY(window.child<QLabel>("Stroke summary").text().contains("Strokes: 2"));
    }

    void theReplayScrubsAndPlaysWithoutChangingTheDocument() {
        Window window;
        window.key(Qt::Key_B);
        window.drag({100, 100}, {500, 100});
        auto& time = window.child<QSlider>("Replay time");
        QTRY_VERIFY(window.child<QLabel>("Stroke summary").text().contains("Strokes: 1"));
        QTest::keyClick(&time, Qt::Key_Home);
        QCOMPARE(window.colourAt({400, 100}), Qt::white);
        window.clickOn("Replay play");
        QTRY_COMPARE(time.value(), time.maximum());
        QVERIFY(window.colourAt({400, 100}).lightness() < 128);
        QCOMPARE(window.undoSteps(), 1);
    }
};

TAWAMI_SUITE(StrokePanelTest)

} // namespace tawami::test

#include "stroke_panel_test.moc"
