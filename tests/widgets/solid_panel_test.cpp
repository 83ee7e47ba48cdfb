#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "tests/support/files.h"
#include "tests/support/solids.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/panels/solid/solid_view.h"

#include <QLineEdit>

namespace tawami::test {

class SolidPanelTest : public QObject {
    Q_OBJECT

    Folder m_folder;

    void importFrustum(Window& window) {
        window.importer().import(m_folder.write("frustum.csv", tableOf(frustum())));
    }

    static Vec2 firstSample(Window& window, std::size_t section) {
        return window.document().solid().current->sections.at(section).outlines[0][0];
    }

private slots:
    void aDragIsOneStepThatCanBeComparedAndSaved() {
        Window window;
        importFrustum(window);
        window.key(Qt::Key_Down);
        window.type("Drag falloff", "30");
        window.drag({42, 0}, {52, 0});
        QTRY_COMPARE(window.undoSteps(), 2);
        COMPARE_NEAR(firstSample(window, 4), (Vec2{52, 0}), 0.1);
        QCOMPARE_GT(firstSample(window, 5).x, 41);
        QCOMPARE(firstSample(window, 6).x, 38);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());

        QCOMPARE(window.colourAt({49, 0}), toQt(kClayColour));
        window.run("solid-original");
        QCOMPARE(window.colourAt({49, 0}), Qt::white);
        window.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(firstSample(window, 4).x, 42);
        QVERIFY(!window.commands()["solid-original"]->isEnabled());
    }

    void savingWaitsForTheFitAndUndoCancelsIt() {
        Window window;
        importFrustum(window);
        window.drag({40, 0}, {50, 0});
        QVERIFY(window.files().saveAs(m_folder / "a.tawami"));
        QVERIFY(loadDrawing(m_folder / "a.tawami").document.solid().original);
        window.drag({-40, 0}, {-50, 0});
        window.run("undo");
        QVERIFY(window.files().saveAs(m_folder / "a.tawami"));
        QCOMPARE(window.undoSteps(), 1);
    }

    void theViewOrbitsAndPicksASection() {
        Window window;
        importFrustum(window);
        auto& view = window.child<SolidView>();
        QTRY_VERIFY(!view.job().isRunning());
        const QImage before = view.grab().toImage();
        QTest::mouseClick(&view, Qt::LeftButton, {}, {view.width() / 2, 3 * view.height() / 4});
        QCOMPARE_LT(window.child<QDoubleSpinBox>("Solid section").value(), 6);
        window.type("Solid section", "6");
        QCOMPARE(view.grab().toImage(), before);
        QTest::mousePress(&view, Qt::LeftButton, {}, {20, 20});
        QTest::mouseMove(&view, {20, 90});
        QTest::mouseRelease(&view, Qt::LeftButton, {}, {20, 90});
        QVERIFY(view.grab().toImage() != before);
    }

    void selectedOutlinesAreGivenHeights() {
        Window window{{Path{{ellipse({{100, 100}, {300, 300}})}}},
                      {Path{{ellipse({{150, 150}, {250, 250}})}}}};
        window.key(Qt::Key_L);
        window.drag({50, 50}, {350, 350});
        QTimer::singleShot(0, [] {
            auto* heights = QApplication::activeModalWidget()->findChild<QLineEdit*>();
            QTest::keyClicks(heights, "10; 90");
            QTest::keyClick(heights, Qt::Key_Return);
        });
        window.run("solid-from-selection");
        QCOMPARE(window.document().solid().current->sections.at(1).height, 90);
        // They are still selected, but out of sight.
        window.key(Qt::Key_Delete);
        window.key(Qt::Key_Left);
        QCOMPARE(window.undoSteps(), 1);
        window.run("cut");
        QVERIFY(window.commands()["drag-tool"]->isChecked());
    }

    void exportWritesTheSolidThatIsShownAndImportSaysWhatItReplaces() {
        Window window;
        importFrustum(window);
        QString title;
        QTimer::singleShot(0, [&] {
            title = QApplication::activeModalWidget()
                        ->findChild<QComboBox*>("Export subject")
                        ->currentText();
            QApplication::activeModalWidget()->close();
        });
        window.run("export");
        QCOMPARE(title, "Solid");
        importFrustum(window);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "replaced");
    }
};

TAWAMI_SUITE(SolidPanelTest)

} // namespace tawami::test

#include "solid_panel_test.moc"
