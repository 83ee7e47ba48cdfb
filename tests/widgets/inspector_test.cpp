#include "core/geometry/bounds.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/colour_picker.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/controls/sums.h"
#include "widgets/panels/inspector.h"
#include "widgets/panels/objects/object_list.h"

#include <QSlider>

namespace tawami::test {

class InspectorTest : public QObject {
    Q_OBJECT

    static Object boxAt(double x, Style style) {
        return {boxPath({x, 100}, {x + 200, 200}), std::move(style)};
    }
    static Style framed(Colour fill, double width) {
        return {.fill = fill, .stroke = {Colour{}, width}};
    }

    static void dragOn(
        QWidget& widget, QPoint from, std::initializer_list<QPoint> way,
        const std::function<void()>& onTheWay = [] {}) {
        QTest::mousePress(&widget, Qt::LeftButton, {}, from);
        for (const QPoint point : way) {
            QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton,
                             Qt::LeftButton, {});
            QApplication::sendEvent(&widget, &move);
            onTheWay();
        }
        QTest::mouseRelease(&widget, Qt::LeftButton, {}, *std::rbegin(way));
    }

    static QStringList sectionsOf(Window& window) {
        QStringList titles{"Font Maker", "Solid Maker", "Morph",    "Warp",       "Trace", "Pencil",
                           "Circles",    "Text",        "Position", "Appearance", "Page"};
        titles.removeIf([&](const QString& title) { return !window.shows(title); });
        return titles;
    }

private slots:
    void sumsAreWorkedOut() {
        const UnitValue units = [](const QString& unit) {
            return unit == "in" ? std::optional(96.0) : std::nullopt;
        };
        for (const auto& [text, value] : {std::pair{"400/2", 200.0},
                                          {"1+2*3", 7},
                                          {"(1+2)*-3", -9},
                                          {"10-2-3", 5},
                                          {"1,5 IN + 6", 150},
                                          {"1e2÷8", 12.5}})
            QCOMPARE(valueOfSum(text, units), value);
        for (const char* text : {"", "1/0", "(1", "1+", "2 3", "3 furlongs", "1..2"})
            QCOMPARE(valueOfSum(text, units), std::nullopt);
    }

    void showsOnlyWhatApplies() {
        Window window{boxAt(100, Style::ink())};
        QCOMPARE(sectionsOf(window), QStringList{"Page"});
        QVERIFY(!window.child<QWidget>("Morph strip").isVisible());
        window.click({150, 150});
        QCOMPARE(sectionsOf(window), (QStringList{"Position", "Appearance"}));
        window.key(Qt::Key_B);
        window.drag({100, 400}, {300, 450});
        QCOMPARE(sectionsOf(window), (QStringList{"Pencil", "Position", "Appearance"}));
        window.run("morph-pair");
        QVERIFY(window.shows("Morph") && window.child<QWidget>("Morph strip").isVisible());
    }

    void aWorkspaceIsEnteredAndLeft() {
        Window window;
        for (const auto& [command, title] :
             {std::pair{"font-workspace", "Font Maker"}, {"solid-tool", "Solid Maker"}}) {
            window.run(command);
            QCOMPARE(sectionsOf(window), QStringList{title});
            window.run("leave-workspace");
            QCOMPARE(sectionsOf(window), QStringList{"Page"});
        }
    }

    void theListTakesTheHeightThatIsLeft() {
        Window window;
        const auto& inspector = window.child<Inspector>();
        QTRY_COMPARE(inspector.height(), inspector.sizeHint().height());
        QCOMPARE_GT(window.child<ObjectList>().height(), window.height() / 2);
    }

    void thePickerChangesTheCanvasAsOneStep() {
        Window window{boxAt(100, {Colour{255, 0, 0}})};
        window.run("select-all");
        window.clickOn("Fill");
        auto& picker = window.child<ColourPicker>("Fill picker");
        QTRY_VERIFY(picker.isVisible());
        const QRect hues = picker.areaOf(ColourPicker::Part::Hue);
        std::vector<int> seen;
        dragOn(picker, {0, hues.top()},
               {{hues.right() / 3, hues.top()}, {2 * hues.right() / 3, hues.top()}},
               [&] { seen.push_back(qRound(window.colourAt({150, 150}).hue() / 10.0)); });
        QCOMPARE(seen, (std::vector{12, 24}));
        QCOMPARE(window.undoSteps(), 1);
    }

    void fieldsTakeSumsAndCanBeScrubbed() {
        Window window{boxAt(100, Style::ink())};
        window.click({150, 150});
        window.type("X", "400/3");
        auto& x = window.child<QAbstractSpinBox>("X");
        QCOMPARE(x.text(), "133.33");
        dragOn(*x.findChild<QLabel*>(), {5, 5}, {{15, 5}, {25, 5}, {45, 5}});
        COMPARE_NEAR(bounds(window.outline()).min.x, 400.0 / 3 + 20, 1e-6);
        QCOMPARE(window.undoSteps(), 2);
    }

    void theLockAndTheStrokeSwitchShapeAResize() {
        Window window{boxAt(100, framed({}, 4))};
        window.click({150, 150});
        window.clickOn("Keep proportions");
        window.type("Width", "400");
        QCOMPARE(bounds(window.outline()).size(), Vec2(400, 200));
        QCOMPARE(window.object().style.stroke.width, 8);
        window.clickOn("Scale Strokes");
        window.type("Height", "50");
        QCOMPARE(bounds(window.outline()).size(), Vec2(100, 50));
        QCOMPARE(window.object().style.stroke.width, 8);
    }

    void aMixedSelectionChangesInOnePropertyOnly() {
        Window window{boxAt(100, framed({255, 0, 0, 100}, 2)), boxAt(400, framed({0, 0, 255}, 6))};
        window.run("select-all");
        QCOMPARE(window.child<QAbstractSpinBox>("Stroke width").text(), "Mixed");
        QCOMPARE(window.child<QLineEdit>("Fill hex").placeholderText(), "Mixed");
        window.type("Stroke width", "6");
        QCOMPARE(window.object(0).style, framed({255, 0, 0, 100}, 6));
        window.typeText("Fill hex", "0f0");
        QCOMPARE(window.object(0).style, framed({0, 255, 0, 100}, 6));
        QCOMPARE(window.object(1).style, framed({0, 255, 0}, 6));
    }

    void theStrokeRowStaysForAnyShape() {
        const Gradient ramp{.toDocument = Affine::scaling(800),
                            .stops = {{0, {}}, {1, {255, 0, 0}}}};
        Window window{boxAt(100, framed({}, 4)), boxAt(400, {ramp})};
        for (const double x : {150.0, 450.0, 150.0, 450.0}) {
            window.click({x, 150});
            QVERIFY(window.child<QLineEdit>("Stroke hex").isVisible());
        }
    }

    void aLostAbilityIsNamedAndTheCanvasStaysPut() {
        Window window;
        window.key(Qt::Key_M);
        window.click({300, 300});
        window.key(Qt::Key_V);
        window.editor().select({{window.document().items().at(0).id()}});
        QCoreApplication::processEvents();
        const auto view = [&] {
            return std::pair(window.canvas().geometry(), window.canvas().camera().toScreen());
        };
        const auto before = view();
        window.type("Width", "300");
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "metacircles are now a plain path");
        QCoreApplication::processEvents();
        QVERIFY(view() == before);

        Window traced;
        traced.run("sample-letters");
        traced.run("break-apart");
        VERIFY_CONTAINS(traced.child<NoticeBar>().text(), "no longer has its image");
    }

    void alignMovesOnlyTheSelectedNodes() {
        Window window{
            {pathOf({{{100, 100}, {200, 150}}, {{200, 150}, {300, 400}}}), Style::line()}};
        window.editor().select({{1}, {{1, 0, 0}, {1, 0, 1}}});
        window.run("align-top");
        QCOMPARE(window.contour().node(1), Vec2(200, 100));
        QCOMPARE(window.contour().node(2), Vec2(300, 400));
    }

    void aReleasedClipLeavesNoGroup() {
        Window window{boxAt(100, Style::ink()), boxAt(200, Style::ink())};
        window.run("select-all");
        window.run("set-clip");
        window.run("release-clip");
        QVERIFY(window.document().groups().empty());
        QCOMPARE(window.document().items().size(), 2U);
    }

    void cancellingTraceAgainPutsTheSliderBack() {
        Window window;
        window.run("sample-letters");
        const auto summary = [&] { return window.child<QLabel>("Trace summary").text(); };
        QTRY_VERIFY(summary().contains("Nodes"));
        const QString unedited = summary();
        const Vec2 node = window.contour().node(0);
        window.drag(node, node + Vec2{20, 20});
        QTRY_VERIFY(summary() != unedited);
        auto& slider = window.child<QSlider>("Tolerance");
        const QString before = window.child<QAbstractSpinBox>("Tolerance").text();
        const MessageAnswer answer(QMessageBox::Cancel);
        const QPoint handle(slider.width() * slider.value() / slider.maximum(),
                            slider.height() / 2);
        dragOn(slider, handle, {handle + QPoint(25, 0)});
        VERIFY_CONTAINS(answer.text(), "edited");
        QCOMPARE(window.child<QAbstractSpinBox>("Tolerance").text(), before);
    }
};

TAWAMI_SUITE(InspectorTest)

} // namespace tawami::test

#include "inspector_test.moc"
