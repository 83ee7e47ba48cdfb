#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "core/operations/sources/replay.h"
#include "tests/support/files.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/controls/paint_field.h"
#include "widgets/panels/trace/trace_view.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QPainter>
#include <QSlider>

namespace tawami::test {

class TracePanelTest : public QObject {
    Q_OBJECT

    static void pasteLetter(Window& window) {
        QApplication::clipboard()->setImage(rendered(letter()));
        window.key(Qt::Key_V, Qt::ControlModifier);
    }

    /// Runs a command that opens a dialog, and presses a button once the preview is there.
    static void answerDialog(Window& window, const QString& command,
                             QDialogButtonBox::StandardButton button) {
        QTimer poll;
        connect(&poll, &QTimer::timeout, [&] {
            if (window.editor().isPreviewing())
                QTest::mouseClick(window.child<QDialogButtonBox>().button(button), Qt::LeftButton);
        });
        poll.start(5);
        window.run(command);
    }

private slots:
    void anEditStopsARunningTraceAndSaysSo() {
        Window window;
        pasteLetter(window);
        window.clickOn("Invert");
        window.key(Qt::Key_Left);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "Trace was stopped");
        window.clickOn("More settings");
        window.clickOn("Nodes at extremes");
        QTRY_COMPARE(window.undoSteps(), 3);
        QVERIFY(!std::get<TraceSource>(window.object().source).options.invert);
    }

    void aSaveWaitsForARunningTrace() {
        const QTemporaryDir folder;
        Window window;
        pasteLetter(window);
        window.clickOn("Invert");
        QVERIFY(window.files().saveAs(folder.filePath("a.tawami")));
        const Document saved = loadDrawing(folder.filePath("a.tawami")).document;
        QVERIFY(std::get<TraceSource>(saved.items()[0]->source).options.invert);
    }

    void aPastedImageIsTracedAndCanBeDragged() {
        Window window;
        pasteLetter(window);
        QCOMPARE_LE(pathDistance(window.outline(), letter()), 0.3);
        QTRY_VERIFY(window.child<QLabel>("Trace summary").text().contains("contours: 2"));
        QVERIFY(window.colourAt({75, 120}).lightness() > 128);
        window.drag({226, 128}, {240, 128});
        QCOMPARE_LE(distanceTo(window.outline(), {240, 128}), 1e-6);
    }

    void settingsTraceAgain() {
        Window window;
        pasteLetter(window);
        window.clickOn("More settings");
        window.choose("Trace method", 1);
        QTRY_VERIFY(std::holds_alternative<SplinePath>(window.object().shape));
        window.clickOn("Reset");
        QTRY_VERIFY(std::holds_alternative<Path>(window.object().shape));
        window.clickOn("Invert");
        QTRY_COMPARE(window.outline().contours.size(), 3);
        window.key(Qt::Key_Z, Qt::ControlModifier);
        window.clickOn("Crop");
        window.drag({10, 10}, {80.5, 99.5});
        QTRY_COMPARE(window.outline().contours.size(), 1);
        COMPARE_NEAR(bounds(window.outline()).max, (Vec2{81, 100}), 0.1);
    }

    void theSummaryTakesTheFindingsOfTheTraceItself() {
        Window window;
        pasteLetter(window);
        const Traced traced =
            required(Traced::find(window.document(), window.document().items()[0].id()));
        QVERIFY(traced.source.findings);
        QCOMPARE(TraceReport::of(traced, {}).findings, traced.source.findings);
    }

    void aSliderDragIsOneUndoStep() {
        Window window;
        pasteLetter(window);
        auto& slider = window.child<QSlider>("Threshold");
        QTRY_COMPARE(slider.value(), 50);
        const QPoint middle = slider.rect().center();
        QTest::mousePress(&slider, Qt::LeftButton, {}, middle);
        for (const int offset : {15, 30}) {
            const Object before = window.object();
            QTest::mouseMove(&slider, middle + QPoint(offset, 0));
            QTRY_VERIFY(window.object() != before);
        }
        QTest::mouseRelease(&slider, Qt::LeftButton, {}, middle + QPoint(30, 0));
        QCOMPARE(window.undoSteps(), 2);
    }

    void fitCurvesAndHatchPreviewBeforeTheyApply() {
        std::vector<Vec2> points(24);
        for (int i = 0; i < 24; ++i)
            points[i] = Vec2{300, 300} + 100 * unitVector(radiansFromDegrees(15 * i));
        Window window{{Path{{polygon(points)}}, Style::ink()}};
        window.click({300, 300});
        answerDialog(window, "fit-curves", QDialogButtonBox::Cancel);
        QCOMPARE(segmentCount(window.editor().shown()), 24);
        answerDialog(window, "fit-curves", QDialogButtonBox::Ok);
        QCOMPARE_LE(segmentCount(window.document()), 3);
        answerDialog(window, "hatch", QDialogButtonBox::Ok);
        QCOMPARE(window.outline(0).contours.size(), 50);
        QCOMPARE(window.undoSteps(), 2);
    }

    void aDroppedBlotStaysDroppedAndIsSaved() {
        Window window;
        pasteLetter(window);
        window.clickOn("Erase or Restore");
        window.click({75, 120});
        QTRY_VERIFY(!std::get<TraceSource>(window.object().source).options.dropped.empty());
        QVERIFY(window.child<QAbstractButton>("Erase or Restore").isChecked());
        window.clickOn("More settings");
        window.clickOn("Nodes at extremes");
        QTRY_COMPARE(window.undoSteps(), 3);
        QVERIFY(window.outline().contours.empty());
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void theSurveyIsShownAndOverruledAndTheCheckIsSteppedThrough() {
        Window window;
        QImage image = rendered(letter());
        QPainter(&image).fillRect(8, 8, 2, 2, Qt::black);
        QApplication::clipboard()->setImage(image);
        window.key(Qt::Key_V, Qt::ControlModifier);
        QTRY_COMPARE(window.child<QLabel>("Trace survey").text(), "Artwork");
        VERIFY_CONTAINS(window.child<QLabel>("Trace summary").text(), "a speck was left out");
        const Vec2 speck = std::get<TraceSource>(window.object().source).toDocument.map({9, 9});
        window.clickOn("Next Place");
        QCOMPARE_LT(distance(window.canvas().visibleArea().centre(), speck), 3);

        window.clickOn("Silhouette");
        QTRY_COMPARE(window.outline().contours.size(), 1U);
        QTest::keyClick(&window.child<QComboBox>("Kind of image"), Qt::Key_End);
        QTRY_COMPARE(window.child<QLabel>("Trace survey").text(), "A dithered image");
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void anotherKindOfTraceStaysSelected() {
        Window window;
        QImage image = rendered(letter());
        QPainter(&image).fillRect(8, 8, 2, 2, Qt::black);
        QApplication::clipboard()->setImage(image);
        window.key(Qt::Key_V, Qt::ControlModifier);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "a smaller Specks keeps more");
        for (const char* kind : {"Colour", "Outline", "Line"}) {
            const int steps = window.undoSteps();
            window.clickOn(kind);
            QTRY_COMPARE(window.undoSteps(), steps + 1);
            QVERIFY(Traced::chosenIn(window.editor()));
            QVERIFY(window.child<NoticeBar>().text().isEmpty());
        }
    }

    void tracingAgainAsksBeforeItReplacesEdits() {
        Window window;
        pasteLetter(window);
        const auto summary = [&] { return window.child<QLabel>("Trace summary").text(); };
        QTRY_VERIFY(summary().contains("contours: 2"));
        const QString before = summary();
        window.drag({226, 128}, {240, 128});
        QTRY_VERIFY(summary() != before);
        const MessageAnswer answer(QMessageBox::Cancel);
        window.clickOn("Invert");
        VERIFY_CONTAINS(answer.text(), "You have edited");
        QVERIFY(!window.child<QAbstractButton>("Invert").isChecked());
    }

    void colourArtOpensInColourAndItsPaletteIsEdited() {
        Window window;
        window.files().open(":/samples/teapot.png");
        auto& palette = window.child<Swatches>("Palette");
        QTRY_VERIFY(palette.isVisible() && !palette.colours().empty());
        const Colour body = palette.colours()[0];
        const auto countOf = [&](Colour colour) {
            return std::ranges::count(window.document().items(), Paint(colour),
                                      [](const Item& item) { return item->style.fill; });
        };
        QCOMPARE(countOf(body), 1);
        auto& hex = window.child<QLineEdit>("Palette colour hex");
        hex.selectAll();
        QTest::keyClicks(&hex, "ff0000\r");
        QTRY_COMPARE(countOf({255, 0, 0}), 1);
        QCOMPARE(countOf(body), 0);

        window.clickOn("Outline");
        QTRY_VERIFY(window.document().groups().empty());
        QCOMPARE(window.document().items().size(), 1U);
        QCOMPARE(window.undoSteps(), 2);
    }

    void theBackgroundIsOneClickAndAStraightenedTraceIsLevel() {
        Window window;
        QImage image(200, 160, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.rotate(3);
        painter.fillRect(QRectF(40, 30, 130, 70), Qt::red);
        painter.end();
        QApplication::clipboard()->setImage(image);
        window.key(Qt::Key_V, Qt::ControlModifier);
        QTRY_VERIFY(window.child<QLabel>("Trace summary").text().contains("shapes: 2"));
        window.clickOn("Background");
        QTRY_VERIFY(window.child<QLabel>("Trace summary").text().contains("shapes: 1"));
        window.clickOn("Straighten");
        QTRY_COMPARE(window.undoSteps(), 3);
        const LiveShape* live = liveShapeOf(window.document().items().front().object());
        QVERIFY(live);
        COMPARE_NEAR(angleOf(live->toDocument), 0.0, 1e-9);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void aSignatureWritesItself() {
        Window window;
        window.run("sample-signature");
        QCOMPARE_GT(Replay(window.document()).duration(), 1);
        QVERIFY(window.child<QAbstractButton>("Replay play").isVisible());
    }
};

TAWAMI_SUITE(TracePanelTest)

} // namespace tawami::test

#include "trace_panel_test.moc"
