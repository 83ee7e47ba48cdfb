#include "core/geometry/primitives.h"
#include "core/operations/lettering.h"
#include "tests/support/suite.h"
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
        QCOMPARE(grid.count(), 56);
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
};

TAWAMI_SUITE(FontPanelTest)

} // namespace tawami::test

#include "font_panel_test.moc"
