#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/painting.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <QPainter>
#include <QSvgRenderer>

namespace tawami::test {

class SvgTest : public QObject {
    Q_OBJECT

    static QByteArray wrapped(const QByteArray& body) {
        return "<svg xmlns='http://www.w3.org/2000/svg' "
               "xmlns:xlink='http://www.w3.org/1999/xlink' width='200' height='200'>" +
               body + "</svg>";
    }

    static Item firstItem(const QByteArray& body) {
        return fromSvg(wrapped(body)).document.items().at(0);
    }

    static double shareDiffering(const QImage& ours, const QByteArray& svg) {
        QImage theirs(ours.size(), ours.format());
        theirs.fill(Qt::transparent);
        QPainter painter(&theirs);
        QSvgRenderer(svg).render(&painter);
        painter.end();
        int differing = 0;
        for (qsizetype i = 0; i < ours.sizeInBytes(); ++i)
            differing +=
                static_cast<int>(std::abs(ours.constBits()[i] - theirs.constBits()[i]) > 40);
        return 1.0 * differing / ours.sizeInBytes();
    }

private slots:
    void drawsAsAnotherRendererDoes_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::newRow("commands") << QByteArray("<path d='m10 10h50v30l-9-9.5.5 20q30 40 60 0t40 "
                                                "9c9 50-40 80-70 60s-40 9-50-30z m20 5 9 0 0 9'/>");
        QTest::newRow("arcs") << QByteArray("<path fill='red' d='M50 100a40 20 30 1030 9A9 9 0 0 1 "
                                            "150 150a50 60 0 1 1-20-90a70 70 0 0 0-60 9'/>");
        QTest::newRow("shapes") << QByteArray(
            "<g transform='rotate(20 100 100) skewX(9)' fill='#08f'><rect x='20' y='20' width='80' "
            "height='50' rx='20' ry='9'/> <ellipse cx='130' cy='130' rx='50' ry='20'/><polygon "
            "fill-rule='evenodd' points='10,100 90,100 20,170 50,80 80,170'/></g>");
        QTest::newRow("strokes") << QByteArray(
            "<polyline points='20,20 180,40 30,90 170,170' fill='none' stroke='teal' "
            "stroke-width='12' stroke-linejoin='round' stroke-dasharray='40 9'/>");
        QTest::newRow("gradient") << QByteArray(
            "<defs><linearGradient id='g' x1='0' y1='0' x2='1' y2='1'><stop offset='0' "
            "stop-color='red'/><stop offset='1' stop-color='blue'/></linearGradient></defs> <rect "
            "width='180' height='180' fill='url(#g)'/>");
        QTest::newRow("use") << QByteArray("<defs><circle id='c' r='30'/></defs><use "
                                           "xlink:href='#c' x='50' y='60' fill='green'/>");
    }

    void drawsAsAnotherRendererDoes() {
        QFETCH(QByteArray, body);
        const LoadedDrawing drawing = fromSvg(wrapped(body));
        QCOMPARE(drawing.notices, QStringList());
        QCOMPARE_LE(shareDiffering(toImage(drawing.document), wrapped(body)), 0.002);
        QCOMPARE_LE(shareDiffering(toImage(drawing.document), toSvg(drawing.document)), 0.002);
    }

    void unitsAndTheViewBoxBecomePixels() {
        const Document document =
            fromSvg("<svg width='2in' height='25.4mm' viewBox='10 10 10 10'> <rect x='10' y='10' "
                    "width='50%' height='10' stroke='red'/></svg>")
                .document;
        COMPARE_NEAR(document.page().max, (Vec2{192, 96}), 1e-9);
        COMPARE_NEAR(bounds(document.items()[0].outline()).min, (Vec2{48, 0}), 1e-9);
        COMPARE_NEAR(bounds(document.items()[0].outline()).max, (Vec2{96, 96}), 1e-9);
        COMPARE_NEAR(document.items()[0]->style.stroke.width, 9.6, 1e-9);
    }

    void styleSheetsCascade() {
        const Style style =
            firstItem("<style>/* a */ g > .a.b { fill: RGB(100%, 0%, 0%) } .a { fill: blue; "
                      "stroke-width: 3 !important } svg path { stroke: hsl(120, 100%, 50%) "
                      "}</style> <g opacity='.5'><path class='b a' fill='black' "
                      "style='stroke-width: 9' d='M0 0H9'/></g>")
                ->style;
        QCOMPARE(style.fill, Paint(Colour{255, 0, 0}));
        QCOMPARE(style.stroke.paint, Paint(Colour{0, 255, 0}));
        QCOMPARE(style.stroke.width, 3);
        QCOMPARE(style.opacity, 0.5);
    }

    void circlesStayExactThroughExport() {
        const Document document =
            fromSvg(toSvg(fromSvg(wrapped("<circle cx='50' cy='50' r='40'/>")).document)).document;
        QCOMPARE(segmentCount(document), 4);
        QCOMPARE_LE(pathDistance(document.items()[0].outline(), {{ellipse({{10, 10}, {90, 90}})}}),
                    1e-7);
    }

    void everyKindOfCurveExportsClosely() {
        Random random;
        for (int i = 0; i < 81; ++i) {
            Document document;
            document.add({pathOf({random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3))}),
                          Style::line()});
            QCOMPARE_LE(pathDistance(fromSvg(toSvg(document)).document.items()[0].outline(),
                                     document.items()[0].outline()),
                        0.02);
        }
    }

    void namesStayText() {
        Document document;
        document.add({pathOf({{{0, 0}, {1, 1}}}), Style::line(), "</title>&\"é\x01"});
        QCOMPARE(fromSvg(toSvg(document)).document.items()[0]->name, "</title>&\"é");
    }

    void otherEncodingsReadTheSame() {
        const QString text = wrapped("<path id='é' d='M0 0H9'/>");
        for (const QByteArray& bytes :
             {text.toLatin1(), encoded(text, QStringConverter::Utf16BE, false),
              encoded("\r\n" + text, QStringConverter::Utf8, true)})
            QCOMPARE(parseDrawing(bytes).document.items().at(0)->name, "é");
    }

    void saysWhatItLeavesOut_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::newRow("text") << QByteArray("<text y='20'>a</text>");
        QTest::newRow("pictures") << QByteArray("<image href='a.png'/>");
        QTest::newRow("filters") << QByteArray("<circle r='9' filter='url(#f)'/>");
        QTest::newRow("clipping") << QByteArray(
            "<clipPath id='c'><circle r='9'/></clipPath><circle r='30' clip-path='url(#c)'/>");
        QTest::newRow("an error") << QByteArray("<path d='M0 0H9V9L3'/>");
        QTest::newRow("contains itself") << QByteArray("<g id='g'><use href='#g'/></g>");
        QTest::newRow("not in the file") << QByteArray("<use href='other.svg#g'/>");
    }

    void saysWhatItLeavesOut() {
        QFETCH(QByteArray, body);
        VERIFY_CONTAINS(fromSvg(wrapped(body)).notices.join(' '), QTest::currentDataTag());
    }

    void aClipThatCutsNothingNeedsNoNotice() {
        QCOMPARE(fromSvg(wrapped("<clipPath id='c'><rect width='200' height='200'/></clipPath> "
                                 "<circle r='90' clip-path='url(#c)'/>"))
                     .notices,
                 QStringList());
    }

    void brokenAndExplosiveFilesAreRefused() {
        VERIFY_CONTAINS(errorFrom([] { fromSvg("<svg>\n<g></svg>"); }), "line 2");
        VERIFY_CONTAINS(errorFrom([] { fromSvg("<html/>"); }), "not an SVG");
        VERIFY_CONTAINS(errorFrom([] { fromSvg(wrapped(QByteArray("<g>").repeated(9999))); }),
                        "nesting");
        QString bomb = "<g id='0'/>";
        for (int i = 1; i < 40; ++i)
            bomb += QString("<g id='%1'><use href='#%2'/><use href='#%2'/></g>").arg(i).arg(i - 1);
        VERIFY_CONTAINS(errorFrom([&] { fromSvg(wrapped(bomb.toUtf8())); }), "500,000 elements");
    }
};

TAWAMI_SUITE(SvgTest)

} // namespace tawami::test

#include "svg_test.moc"
