#include "core/io/any_file.h"
#include "core/io/detail/xml.h"
#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/pdf_writer.h"
#include "core/operations/structure/arrange.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/renderers.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"
#include "tests/support/tiff.h"

#include <QRegularExpression>

namespace tawami::test {

class StructureFilesTest : public QObject {
    Q_OBJECT

    static Document throughADocument(const QByteArray& svg) {
        return fromTawami(toTawami(fromSvg(svg).document));
    }

    /// The elements that are drawn, with their nesting and these attributes.
    static QString outlineOf(const io_detail::XmlNode& element, const QStringList& attributes) {
        QString text = element.name;
        for (const QString& name : attributes)
            text += element.attributes.contains(name) ? ' ' + element[name] : QString();
        for (const auto& child : element.children)
            text += child->name.isEmpty() || child->name == "defs"
                        ? QString()
                        : '(' + outlineOf(*child, attributes) + ')';
        return text;
    }

    static QString pageOf(const QByteArray& pdf) {
        return QRegularExpression(R"(Page size: +(\S+ x \S+))")
            .match(outputOf("pdfinfo", {"-"}, pdf))
            .captured(1);
    }

private slots:
    void effectsLookTheSameEverywhere_data() {
        QTest::addColumn<QByteArray>("body");
        const auto add = [](const char* name, const QByteArray& body) {
            // Not turned, since librsvg then mistakes an object's box.
            QTest::newRow(name) << "<g transform='translate(12 6) scale(.9)'>" + body + "</g>";
        };
        const QByteArray pair = "<rect x='20' y='20' width='110' height='110' fill='#d42'/><circle "
                                "cx='120' cy='120' r='60' fill='#27c'/>";
        const QByteArray fade =
            "<stop stop-color='#fff'/><stop offset='1' stop-color='#00f' stop-opacity='0'/>";
        const QByteArray tile = "<rect x='20' y='20' width='160' height='160' ";
        add("a translucent group", "<g opacity='.5'>" + pair + "</g>");
        add("a translucent object", "<circle cx='99' cy='99' r='60' fill='red' stroke='blue' "
                                    "stroke-width='40' opacity='.4'/>");
        add("a fading gradient", pair + "<linearGradient id='g'>" + fade + "</linearGradient>" +
                                     tile + "fill='url(#g)' opacity='.8'/>");
        add("a ring gradient", pair + "<radialGradient id='g' fr='.3'>" + fade +
                                   "</radialGradient>" + tile + "fill='url(#g)'/>");
        add("a line",
            "<path d='M9 9L190 90' stroke='#fc0' stroke-width='9' stroke-dasharray='9 30'/>");
        add("clips", "<clipPath id='b'><rect width='150' height='200'/></clipPath><clipPath "
                     "id='c'><circle cx='50' cy='50' r='40'/>"
                     "<path d='M90 90h90v90h-90zm20 20v30h30v-30z'/></clipPath><g "
                     "clip-path='url(#b)'><g clip-path='url(#c)'>" +
                         pair + "</g></g>");

        add("a relative clip", "<clipPath id='c' clipPathUnits='objectBoundingBox'><circle cx='.5' "
                               "cy='.5' r='.4'/></clipPath>" +
                                   tile + "clip-path='url(#c)'/>");
        add("a mask",
            "<linearGradient id='g'>" + fade + "</linearGradient><mask id='m' x='.2'>" + tile +
                "fill='url(#g)'/><circle cx='80' cy='80' r='20'/></mask><g mask='url(#m)'>" + pair +
                "</g>");
        add("a pattern",
            "<pattern id='p' width='.5' height='.5' viewBox='0 0 2 2' "
            "patternTransform='rotate(30)'><path d='M0 0h1v1h-1z' fill='teal'/></pattern>" +
                tile + "fill='url(#p)' fill-opacity='.7'/>");
        add("markers",
            "<marker id='m' viewBox='0 0 9 9' refX='3' refY='4' orient='auto' markerWidth='4' "
            "markerHeight='4'><path d='M0 0L12 4L0 8z' fill='red'/></marker>"
            "<path d='M30 40L110 50Q150 90 60 140' transform='scale(1.3 1)' fill='none' "
            "stroke='#000' stroke-width='7' style='marker: url(#m)'/>");
        add("a stretched stroke",
            "<circle cx='30' cy='90' r='20' transform='scale(3 1)' fill='none' stroke='green' "
            "stroke-width='14' stroke-dasharray='30 5'/>");
        add("blend modes", pair + tile +
                               "fill='#8c4' style='mix-blend-mode: multiply'/><circle cx='70' "
                               "cy='70' r='40' fill='#f0f' style='mix-blend-mode: luminosity'/>");
        add("a blur", "<filter id='f' x='-.3' width='1.6'><feGaussianBlur stdDeviation='9 "
                      "4'/></filter><g filter='url(#f)'>" +
                          pair + "</g>");
        add("a shadow",
            "<filter id='f' x='0' y='0' width='2' height='2'><feFlood flood-color='navy' "
            "flood-opacity='.6'/><feComposite in2='SourceAlpha' operator='in'/>"
            "<feOffset dx='20' dy='14'/><feGaussianBlur "
            "stdDeviation='3'/><feMerge><feMergeNode/><feMergeNode "
            "in='SourceGraphic'/></feMerge></filter>"
            "<circle cx='80' cy='80' r='50' fill='orange' filter='url(#f)'/>");
        add("colour filters",
            "<filter id='f'><feColorMatrix type='hueRotate' "
            "values='70'/><feComponentTransfer><feFuncG type='table' tableValues='1 "
            "0'/></feComponentTransfer></filter><g filter='url(#f)'>" +
                pair + "</g>");
        add("a picture", "<image x='20' y='20' width='160' height='90' "
                         "preserveAspectRatio='xMinYMid slice' xlink:href='data:image/png;base64," +
                             encodePng(rendered(letter())).toBase64() + "'/>");
        add("a viewport",
            "<svg x='30' y='30' width='120' height='120' viewBox='0 0 100 100'>" + pair + "</svg>");
    }

    void effectsLookTheSameEverywhere() {
        constexpr int kZoom = 3;
        // For the edges, which each program smooths in its own way.
        constexpr double kEdges = 0.006;
        QFETCH(QByteArray, body);
        const LoadedDrawing read = fromSvg(svgOf(body));
        const Document document = throughADocument(svgOf(body));
        QCOMPARE(read.notices, QStringList());
        QVERIFY(document == read.document);

        const QImage original = drawnByLibrsvg(svgOf(body), kZoom);
        const QImage ours = toImage(document, kZoom);
        QCOMPARE_LE(shareDiffering(original, drawnByLibrsvg(toSvg(document), kZoom)), 0.001);
        QCOMPARE_LE(shareDiffering(original, ours), kEdges);
        QCOMPARE_LE(shareDiffering(ours, drawnByPoppler(toPdf(document), kZoom)), 2 * kEdges);

        // Everything moves with its objects.
        Document moved =
            withObjectsTransformed(document, allObjects(document), Affine::translation({64, -32}));
        moved.setPage({{64, -32}, {264, 168}});
        QCOMPARE_LE(shareDiffering(ours, toImage(moved, kZoom)), 0.001);
    }

    void aClipIsTheUnionOfItsPartsWithinItsOwnClip() {
        const QImage image = toImage(
            fromSvg(
                toSvg(throughADocument(svgOf(
                    "<clipPath id='b'><rect width='80' height='9'/></clipPath><clipPath id='c' "
                    "clip-path='url(#b)' clip-rule='evenodd'><rect x='20' width='40' height='9'/>"
                    "<rect x='40' width='60' height='9'/></clipPath><rect width='200' height='9' "
                    "clip-path='url(#c)'/>"))))
                .document);
        for (int x = 10; x < 120; x += 20)
            QCOMPARE(image.pixelColor(x, 4).alpha(), x > 20 && x < 80 ? 255 : 0);
    }

    void aLineHasNoFillInAPdf() {
        const QImage page = drawnByPoppler(
            toPdf(fromSvg(svgOf("<line x2='200' y2='200'/><path d='M0 200L200 0'/>")).document));
        QCOMPARE(shareDiffering(page, toImage(fromSvg(svgOf({})).document), 0), 0);
    }

    void layersIdsAndLabelsComeBack() {
        const QByteArray svg =
            svgOf("<g id='cut' inkscape:groupmode='layer' inkscape:label='Cut &amp; fold'><g "
                  "id='doors'><path id='left' class='door' d='M0 0H9'/>"
                  "<path id='right' style='display:none' d='M0 "
                  "5H9'><title>Right</title></path></g><g><path d='M0 7H9'/></g></g>"
                  "<g id='empty' inkscape:groupmode='layer'/><g id='notes' "
                  "style='display:none'><path id='note' d='M0 9H9'/></g>");
        const QStringList attributes{"id", "class", "style", "inkscape:groupmode",
                                     "inkscape:label"};
        const Document document = throughADocument(svg);
        QCOMPARE(outlineOf(*io_detail::parseXml(toSvg(document)), attributes),
                 outlineOf(*io_detail::parseXml(svg), attributes));
        QCOMPARE(document.items().size(), 4);
        QVERIFY(document.items()[3]->hidden);
    }

    void aCopyDoesNotRepeatAnId() {
        Document document =
            fromSvg(svgOf("<path id='a' d='M0 0H9'/><path id='a-1' d='M0 0H9'/>")).document;
        addAll(document, Document(document));
        QCOMPARE(outlineOf(*io_detail::parseXml(toSvg(document)), {"id"}),
                 "svg(path a)(path a-1)(path a-2)(path a-1-1)");
    }

    void aFilterThatIsNotPaintedIsCarriedButNoScriptIs() {
        const Document document = throughADocument(svgOf(
            "<filter id='rough'><feTurbulence baseFrequency='.05' "
            "onload='go()'/><script>go()</script><feImage href='secret.png' result='x'/>"
            "<feDisplacementMap in='SourceGraphic' scale='30'/></filter><a "
            "href='javascript:go()'><circle cx='99' cy='99' r='70' filter='url(#rough)'/></a>"));
        const QString svg = toSvg(document);
        VERIFY_CONTAINS(svg, "<feTurbulence baseFrequency=\".05\"/>");
        VERIFY_CONTAINS(svg, "url(#rough)");
        QVERIFY(!svg.contains("go()") && !svg.contains("secret"));
        QStringList notices;
        encodeDrawing("a.png", document, {}, notices);
        VERIFY_CONTAINS(notices.join(' '), "filter");
    }

    void referencesThatGoRoundEnd() {
        for (const char* body :
             {"<clipPath id='a' clip-path='url(#a)'><circle r='9' "
              "clip-path='url(#a)'/></clipPath><circle r='5' clip-path='url(#a)'/>",
              "<mask id='a'><circle r='9' mask='url(#a)'/></mask><circle r='5' mask='url(#a)'/>",
              "<pattern id='a' width='1' height='1'><circle r='9' "
              "fill='url(#a)'/></pattern><circle r='5' fill='url(#a)'/>",
              "<g marker-end='url(#a)'><marker id='a'><path d='M0 0H1'/></marker><path d='M0 "
              "0H9'/></g>"}) {
            const LoadedDrawing drawing = fromSvg(svgOf(body));
            QCOMPARE(drawing.document.items().size(), 1);
            VERIFY_CONTAINS(drawing.notices.join(' '), "contains itself");
        }
    }

    void theVersionIsTwoOnlyForWhatIsNew() {
        const auto versionOf = [](const QByteArray& body) {
            return toTawami(fromSvg(svgOf(body)).document).mid(32, 1);
        };
        QCOMPARE(versionOf("<path d='M0 0H9V9' stroke='red' opacity='.5'/>"), "1");
        for (const char* body : {"<g><path d='M0 0H9V9'/></g>", "<path id='a' d='M0 0H9V9'/>",
                                 "<path d='M0 0H9V9' stroke='red' transform='scale(2 1)'/>",
                                 "<path d='M0 0H9V9' style='mix-blend-mode: screen'/>"})
            QCOMPARE(versionOf(body), "2");
        // Version 1 ignored fields that it did not know.
        QVERIFY(
            fromTawami(R"({"format": "tawami", "version": 1, "unit": 7, "groups": 7, "objects": [
            {"type": "path", "contours": [], "id": "mine", "clip": 7}]})")
                .groups()
                .empty());
    }

    void idsLastThroughSaving() {
        Document document =
            fromSvg(svgOf("<circle r='1'/><g><circle r='2'/><circle r='3'/></g>")).document;
        document = withoutObjects(document, {document.items()[0].id()});
        Document reopened = fromTawami(toTawami(document));
        QCOMPARE(allObjects(reopened), allObjects(document));
        QCOMPARE(reopened.groups()[0].id, document.groups()[0].id);
        QVERIFY(!allObjects(document).contains(reopened.add({})));
    }

    void millimetresComeBackAsMillimetres() {
        const Document document = throughADocument(
            "<svg width='50.8mm' height='10mm' viewBox='0 0 508 100'><circle r='9'/></svg>");
        VERIFY_CONTAINS(toSvg(document),
                        "width=\"50.8mm\" height=\"10mm\" viewBox=\"0 0 192 37.79527559\"");
        QCOMPARE(pageOf(toPdf(document)), "144 x 28.3465");
        QCOMPARE(pageOf(toPdf(fromSvg("<svg width='21' height='21'/>").document)), "15.75 x 15.75");
    }

    void aScanKeepsItsSizeOnPaper() {
        const Folder folder;
        QImage scan = rendered(letter(), 600, 300);
        scan.setDotsPerMeterX(11811);
        scan.setDotsPerMeterY(11811);
        for (const char* name : {"a.png", "a.jpg", "a.bmp", "a.tif"}) {
            QVERIFY(scan.save(folder / name));
            const Document traced = fromTawami(toTawami(loadAnyFile(folder / name).document));
            VERIFY_CONTAINS(toSvg(traced), "width=\"2in\" height=\"1in\" viewBox=\"0 0 600 300\"");
            QCOMPARE(QImage::fromData(encodeDrawing("b.png", traced, {2})).dotsPerMeterX(), 23622);
        }

        writeTiff(folder / "fax.tif", {{scan, false, {200, 100}}});
        const Document fax = loadAnyFile(folder / "fax.tif").document;
        VERIFY_CONTAINS(
            toSvg(fax),
            "width=\"3in\" height=\"3in\" viewBox=\"0 0 600 300\" preserveAspectRatio=\"none\"");
        QCOMPARE(pageOf(toPdf(fax)), "216 x 216");
        QCOMPARE(QImage::fromData(encodeDrawing("b.png", fax)).size(), QSize(600, 600));
        QCOMPARE_LE(shareDiffering(drawnByLibrsvg(toSvg(fax), 2), drawnByPoppler(toPdf(fax), 2)),
                    0.01);
    }
};

TAWAMI_SUITE(StructureFilesTest)

} // namespace tawami::test

#include "structure_files_test.moc"
