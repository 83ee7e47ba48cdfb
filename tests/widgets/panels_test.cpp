#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/panels/colour_controls.h"
#include "widgets/panels/controls.h"
#include "widgets/panels/objects/object_list.h"

#include <QMenu>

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
        window.child<PaintField>("Stroke").menu()->actions()[1]->trigger();
        window.type("Stroke width", "8");
        window.choose("Line corners", 1);
        QCOMPARE(window.object().style.stroke,
                 (Stroke{Colour{}, 8, LineCap::Butt, LineJoin::Round}));
        window.child<PaintField>("Fill").menu()->actions()[0]->trigger();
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
    }
};

TAWAMI_SUITE(PanelsTest)

} // namespace tawami::test

#include "panels_test.moc"
