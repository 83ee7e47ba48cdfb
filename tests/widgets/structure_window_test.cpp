#include "core/geometry/bounds.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/panels/objects/object_list.h"

#include <QMenu>

namespace tawami::test {

class StructureWindowTest : public QObject {
    Q_OBJECT

    /// A layer with a red square and a group of a green and a blue one.
    static void openSample(Window& window) {
        window.editor().reset(
            fromSvg("<svg width='800' height='600'><g id='layer' inkscape:groupmode='layer'><rect "
                    "id='red' x='100' y='100' width='100' height='100' fill='red'/>"
                    "<g id='pair'><rect id='green' x='300' y='100' width='100' height='100' "
                    "fill='lime'/>"
                    "<rect id='blue' x='500' y='150' width='100' height='100' "
                    "fill='blue'/></g></g></svg>")
                .document);
    }

    static QString selectedNames(Window& window) {
        QStringList names;
        for (const ObjectId id : window.editor().selected().outermost)
            names.append(window.child<ObjectList>().indexOf(id).data().toString());
        return names.join(' ');
    }

    static QPoint rowOf(Window& window, ObjectId id, int column = ObjectTreeModel::Name) {
        auto& list = window.child<ObjectList>();
        list.scrollTo(list.indexOf(id));
        return list.visualRect(list.indexOf(id).siblingAtColumn(column)).center();
    }

    static void dragRow(Window& window, QPoint from, QPoint to) {
        QWidget* view = window.child<ObjectList>().viewport();
        QTest::mousePress(view, Qt::LeftButton, {}, from);
        for (const QPoint at : {from + QPoint(20, 0), to}) {
            QMouseEvent move(QEvent::MouseMove, at, view->mapToGlobal(at), Qt::NoButton,
                             Qt::LeftButton, {});
            QApplication::sendEvent(view, &move);
        }
        QTest::mouseRelease(view, Qt::LeftButton, {}, to);
    }

    enum Id : std::uint8_t { Layer = 1, Red, Pair, Green, Blue };

private slots:
    void aClickTakesTheGroupAndADoubleClickEntersIt() {
        Window window;
        openSample(window);
        window.key(Qt::Key_V);
        window.drag({350, 150}, {350, 250});
        QCOMPARE(selectedNames(window), "pair");
        COMPARE_NEAR(bounds(window.outline(2)).min, (Vec2{500, 250}), 1e-6);

        window.doubleClick({350, 250});
        QCOMPARE(selectedNames(window), "green");
        window.click({550, 300});
        QCOMPARE(selectedNames(window), "blue");
        window.key(Qt::Key_Escape);
        QCOMPARE(selectedNames(window), "pair");
        window.drag({50, 50}, {450, 450});
        QCOMPARE(selectedNames(window), "red");
    }

    void theDragToolReachesACurveInAGroupAtOnce() {
        Window window;
        openSample(window);
        const Path other = window.outline(2);
        window.drag({350, 100}, {350, 60});
        QCOMPARE(selectedNames(window), "green");
        QCOMPARE_LT(bounds(window.outline(1)).min.y, 61);
        QCOMPARE(window.outline(2), other);
        QCOMPARE(window.document().parentOf(Green)->id, Pair);
    }

    void keysGroupClipAndCopy() {
        Window window;
        openSample(window);
        window.key(Qt::Key_E);
        window.drag({150, 50}, {560, 300});
        QCOMPARE(window.document().parentOf(window.document().items().back().id())->id, Layer);
        window.key(Qt::Key_A, Qt::ControlModifier);
        window.key(Qt::Key_7, Qt::ControlModifier);
        QCOMPARE(selectedNames(window), "Clip group");
        QCOMPARE(window.colourAt({120, 150}), Qt::white);
        QCOMPARE(window.colourAt({190, 170}), Qt::red);

        window.key(Qt::Key_C, Qt::ControlModifier);
        window.key(Qt::Key_V, Qt::ControlModifier);
        window.type("Y", "400");
        QCOMPARE(window.document().groups().size(), 5);
        QCOMPARE(window.colourAt({120, 450}), Qt::white);
        QCOMPARE(window.colourAt({190, 470}), Qt::red);

        window.key(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(selectedNames(window), "red pair");
        QCOMPARE(window.colourAt({120, 450}), Qt::white);
        window.key(Qt::Key_7, Qt::ControlModifier | Qt::AltModifier);
        QCOMPARE(window.colourAt({120, 450}), Qt::red);
        window.key(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(selectedNames(window), "Group");
    }

    void theListMovesRowsBetweenAndIntoGroups() {
        Window window;
        openSample(window);
        dragRow(window, rowOf(window, Red), rowOf(window, Pair));
        QCOMPARE(window.document().parentOf(Red)->id, Pair);
        QCOMPARE(window.object(2).name, "red");

        dragRow(window, rowOf(window, Blue), rowOf(window, Green) + QPoint(0, 8));
        QCOMPARE(window.object(0).name, "blue");
        dragRow(window, rowOf(window, Pair), rowOf(window, Green));
        QCOMPARE(window.undoSteps(), 2);
    }

    void theListHidesLocksAndRenamesAtAnyLevel() {
        Window window;
        openSample(window);
        auto& list = window.child<ObjectList>();
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          rowOf(window, Pair, ObjectTreeModel::Visible));
        QCOMPARE(window.colourAt({350, 150}), Qt::white);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          rowOf(window, Layer, ObjectTreeModel::Locked));
        window.click({150, 150});
        QVERIFY(window.editor().selection().isEmpty());

        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, rowOf(window, Layer));
        QTest::keyClick(&list, Qt::Key_F2);
        QTest::keyClicks(list.findChild<QLineEdit*>(), "<b>Cut\r");
        QTRY_COMPARE(window.document().groups()[0]->name, "<b>Cut");
    }

    void aGroupFadesAsOne() {
        Window window;
        openSample(window);
        window.key(Qt::Key_V);
        window.click({350, 150});
        window.type("Opacity", "50");
        QCOMPARE(window.document().findGroup(Pair)->group->opacity, 0.5);
        QCOMPARE(window.object(1).style.opacity, 1);
        window.run("ungroup");
        QCOMPARE(window.object(1).style.opacity, 0.5);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "overlap");
    }

    void aRightClickOffersWhatApplies() {
        Window window;
        openSample(window);
        const auto offeredAt = [&](Vec2 at) {
            QContextMenuEvent event(QContextMenuEvent::Mouse, window.toScreen(at).toPoint(), {});
            QApplication::sendEvent(&window.canvas(), &event);
            QStringList ids;
            for (const QAction* action : QApplication::activePopupWidget()->actions())
                ids.append(action->objectName());
            QApplication::activePopupWidget()->close();
            return ids;
        };
        QVERIFY(offeredAt({350, 150}).contains("ungroup"));
        QCOMPARE(selectedNames(window), "pair");
        QVERIFY(!offeredAt({150, 150}).contains("ungroup"));
        QVERIFY(!offeredAt({700, 500}).contains("delete"));
    }

    void panelsShowAndTakeUnits() {
        Window window;
        openSample(window);
        window.choose("Unit", static_cast<int>(Unit::Millimetre));
        QCOMPARE(window.child<QAbstractSpinBox>("Page width").text(), "211.67 mm");
        window.click({150, 150});
        window.type("Width", "12,7");
        window.type("Height", "2 IN");
        window.type("X", "30px");
        COMPARE_NEAR(bounds(window.outline()).size(), (Vec2{48, 192}), 1e-6);
        COMPARE_NEAR(bounds(window.outline()).min.x, 30, 1e-6);

        // Confirming what is shown, which is rounded, changes nothing.
        const int steps = window.undoSteps();
        QTest::keyClick(&window.child<QAbstractSpinBox>("Y"), Qt::Key_Return);
        QCOMPARE(window.undoSteps(), steps);
    }

    void anImportKeepsItsSizeOnPaperAndAFaxItsProportions() {
        Window window;
        openSample(window);
        Document fax = window.document();
        fax.setUnits({Unit::Inch, {192, 96}});
        window.editor().reset(fax);
        const QPointF diagonal = window.toScreen({100, 100}) - window.toScreen({});
        COMPARE_NEAR(diagonal.y(), 2 * diagonal.x(), 1e-9);
        window.importer().insertBytes("Paste", "a", "<svg><rect width='1in' height='1in'/></svg>");
        QCOMPARE(bounds(window.outline(3)).size(), (Vec2{192, 96}));
    }
};

TAWAMI_SUITE(StructureWindowTest)

} // namespace tawami::test

#include "structure_window_test.moc"
