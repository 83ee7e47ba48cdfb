#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "core/io/painting.h"
#include "core/operations/morph/sequence.h"
#include "core/raster/oklab.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/easing_editor.h"
#include "widgets/panels/morph/shape_row.h"
#include "widgets/tools/morph/morph_tool.h"

#include <QSlider>

namespace tawami::test {

class MorphPanelTest : public QObject {
    Q_OBJECT

    using View = MorphStage::View;

    static Object disc(Vec2 centre, Colour colour) {
        return {Path{{ellipse(Rect{centre, centre}.inflated(80))}}, {.fill = colour}};
    }

    static MorphStage& stageOf(Window& window) {
        return dynamic_cast<MorphTool&>(*window.canvas().tools().tool()).stage();
    }

    static void chooseEnds(Window& window) {
        window.click({200, 220});
        window.run("morph-source");
        QTRY_VERIFY(window.document().morph().source);
        window.key(Qt::Key_D);
        window.click({600, 220});
        window.run("morph-destination");
        QTRY_VERIFY(stageOf(window).animation());
        auto& slider = window.child<QSlider>("Morph time");
        QTest::keyClick(&slider, Qt::Key_End);
        for (int i = 0; i < 5; ++i)
            QTest::keyClick(&slider, Qt::Key_PageDown);
    }

private slots:
    void twoSelectionsMorphAndAFrameCanBeKept() {
        Window window{disc({200, 300}, {200, 0, 0}), disc({600, 300}, {0, 0, 200})};
        chooseEnds(window);
        QTRY_COMPARE(window.colourAt({400, 300}),
                     toQt(perceptualMix({200, 0, 0}, {0, 0, 200}, 0.5)));
        window.choose("Morph easing", 2);
        QTRY_COMPARE(window.colourAt({300, 300}),
                     toQt(perceptualMix({200, 0, 0}, {0, 0, 200}, 0.25)));
        window.clickOn("Keep Frame");
        QTRY_COMPARE(window.document().items().size(), 3U);
        COMPARE_NEAR(bounds(window.outline(2)).centre(), (Vec2{300, 300}), 1);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
    }

    void aGuideAppearsOnBothEndsAndItsWayCanBeChanged() {
        Window window{disc({200, 300}, {}), disc({600, 300}, {})};
        chooseEnds(window);
        const Vec2 source = stageOf(window).offsetOf(View::Source);
        const Vec2 destination = stageOf(window).offsetOf(View::Destination);
        const auto guides = [&] { return window.document().morph().guides; };
        window.drag(source + Vec2{130, 300}, source + Vec2{270, 300});
        COMPARE_NEAR(guides().destination.contours.at(0).node(0), (Vec2{530, 300}), 0.5);
        window.drag(destination + Vec2{600, 300}, destination + Vec2{600, 310},
                    Qt::ControlModifier);
        COMPARE_NEAR(guides().halfway.contours.at(0).node(0), (Vec2{330, 305}), 0.5);
        window.drag({400, 305}, {400, 120}, Qt::ControlModifier);
        QTRY_COMPARE(window.colourAt({400, 80}), Qt::black);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        window.choose("Morph route", 0);
        QTRY_COMPARE(window.colourAt({400, 80}), Qt::white);
        window.moveTo(source + Vec2{200, 300});
        window.key(Qt::Key_Delete);
        QCOMPARE(guides().size(), 0);
        window.run("undo");
        window.run("clear-morph-guides");
        QCOMPARE(guides().size(), 0);
    }

    void aDragFromPartToPartPairsThemAndAnotherPlanCanBeTried() {
        Window window;
        const auto endOf = [](double y) {
            return MorphEnd::ofParts({{1, disc({200, y}, {})}, {2, disc({600, y}, {})}},
                                     Document::kDefaultPage);
        };
        window.editor().reset(withMorph({}, {endOf(100), endOf(500)}));
        window.run("morph-tool");
        MorphStage& stage = stageOf(window);
        const auto middleIsInked = [&] {
            return stage.film() && qAlpha(toImage(stage.film()->frameAt(0.5)).pixel(400, 300)) > 0;
        };
        QTRY_VERIFY(stage.film());
        QVERIFY(!middleIsInked());
        window.drag(stage.offsetOf(View::Source) + Vec2{200, 100},
                    stage.offsetOf(View::Destination) + Vec2{600, 500});
        QTRY_VERIFY(middleIsInked());
        QCOMPARE(window.document().morph().guides.size(), 0);
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        window.run("clear-morph-guides");
        QTRY_VERIFY(!middleIsInked());

        window.editor().reset(loadDrawing(":/samples/blobs.tawami").document);
        window.run("morph-tool");
        stage.job().wait();
        const std::optional<PlanChoice> first = stage.animation()->plan();
        window.clickOn("Try Another");
        QTRY_VERIFY(stage.animation()->plan() != first);
        QCOMPARE(window.document().morph().options.plan.choice, stage.animation()->plan());
    }

    void duplicatesMakeKeysThatTheStripReordersAndEdits() {
        Window window{{Metacircles{.circles = {{{200, 200}, 80}, {{200, 400}, 80}}}, Style::ink()}};
        const auto heights = [&] {
            std::vector<int> result;
            for (const Morph morph = withLiveEnds(window.document().morph(), window.document());
                 const MorphEnd* shape : shapesOf(morph))
                result.push_back(
                    qRound(std::get<Metacircles>(shape->item->shape).circles[0].centre.y / 10));
            return result;
        };
        window.run("select-all");
        window.key(Qt::Key_M);
        window.run("duplicate-morph-shape");
        window.drag({200, 200}, {500, 500});
        window.clickOn("Duplicate Shape");
        window.drag({500, 500}, {600, 100});
        QCOMPARE(heights(), (std::vector{20, 50, 10}));
        QCOMPARE(window.document().items().size(), 1U);
        QCOMPARE(window.document().morph().options.plan.choice,
                 PlanChoice{MorphApproach::SameCircles});
        // The neighbour shows faintly, and the one before that does not.
        QTRY_VERIFY(window.colourAt({510, 510}) != Qt::white);
        QCOMPARE_GE(window.colourAt({510, 510}).red(), 180);
        QCOMPARE(window.colourAt({210, 210}), Qt::white);

        auto& row = window.child<ShapeRow>();
        QTest::mousePress(&row, Qt::LeftButton, {}, row.cellOf(2).center());
        QTest::mouseMove(&row, row.cellOf(0).center());
        QTest::mouseRelease(&row, Qt::LeftButton, {}, row.cellOf(0).center());
        QCOMPARE(heights(), (std::vector{10, 20, 50}));
        QTest::mouseClick(&row, Qt::LeftButton, {}, row.cellOf(1).center());
        window.drag({200, 200}, {200, 60});
        QCOMPARE(heights(), (std::vector{10, 6, 50}));
        QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        window.clickOn("Remove Shape");
        QCOMPARE(heights(), (std::vector{10, 50}));
        QCOMPARE(window.document().items().size(), 1U);
        window.run("undo");
        window.run("undo");
        window.run("undo");
        window.run("morph-tool");
        // The shape that is on the page again is the current one.
        QCOMPARE(stageOf(window).shape(), 0U);
    }

    void eachStepHasItsTimingAndSpacePlays() {
        Window window;
        window.run("sample-loop");
        QTRY_VERIFY(window.document().morph().source);
        QTRY_VERIFY(stageOf(window).film());
        auto& row = window.child<ShapeRow>();
        QTest::mouseClick(&row, Qt::LeftButton, {}, row.cellOf(2).center());
        window.type("Morph hold", "0.7");
        window.type("Morph length", "1.3");
        window.clickOn("Edit easing");
        auto& curve = window.child<EasingEditor>();
        const int steps = window.undoSteps();
        QTest::mousePress(&curve, Qt::LeftButton, {}, curve.placeOf({2 / 3.0, 1}).toPoint());
        for (const double height : {1.2, 1.4})
            QTest::mouseMove(&curve, curve.placeOf({0.5, height}).toPoint());
        QTest::mouseRelease(&curve, Qt::LeftButton, {}, curve.placeOf({0.5, 1.4}).toPoint());
        curve.close();
        QCOMPARE(window.undoSteps(), steps + 1);
        const Playback playback = window.document().morph().playback;
        QCOMPARE(playback.seconds, 5.0);
        QCOMPARE(playback.timings[2].hold, 0.7);
        QCOMPARE(playback.timings[1].step, 0.8);
        COMPARE_NEAR(playback.timings[2].easing.second, (Vec2{0.5, 1.4}), 0.02);

        const double before = stageOf(window).time();
        window.key(Qt::Key_Space);
        QTRY_VERIFY(stageOf(window).time() != before);
        window.key(Qt::Key_Space);
        const double paused = stageOf(window).time();
        QTest::keyPress(&window.canvas(), Qt::Key_Space);
        window.drag({50, 50}, {80, 50});
        QTest::keyRelease(&window.canvas(), Qt::Key_Space);
        QTest::qWait(60);
        QCOMPARE(stageOf(window).time(), paused);
    }

    void theSamplePlaysByItself() {
        Window window;
        window.run("sample-morph");
        QTRY_VERIFY(stageOf(window).share() > 0.6);
        QCOMPARE(window.document().morph().guides.size(), 4);
    }

    void twoBuiltShapesMorphWhereTheyStandAndFollowEdits() {
        Window window;
        window.key(Qt::Key_M);
        window.click({150, 300});
        window.key(Qt::Key_Escape);
        window.key(Qt::Key_Escape);
        window.click({650, 300});
        const int steps = window.undoSteps();
        window.run("morph-pair");
        QTRY_VERIFY(stageOf(window).animation());
        QCOMPARE(window.document().morph().options.plan.choice, PlanChoice{MorphApproach::Circles});
        QCOMPARE(window.undoSteps(), steps + 1);
        const auto middle = [&] {
            return bounds(stageOf(window).film()->frameAt(0.5).items().at(0).outline()).centre();
        };
        COMPARE_NEAR(middle(), (Vec2{400, 300}), 0.5);
        window.press({650, 300});
        window.moveTo({650, 100});
        COMPARE_NEAR(middle(), (Vec2{400, 200}), 0.5);
        window.release({650, 100});
        const Document saved = fromTawami(toTawami(window.document()));
        QVERIFY(withLiveEnds(saved.morph(), saved).destination ==
                stageOf(window).morph().destination);
        window.clickOn("Swap Ends");
        COMPARE_NEAR(
            bounds(stageOf(window).morph().source.value_or(MorphEnd{{0, {}}}).item.outline())
                .centre(),
            (Vec2{650, 100}), 0.5);
    }
};

TAWAMI_SUITE(MorphPanelTest)

} // namespace tawami::test

#include "morph_panel_test.moc"
