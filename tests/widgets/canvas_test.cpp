#include "core/geometry/primitives.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <QSemaphore>

namespace tawami::test {

class CanvasTest : public QObject {
    Q_OBJECT

    static QImage settledPicture(Window& window) {
        window.editor().select({});
        window.moveTo({-500, -500});
        QImage picture;
        const bool hasSettled = QTest::qWaitFor(
            [&] {
                picture = window.canvas().grab().toImage();
                return !window.canvas().isBusy();
            },
            60000);
        return hasSettled ? picture : QImage();
    }

private slots:
    void theWheelZoomsAtThePointerAndPans() {
        Window window;
        const Camera& camera = window.canvas().camera();
        const auto turnWheel = [&](Qt::KeyboardModifiers modifiers) {
            QWheelEvent event({200, 150}, {}, {}, {0, 360}, {}, modifiers, Qt::NoScrollPhase,
                              false);
            QApplication::sendEvent(&window.canvas(), &event);
        };
        const Vec2 under = camera.toDocument({200, 150});
        const double zoom = camera.zoom();
        turnWheel(Qt::ControlModifier);
        COMPARE_NEAR(camera.zoom(), 2 * zoom, 1e-12);
        COMPARE_NEAR(camera.toDocument({200, 150}), under, 1e-9);
        turnWheel({});
        COMPARE_NEAR(camera.toDocument({200, 330}), under, 1e-9);
        QTest::mousePress(&window.canvas(), Qt::MiddleButton, {}, {200, 330});
        QTest::mouseMove(&window.canvas(), {260, 300});
        QTest::mouseRelease(&window.canvas(), Qt::MiddleButton, {}, {260, 300});
        COMPARE_NEAR(camera.toDocument({260, 300}), under, 1e-9);
        window.key(Qt::Key_0, Qt::ControlModifier);
        QCOMPARE(camera.zoom(), zoom);
    }

    void editsLeaveTheSamePictureAsOpeningAfresh_data() {
        QTest::addColumn<int>("objects");
        QTest::newRow("light") << 20;
        QTest::newRow("heavy") << 3000;
    }

    void editsLeaveTheSamePictureAsOpeningAfresh() {
        QFETCH(int, objects);
        Random random;
        Document document;
        for (int i = 0; i < objects; ++i) {
            const Vec2 corner = random.point(550);
            document.add({Path{{ellipse({corner, corner + Vec2{30, 20}})}},
                          {Colour{200, 220, 90}, {}, {Colour{}, 2}}});
        }
        Window window;
        window.editor().reset(document);
        settledPicture(window);
        for (int i = 0; i < 3; ++i) {
            window.press(pointAt(window.outline(i), {0, 0, 0.5}));
            for (int step = 0; step < 4; ++step) {
                window.moveTo(random.point(550));
                window.canvas().repaint();
                QTest::qWait(5);
            }
            window.release(random.point(550));
        }
        QCOMPARE(window.undoSteps(), 3);
        const QImage edited = settledPicture(window);
        window.canvas().zoomTo(50);
        settledPicture(window);
        window.canvas().fit(document.page().united(contentBounds(document)));
        const QImage fresh = settledPicture(window);
        QVERIFY(!fresh.isNull() && edited.size() == fresh.size());
        int worst = 0;
        for (qsizetype i = 0; i < fresh.sizeInBytes(); ++i)
            worst = std::max(worst, std::abs(fresh.constBits()[i] - edited.constBits()[i]));
        QCOMPARE_LE(worst, 40);
    }

    void aJobDeliversOnlyTheLatestResult() {
        QSemaphore gate;
        Job job;
        std::vector<int> delivered;
        const auto start = [&](int value) {
            job.start(
                [&gate, value](const Progress&) {
                    gate.acquire();
                    return value;
                },
                [&](int result) { delivered.push_back(result); });
        };
        start(1);
        job.cancel();
        for (const int value : {2, 3, 4})
            start(value);
        gate.release(4);
        QTRY_VERIFY(!job.isRunning());
        QCOMPARE(delivered, std::vector{4});
    }
};

TAWAMI_SUITE(CanvasTest)

} // namespace tawami::test

#include "canvas_test.moc"
