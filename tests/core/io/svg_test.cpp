#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/any_file.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

#include <zlib.h>

namespace tawami::test {

class SvgTest : public QObject {
    Q_OBJECT

    static Item firstItem(const QByteArray& body) {
        return fromSvg(svgOf(body)).document.items().at(0);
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
        const LoadedDrawing drawing = fromSvg(svgOf(body));
        QCOMPARE(drawing.notices, QStringList());
        QCOMPARE_LE(shareDiffering(toImage(drawing.document, 2), drawnByLibrsvg(svgOf(body), 2)),
                    0.002);
        QCOMPARE_LE(shareDiffering(toImage(drawing.document, 2),
                                   drawnByLibrsvg(toSvg(drawing.document), 2)),
                    0.002);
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
            fromSvg(toSvg(fromSvg(svgOf("<circle cx='50' cy='50' r='40'/>")).document)).document;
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
        const QString text = svgOf("<path id='é' d='M0 0H9'/>");
        for (const QByteArray& bytes :
             {text.toLatin1(), encoded(text, QStringConverter::Utf16BE, false),
              encoded("\r\n" + text, QStringConverter::Utf8, true)})
            QCOMPARE(parseDrawing(bytes).document.items().at(0)->name, "é");
    }

    void saysWhatItLeavesOut_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::newRow("text") << QByteArray("<text y='20'>a</text>");
        QTest::newRow("pictures") << QByteArray("<image href='a.png'/>");
        QTest::newRow("kept for SVG") << QByteArray(
            "<filter id='f'><feTurbulence/></filter><circle r='9' filter='url(#f)'/>");
        QTest::newRow("scripts") << QByteArray("<circle r='9' onclick='go()'/>");
        QTest::newRow("never-heard-of")
            << QByteArray("<g style='never-heard-of: 1'><circle r='9'/></g>");
        QTest::newRow("stroke-alignment") << QByteArray("<circle r='9' stroke-alignment='inner'/>");
        QTest::newRow("stroke-linejoin") << QByteArray("<circle r='9' stroke-linejoin='arcs'/>");
        QTest::newRow("clip-path") << QByteArray("<circle r='9' style='clip-path: circle(4px)'/>");
        QTest::newRow("text-shadow") << QByteArray("<text style='text-shadow: 1px 1px'>a</text>");
        QTest::newRow("style sheet") << QByteArray("<style>g:has(a) { fill: red }</style>");

        QTest::newRow("an error") << QByteArray("<path d='M0 0H9V9L3'/>");
        QTest::newRow("contains itself") << QByteArray("<g id='g'><use href='#g'/></g>");
        QTest::newRow("not in the file") << QByteArray("<use href='other.svg#g'/>");
    }

    void saysWhatItLeavesOut() {
        QFETCH(QByteArray, body);
        VERIFY_CONTAINS(fromSvg(svgOf(body)).notices.join(' '), QTest::currentDataTag());
    }

    void whatChangesNothingNeedsNoNotice() {
        QCOMPARE(
            fromSvg(svgOf("<defs><path style='never-used: 1' d='M0 0H9'/></defs><metadata/>"
                          "<circle r='90' data-x='1' aria-label='a' pointer-events='all' "
                          "style='text-shadow: 1px 1px;"
                          "-inkscape-font-specification: Sans; font-feature-settings: normal; "
                          "isolation: auto;"
                          "marker: none; enable-background: new; color-interpolation: sRGB'/>"))
                .notices,
            QStringList());
    }

    void anUnusableNumberCostsOnlyItsElement() {
        for (const char* element :
             {"<circle r='9' cx='NaN'/>", "<circle r='1e999'/>",
              "<rect width='Infinity' height='4'/>", "<circle r='1e14' transform='scale(1e9)'/>",
              "<path d='MNaN 0L9 9'/>"}) {
            const LoadedDrawing drawing =
                fromSvg(svgOf(element + QByteArray("<path id='rest' d='M0 0H9'/>")));
            QCOMPARE(drawing.document.items().size(), 1);
            QCOMPARE(drawing.document.items()[0]->name, "rest");
            QCOMPARE(drawing.notices.size(), 1);
        }
    }

    void geometryIsPlacedAsInABrowser_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::addColumn<QRectF>("box");
        const auto add = [](const char* name, const QByteArray& body, const QRectF& box) {
            QTest::newRow(name) << body << box;
        };
        const QByteArray tile = "<rect x='10' y='20' width='20' height='10' ";
        add("origin", tile + "transform='scale(2)' transform-origin='top right'/>",
            {-180, 40, 40, 20});
        add("own box",
            tile + "style='transform: rotate(.25turn); transform-box: fill-box; transform-origin: "
                   "center'/>",
            {15, 15, 10, 20});
        add("shares", tile + "style='transform: translate(50%, 1in); transform-box: fill-box'/>",
            {20, 116, 20, 10});
        add("CSS geometry", tile + "style='width: calc(10% + 2 * 5px); x: 0'/>", {0, 20, 30, 10});
        add("CSS path", "<path d='M0 0' style='d: path(\"M1 2L5 8\")'/>", {1, 2, 4, 6});
        add("language",
            "<switch><circle systemLanguage='zxx' r='1'/>" + tile + "/><circle r='2'/></switch>",
            {10, 20, 20, 10});
    }

    void geometryIsPlacedAsInABrowser() {
        QFETCH(QByteArray, body);
        QFETCH(QRectF, box);
        const Rect found = contentBounds(fromSvg(svgOf(body)).document);
        COMPARE_NEAR(found.min, fromQt(box.topLeft()), 1e-9);
        COMPARE_NEAR(found.max, fromQt(box.bottomRight()), 1e-9);
    }

    void dashesFollowPathLengthAndAStrokeThatDoesNotScale() {
        COMPARE_NEAR(
            firstItem("<circle r='50' stroke='red' pathLength='4' stroke-dasharray='1 3'/>")
                ->style.stroke.dashes.at(0),
            25 * std::numbers::pi, 1e-3);
        const Stroke fixed =
            firstItem("<path d='M0 0H9' stroke='red' stroke-dasharray='3' transform='scale(9 2)' "
                      "vector-effect='non-scaling-stroke'/>")
                ->style.stroke;
        QVERIFY(fixed == (Stroke{.paint = Colour{255}, .dashes = {3}}));
    }

    void aClosedDotHasItsCaps() {
        const QImage image = toImage(
            fromSvg(
                svgOf("<path d='M50 50z' stroke='red' stroke-width='20' stroke-linecap='round'/>"))
                .document);
        QCOMPARE(image.pixelColor(44, 44), Qt::red);
        QCOMPARE(image.pixelColor(41, 41).alpha(), 0);
    }

    void aCompressedFileOpensWithinTheLimit() {
        const Folder folder;
        const auto packed = [&](const QByteArray& text, int repeats) {
            gzFile file = gzopen(qPrintable(folder / "a.svgz"), "wb1");
            for (int i = 0; i < repeats; ++i)
                gzwrite(file, text.data(), text.size());
            gzclose(file);
            return readFile(folder / "a.svgz");
        };
        const QByteArray drawing = svgOf("<circle r='9'/>");
        QVERIFY(parseAnyFile(packed(drawing, 1), {}).document == fromSvg(drawing).document);
        VERIFY_CONTAINS(errorFrom([&] { parseDrawing(packed(drawing, 1).chopped(20)); }),
                        "cut short");
        VERIFY_CONTAINS(errorFrom([&] { parseDrawing(packed(QByteArray(1'000'000, ' '), 257)); }),
                        "unpacked");
    }

    void brokenAndExplosiveFilesAreRefused() {
        VERIFY_CONTAINS(errorFrom([] { fromSvg("<svg>\n<g></svg>"); }), "line 2");
        VERIFY_CONTAINS(errorFrom([] { fromSvg("<html/>"); }), "not an SVG");
        VERIFY_CONTAINS(errorFrom([] { fromSvg(svgOf(QByteArray("<g>").repeated(9999))); }),
                        "nesting");
        QString bomb = "<g id='0'/>";
        for (int i = 1; i < 40; ++i)
            bomb += QString("<g id='%1'><use href='#%2'/><use href='#%2'/></g>").arg(i).arg(i - 1);
        VERIFY_CONTAINS(errorFrom([&] { fromSvg(svgOf(bomb.toUtf8())); }), "500,000 elements");
    }
};

TAWAMI_SUITE(SvgTest)

} // namespace tawami::test

#include "svg_test.moc"
