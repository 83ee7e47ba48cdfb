#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/fields.h"
#include "widgets/panels/objects/object_list.h"

#include <QMenu>
#include <QMenuBar>
#include <QToolButton>

namespace tawami::test {

class PanelsTest : public QObject {
    Q_OBJECT

    static Object tile(Colour colour) {
        return {Path{{rectangle({{100, 100}, {200, 200}})}}, {colour}};
    }

    static void clickCell(Window& window, int row, ObjectTreeModel::Column column) {
        auto& list = window.child<ObjectList>();
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualRect(list.model()->index(row, column)).center());
    }

private slots:
    void typedNumbersPlaceTheSelection() {
        Window window{tile({})};
        window.click({150, 150});
        window.type("X", "12.5");
        window.type("Height", "40");
        QCOMPARE(bounds(window.outline()), (Rect{{12.5, 100}, {112.5, 140}}));
        window.type("Rotate", "90");
        COMPARE_NEAR(bounds(window.outline()).size(), (Vec2{40, 100}), 1e-9);
        window.type("Slant", "45");
        COMPARE_NEAR(bounds(window.outline()).size(), (Vec2{140, 100}), 1e-9);
        QCOMPARE(window.undoSteps(), 4);
        QVERIFY(window.canvas().hasFocus());
    }

    void theStyleCanBeChanged() {
        Window window{tile({})};
        window.click({150, 150});
        window.typeText("Stroke hex", "black");
        window.type("Stroke width", "8");
        window.choose("Line corners", 1);
        QCOMPARE(window.object().style.stroke,
                 (Stroke{Colour{}, 8, LineCap::Butt, LineJoin::Round}));
        window.typeText("Fill hex", "none");
        QCOMPARE(window.colourAt({150, 130}), Qt::white);
    }

    void theListSelectsHidesAndLocks() {
        Window window{tile({255, 0, 0}), tile({0, 0, 255})};
        clickCell(window, 1, ObjectTreeModel::Name);
        QCOMPARE(window.editor().selection().objects, ObjectSet{1});
        window.run("to-front");
        QCOMPARE(window.colourAt({150, 150}), Qt::red);
        QVERIFY(window.child<ObjectList>().selectionModel()->isRowSelected(0));
        clickCell(window, 0, ObjectTreeModel::Visible);
        QCOMPARE(window.colourAt({150, 150}), Qt::blue);
        clickCell(window, 1, ObjectTreeModel::Locked);
        window.drag({150, 100}, {150, 50});
        window.key(Qt::Key_Delete);
        QCOMPARE(window.undoSteps(), 3);
    }

    void everyCommandIsInAMenuAndExplainsItself() {
        const Window window;
        for (const QAction* action : window.actions()) {
            QVERIFY2(std::ranges::any_of(action->associatedObjects(),
                                         [](QObject* o) { return o->inherits("QMenu"); }),
                     qPrintable(action->text()));
            QVERIFY(!action->statusTip().isEmpty());
        }
    }

    void anyCommandIsFoundByItsName() {
        Window window({{boxPath({0, 0}, {20, 10}), Style::ink()}});
        window.run("select-all");
        const DialogAnswer answer(
            [](QDialog& dialog) { QTest::keyClicks(dialog.findChild<QLineEdit*>(), "left rot"); });
        window.key(Qt::Key_K, Qt::ControlModifier);
        COMPARE_NEAR(bounds(window.outline()).size(), Vec2(10, 20), 1e-9);
        const DialogAnswer byAnotherName(
            [](QDialog& dialog) { QTest::keyClicks(dialog.findChild<QLineEdit*>(), "mirror"); });
        window.key(Qt::Key_K, Qt::ControlModifier);
        QCOMPARE(window.editor().history().undoName(), "Flip");
    }

    void thereAreSevenMenus() {
        const Window window;
        QCOMPARE(window.menuBar()->actions().size(), 7);
    }

    void theStripShowsTheToolInHand() {
        Window window;
        for (const auto& [key, name] : {std::pair{Qt::Key_I, "Pin"},
                                        {Qt::Key_D, "Drag"},
                                        {Qt::Key_E, "Ellipse"},
                                        {Qt::Key_R, "Rectangle"},
                                        {Qt::Key_E, "Ellipse"}}) {
            window.key(key);
            QStringList lit;
            for (const auto* button : window.child<ToolStrip>().findChildren<QToolButton*>()) {
                if (button->isChecked())
                    lit.append(button->accessibleName());
            }
            QCOMPARE(lit, QStringList{name});
        }
    }

    void theListsMenuRenamesHidesAndLocks() {
        Window window{tile({})};
        clickCell(window, 0, ObjectTreeModel::Name);
        emit window.child<ObjectList>().menuRequested({});
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        for (const char* id : {"rename", "hide", "lock"})
            QVERIFY(menu->actions().contains(window.commands()[id]));
        menu->close();
        window.run("rename");
        QTest::keyClicks(window.child<ObjectList>().findChild<QLineEdit*>(), "Tile\r");
        QTRY_COMPARE(window.object().name, "Tile");
        window.run("hide");
        window.run("lock");
        QVERIFY(window.object().hidden && window.object().locked);
        window.run("show");
        QVERIFY(!window.object().hidden);
    }
};

TAWAMI_SUITE(PanelsTest)

} // namespace tawami::test

#include "panels_test.moc"
