#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "core/io/svg_format.h"
#include "core/operations/shaping/gradient_edits.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/paint_field.h"

#include <QInputMethodEvent>
#include <QStatusBar>

#include <numbers>

namespace tawami::test {

class ShapingWindowTest : public QObject {
    Q_OBJECT

    static void typeAt(Window& window, Vec2 at, const QString& words) {
        window.key(Qt::Key_F8);
        window.click(at);
        QTest::keyClicks(&window.canvas(), words);
    }

    static std::string wordsOf(Window& window, std::size_t index = 0) {
        const Text* text = textOf(window.object(index));
        return text ? text->content : "(outlines)";
    }

private slots:
    /// With TAWAMI_BADGE set to a path, this writes the sample again.
    void aBadgeIsMadeWithMouseAndKeys() {
        Window window;
        window.key(Qt::Key_R);
        window.drag({130, 190}, {670, 410});
        window.typeText("Fill hex", "fff4dc");
        window.typeText("Stroke hex", "#27364b");
        window.type("Stroke width", "12");
        {
            const DialogAnswer radius(
                [](QDialog& dialog) { QTest::keyClicks(dialog.focusWidget(), "44"); });
            window.key(Qt::Key_R, Qt::ControlModifier);
        }
        QCOMPARE(window.contour().segments.size(), 8U);
        window.key(Qt::Key_C, Qt::ControlModifier | Qt::AltModifier);

        window.key(Qt::Key_E);
        window.drag({60, 170}, {320, 430});
        window.typeText("Fill hex", "e2572b");
        window.typeText("Stroke hex", "none");
        window.drag({245, 205}, {355, 315});
        window.key(Qt::Key_V);
        window.click({120, 300}, Qt::ShiftModifier);
        window.key(Qt::Key_Minus, Qt::ControlModifier | Qt::AltModifier);
        QCOMPARE(window.document().items().size(), 3U);
        QVERIFY(!contains(window.outline(2), {280, 260}, FillRule::NonZero) &&
                contains(window.outline(2), {120, 300}, FillRule::NonZero));
        window.key(Qt::Key_F);
        window.drag({150, 400}, {260, 60});

        typeAt(window, {365, 335}, "Bite");
        window.type("Font size", "104");
        window.choose("Font style", 1);
        window.typeText("Fill hex", "27364b");
        window.key(Qt::Key_Escape);
        QCOMPARE(wordsOf(window, 3), "Bite");

        window.key(Qt::Key_A, Qt::ControlModifier);
        const int steps = window.undoSteps();
        {
            const DialogAnswer border([&](QDialog& dialog) {
                QTest::keyClicks(dialog.focusWidget(), "16");
                window.choose("Offset result", 2);
            });
            window.key(Qt::Key_ParenRight, Qt::ControlModifier);
        }
        QCOMPARE(window.undoSteps(), steps + 1);
        QCOMPARE(window.outline().contours.size(), 1U);
        COMPARE_NEAR(bounds(window.outline()).min, Vec2(44, 154), 0.01);
        COMPARE_NEAR(bounds(window.outline()).max, Vec2(692, 446), 0.01);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        if (qEnvironmentVariableIsSet("TAWAMI_BADGE"))
            saveDrawing(qEnvironmentVariable("TAWAMI_BADGE"), window.document());
    }

    void theShapeBuilderMergesAndRemoves() {
        Window window({{boxPath({100, 100}, {300, 300}), {Colour{255, 0, 0}}},
                       {boxPath({200, 200}, {400, 400}), {Colour{0, 0, 255}}}});
        window.key(Qt::Key_A, Qt::ControlModifier);
        window.key(Qt::Key_X);
        window.moveTo({150, 150});
        QVERIFY(window.colourAt({120, 280}) != QColor(Qt::red) &&
                window.colourAt({250, 250}) == QColor(Qt::blue));
        window.drag({150, 150}, {250, 250});
        QCOMPARE(window.undoSteps(), 1);
        COMPARE_NEAR(areaOf(window.outline(0)), 40'000.0, 1e-6);
        COMPARE_NEAR(areaOf(window.outline(1)), 30'000.0, 1e-6);
        window.click({350, 350}, Qt::AltModifier);
        QCOMPARE(window.document().items().size(), 1U);
    }

    void aHandleRoundsCornersAgainAndAgain() {
        Window window({{boxPath({100, 100}, {400, 300}), Style::ink()}});
        window.key(Qt::Key_C);
        window.click({250, 200});
        const Vec2 handle =
            Vec2{100, 100} + 14 / window.canvas().camera().zoom() * normalized({1, 1});
        window.drag(handle, handle + Vec2{30, 30});
        COMPARE_NEAR(areaOf(window.outline()), 60'000 - 900 * (4 - std::numbers::pi), 0.1);
        window.drag(handle + Vec2{30, 30}, handle - Vec2{5, 5}, Qt::ShiftModifier);
        QCOMPARE(window.contour().segments.size(), 7U);
    }

    void aStarTakesMorePoints() {
        Window window;
        window.run("star-tool");
        window.moveTo({300, 300});
        window.key(Qt::Key_BracketRight);
        window.drag({300, 300}, {308, 200}, Qt::ShiftModifier);
        QCOMPARE(window.contour().segments.size(), 12U);
        COMPARE_NEAR(window.contour().node(0), Vec2(300, 200), 1e-6);
    }

    void textIsEditedUntilItsCurvesAre() {
        Window window;
        typeAt(window, {100, 200}, "To dax\b\rbe");
        window.key(Qt::Key_Up);
        window.key(Qt::Key_End);
        QTest::keyClicks(&window.canvas(), "y");
        QCOMPARE(wordsOf(window), "To day\nbe");
        QCOMPARE(window.undoSteps(), 1);
        window.key(Qt::Key_Escape);

        window.key(Qt::Key_H, Qt::ShiftModifier);
        QCOMPARE(wordsOf(window), "To day\nbe");
        QVERIFY(!toSvg(window.document()).contains("<text"));
        window.key(Qt::Key_D);
        window.drag(window.contour().node(0), window.contour().node(0) + Vec2{0, -30});
        QCOMPARE(wordsOf(window), "(outlines)");
        VERIFY_CONTAINS(window.statusBar()->currentMessage(), "now outlines");
        window.run("undo");
        QCOMPARE(wordsOf(window), "To day\nbe");
    }

    void textIsKerned() {
        const auto widthOf = [](const QString& words) {
            Window window;
            typeAt(window, {100, 200}, words);
            return bounds(window.outline()).width();
        };
        QCOMPARE_LT(widthOf("|AVAVAV|"), widthOf("|AAAVVV|") - 5);
    }

    void anInputMethodComposesInPlace() {
        Window window;
        QVERIFY(!window.canvas().testAttribute(Qt::WA_InputMethodEnabled));
        typeAt(window, {100, 200}, "");
        QVERIFY(window.canvas().testAttribute(Qt::WA_InputMethodEnabled));
        QInputMethodEvent composing("たわみ", {});
        QApplication::sendEvent(&window.canvas(), &composing);
        QVERIFY(window.document().items().empty() && window.editor().shown().items().size() == 1);
        QInputMethodEvent committing;
        committing.setCommitString("撓み");
        QApplication::sendEvent(&window.canvas(), &committing);
        QCOMPARE(wordsOf(window), "撓み");
    }

    void textFollowsACircle() {
        Window window({{disc({400, 300}, 150), Style::line()}});
        typeAt(window, {400, 150}, "HHHHHHHHH");
        forEachSegment(window.outline(1), [](const Bezier& curve, std::size_t, std::size_t) {
            COMPARE_NEAR(distance(curve.start(), {400, 300}), 168.0, 20);
        });
        COMPARE_NEAR(bounds(window.outline(1)).centre().x, 400.0, 1);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void coloursComeFromTheDrawing() {
        const Colour teal{0, 128, 128};
        Window window({{boxPath({100, 100}, {300, 300}), {teal}},
                       {boxPath({400, 100}, {600, 300}), Style::ink()}});
        window.click({500, 200});
        window.key(Qt::Key_F7);
        window.click({200, 200});
        QVERIFY(window.object(1).style.fill == Paint(teal));
        window.clickOn("Stroke");
        auto& swatches = window.child<Swatches>("Stroke swatches");
        QTest::mouseClick(&swatches, Qt::LeftButton, {}, swatches.areaOf(3).center());
        QVERIFY(window.object(1).style.stroke.paint == Paint(teal));
    }

    void aGradientIsShapedOnTheCanvas() {
        Window window({{boxPath({100, 100}, {500, 300}), Style::ink()}});
        const auto gradient = [&] { return std::get<Gradient>(window.object().style.fill); };
        window.key(Qt::Key_F);
        window.drag({150, 200}, {350, 200});
        window.drag({350, 200}, {450, 200});
        COMPARE_NEAR(endsOf(gradient()).second, Vec2(450, 200), 1e-6);
        window.click({300, 200});
        const double aside = 14 / window.canvas().camera().zoom();
        window.drag({300, 200 + aside}, {225, 200 + aside});
        COMPARE_NEAR(gradient().stops.at(1).offset, 0.25, 1e-6);
        auto& stops = window.child<Swatches>("Gradient stops");
        QTest::mouseClick(&stops, Qt::LeftButton, {}, stops.areaOf(1).center());
        window.typeText("Stop hex", "red");
        QCOMPARE_GT(window.colourAt({225, 120}).red(), 245);
        window.run("radial-gradient");
        QVERIFY(gradient().kind == Gradient::Kind::Radial && gradient().stops.size() == 3);
    }

    void aDoubleClickGoesOnTyping() {
        Window window;
        typeAt(window, {200, 200}, "HH");
        window.key(Qt::Key_Escape);
        window.run("select-tool");
        window.doubleClick(window.outline().contours[0].node(0));
        QCoreApplication::processEvents();
        QTest::keyClicks(&window.canvas(), "i");
        QCOMPARE(wordsOf(window).size(), 3U);
    }
};

TAWAMI_SUITE(ShapingWindowTest)

} // namespace tawami::test

#include "shaping_window_test.moc"
