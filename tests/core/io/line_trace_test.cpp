#include "core/io/images.h"
#include "core/io/svg_format.h"
#include "core/io/traced_drawing.h"
#include "core/operations/sources/replay.h"
#include "tests/support/geometry.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class LineTraceTest : public QObject {
    Q_OBJECT

    static QByteArray penned(const QByteArray& body) {
        return svgOf("<g fill='none' stroke='#203080' stroke-width='8' stroke-linecap='round' "
                     "stroke-linejoin='round'>" +
                     body + "</g>");
    }

    static Document traced(const QByteArray& svg) {
        return traceDrawing(
                   {readSourceImage(encodePng(drawnByLibrsvg(svg))), {}, {.kind = TraceKind::Line}})
            .document;
    }

private slots:
    void theStrokesComeBack_data() {
        QTest::addColumn<QByteArrayList>("strokes");
        QTest::newRow("a line") << QByteArrayList{"M30 40L170 90"};
        QTest::newRow("a cross") << QByteArrayList{"M30 40L170 150", "M150 45L60 170"};
        QTest::newRow("a T") << QByteArrayList{"M30 40H170", "M100 40V170"};
        QTest::newRow("corners") << QByteArrayList{"M30 30L60 170L100 80L170 120"};
        QTest::newRow("a ring") << QByteArrayList{"M100 40a60 60 0 0 0 0 120a60 60 0 0 0 0-120z"};
        QTest::newRow("a loop") << QByteArrayList{"M20 160C220 120 100-20 80 60S140 160 180 165"};
        QTest::newRow("a tick") << QByteArrayList{"M30 100H170", "M100 92V100"};
        QTest::newRow("a dot") << QByteArrayList{"M100 40h0", "M100 70V170"};
    }

    void theStrokesComeBack() {
        QFETCH(const QByteArrayList, strokes);
        const QByteArray svg = penned("<path d='" + strokes.join("'/><path d='") + "'/>");
        const Document truth = fromSvg(svg).document;
        const Document result = traced(svg);
        QCOMPARE(result.items().size(), truth.items().size());
        for (std::size_t i = 0; i < truth.items().size(); ++i) {
            const Item& found = result.items()[i];
            const Contour& expected = truth.items()[i].outline().contours[0];
            COMPARE_NEAR(pathDistance(found.outline(), {{expected}}), 0.0, 1);
            COMPARE_NEAR(found->style.stroke.width, 8.0, 0.3);
            QVERIFY(found->style.stroke.paint == truth.items()[i]->style.stroke.paint);
            QCOMPARE(found.outline().contours[0].closed, expected.closed);
            if (!expected.closed)
                COMPARE_NEAR(found.outline().contours[0].node(0), expected.node(0), 1);
        }
        QVERIFY(!Replay(result).isEmpty());
    }

    void aLightShapeKeepsItsDarkGround() {
        const QImage image = drawnByLibrsvg(
            svgOf("<rect width='200' height='200'/><circle cx='99' cy='99' r='60' fill='#fff'/>"));
        const Document drawing =
            traceDrawing({readSourceImage(encodePng(image)), {}, {.kind = TraceKind::Line}})
                .document;
        QCOMPARE_LT(shareDiffering(toImage(drawing), image), 0.01);
    }

    void aFilledAreaStaysAShape() {
        const Document result =
            traced(penned("<path d='M20 100H120'/><rect x='120' y='65' width='60' height='70' "
                          "stroke='none' fill='#203080'/>"));
        QCOMPARE(result.items().size(), 2U);
        COMPARE_NEAR(areaOf(result.items()[0].outline()), 4200.0, 150);
        COMPARE_NEAR(result.items()[1].outline().contours[0].node(0), Vec2(20, 100), 0.5);
    }

    void aRuledFrameKeepsItsSharpCorners() {
        const Document result = traced(svgOf("<rect x='30' y='40' width='140' height='110' "
                                             "fill='none' stroke='#000' stroke-width='10'/>"));
        COMPARE_NEAR(pathDistance(result.items().at(0).outline(), boxPath({30, 40}, {170, 150})),
                     0.0, 0.4);
        QVERIFY(result.items()[0]->style.stroke.join == LineJoin::Miter);
    }

    void noInkIsLostWhereLinesCannotFollowIt() {
        const QByteArray svg = penned(
            "<path d='M20 20H180'/><path d='M30 60h140v120H30zM45 75v40l30-40zM100 75l55 30V75z"
            "M60 165h70l-25-45z' fill='#203080' fill-rule='evenodd' stroke='none'/>");
        QCOMPARE_LT(shareDiffering(toImage(traced(svg)), drawnByLibrsvg(svg), 128), 0.004);
    }
};

TAWAMI_SUITE(LineTraceTest)

} // namespace tawami::test

#include "line_trace_test.moc"
