#include "app/window/task_files.h"
#include "core/geometry/primitives.h"
#include "core/io/images.h"
#include "core/operations/font/lettering.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/type_sheets.h"
#include "tests/support/window.h"

#include <QInputDialog>
#include <QListWidget>

namespace tawami::test {

class FontPanelTest : public QObject {
    Q_OBJECT

    static GlyphMeasures measuresIn(Window& window, char32_t character) {
        return measuresOf(glyphPartsOf(window.document()).at(character));
    }

private slots:
    void aGlyphOpensFromTheGridAndItsEditsShowInThePreview() {
        Window window;
        window.run("sample-alphabet");
        auto& grid = window.child<QListWidget>("Glyphs");
        QVERIFY(grid.isVisible());
        // The made glyphs follow the 56 that were written.
        QTRY_VERIFY(grid.count() > 56);
        QVERIFY(grid.item(55)->toolTip().isEmpty() && grid.item(56)->toolTip().contains("made"));
        const double zoom = window.canvas().camera().zoom();
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {},
                          grid.visualItemRect(grid.item(4)).center());
        const Item glyph = *window.editor().selected().frontmost;
        QCOMPARE(glyphOf(glyph).character, U'A');
        QCOMPARE_GT(window.canvas().camera().zoom(), 4 * zoom);

        auto& text = window.child<QLineEdit>("Preview text");
        text.selectAll();
        QTest::keyClicks(&text, "AA");
        const auto preview = [&] { return window.child<QWidget>("Font preview").grab().toImage(); };
        const QImage before = preview();
        const Vec2 grab = pointAt(glyph.outline(), {0, 0, 0.5});
        window.press(grab);
        window.moveTo(grab + Vec2{30, 0});
        QVERIFY(preview() != before);
        window.key(Qt::Key_Escape);
        QCOMPARE(preview(), before);

        window.type("Glyph rise", "-120");
        window.type("Right bearing", "200");
        COMPARE_NEAR(measuresIn(window, U'A').bottom, -120, 1e-6);
        COMPARE_NEAR(measuresIn(window, U'A').rightBearing, 200, 1e-6);
        QTest::keyClicks(&window.child<QLineEdit>("Font family"), " Bold");
        QCOMPARE(window.document().font().family, "My Lettering Bold");
        QCOMPARE(window.undoSteps(), 3);
    }

    void aSelectedOutlineIsGivenACharacterAndItsCopyIsNot() {
        Window window{{Path{{ellipse({{100, 100}, {200, 240}})}}, Style::line(12)}};
        window.click({150, 100});
        QTimer::singleShot(0, &window, [] {
            auto* field = QApplication::activeModalWidget()->findChild<QLineEdit*>();
            QTest::keyClicks(field, "O");
            QTest::keyClick(field, Qt::Key_Return);
        });
        window.run("give-characters");
        COMPARE_NEAR(measuresIn(window, U'O').height, 700, 1e-6);
        window.run("duplicate");
        QVERIFY(!window.object(1).glyph);
    }

    void aPairIsKernedInThePreviewAndGapsAreNamed() {
        Window window;
        window.run("sample-alphabet");
        auto& text = window.child<QLineEdit>("Preview text");
        text.selectAll();
        QTest::keyClicks(&text, "To 7");
        QTRY_COMPARE(window.child<QLabel>("Missing characters").text(), "Not in the font: 7");
        QTest::mouseClick(&window.child<QWidget>("Font preview"), Qt::LeftButton, {}, {18, 20});
        window.type("Kerning", "-30");
        QCOMPARE(window.document().font().kerning.at({U'T', U'o'}), -30);
    }

    void aSheetWhoseCountIsWrongIsCorrectedByAClick() {
        const Folder folder;
        const QString path =
            folder.write("sheet.png", encodePng(typedSheet(lettersOf("ABEFGKab"), printBox)));
        Window window;
        std::optional<DialogAnswer> review;
        const DialogAnswer list([&](QDialog& dialog) {
            dialog.findChild<QLineEdit*>("Characters")->setText("ABEFGab");
            review.emplace([](QDialog& second) {
                // The guess leaves out the K. The clicks bring that back, and leave out the last
                // box.
                auto* view = second.findChild<QWidget*>("Sheet");
                const double scale = std::min(view->width() / 520.0, view->height() / 390.0);
                for (const QPointF box : {QPointF(205, 195), QPointF(425, 195)})
                    QTest::mouseClick(view, Qt::LeftButton, {},
                                      view->rect().center() +
                                          (scale * (box - QPointF(260, 195))).toPoint());
            });
        });
        readSheetsInto(window.files(), window.editor(), window, {path});
        GlyphParts glyphs = glyphPartsOf(window.document());
        QCOMPARE(glyphs.size(), 7U);
        QCOMPARE(glyphs[U'a'].at(0).outline().contours.size(), 1U);
    }
};

TAWAMI_SUITE(FontPanelTest)

} // namespace tawami::test

#include "font_panel_test.moc"
