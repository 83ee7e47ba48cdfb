#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "core/raster/oklab.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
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
        window.run("morph-pair");
        QTRY_VERIFY(stageOf(window).animation());
        const auto middle = [&] {
            return bounds(stageOf(window).animation()->frameAt(0.5).items().at(0).outline())
                .centre();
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
