#include "core/io/document_format.h"
#include "core/io/svg_in_place.h"
#include "tests/support/files.h"
#include "tests/support/random_edits.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class SvgInPlaceTest : public QObject {
    Q_OBJECT

    using Edit = std::function<void(Document&)>;

    static QByteArray saved(const QByteArray& file, const Edit& edit,
                            QStringList* notices = nullptr, const QString& name = "a.svg") {
        Document document = openSvg(file).drawing.document;
        edit(document);
        QStringList own;
        return encodeInPlace(name, file, document, notices ? *notices : own);
    }

    static Edit changing(std::size_t index, const std::function<void(Object&)>& change) {
        return [=](Document& document) {
            document = withObjectsEdited(document, {document.items().at(index).id()}, change);
        };
    }
    static Edit reddening(std::size_t index) {
        return changing(index, [](Object& object) { object.style.fill = Colour{255, 0, 0}; });
    }
    static Edit movingNode(std::size_t index, std::size_t node, Vec2 by) {
        return changing(index, [=](Object& object) {
            std::vector<Segment>& segments = std::get<Path>(object.shape).contours[0].segments;
            segments[node - 1].curve.setEnd(segments[node].curve.start() + by);
            segments[node].curve.setStart(segments[node - 1].curve.end());
        });
    }
    static Edit mapping(const Affine& map) {
        return [=](Document& document) { document = transformed(document, map); };
    }

    static QByteArray busyFile() { return readFile(fixturePath("busy.svg")); }

private slots:
    void withNoEditTheBytesAreTheSame() {
        const QString text = QString(busyFile()).replace("nobody", "Zoë");
        const QByteArray latin = QString(text).replace("?>", " encoding='ISO-8859-1'?>").toLatin1();
        for (const QByteArray& file : {text.toUtf8(), text.toUtf8().replace("\n", "\r\n"), latin,
                                       encoded(text, QStringConverter::Utf8, true),
                                       encoded(text, QStringConverter::Utf16LE, true),
                                       encoded(text, QStringConverter::Utf16BE, false)}) {
            QCOMPARE(saved(file, [](Document&) {}), file);
            const QByteArray wider =
                saved(file, changing(6, [](Object& own) { own.style.stroke.width *= 2; }));
            QVERIFY(wider != file);
            QCOMPARE(wider.left(400), file.left(400));
            QCOMPARE(wider.right(160), file.right(160));
        }
        const QByteArray packed = saved(latin, [](Document&) {}, nullptr, "a.SVGZ");
        QCOMPARE(outputOf("gzip", {"-d"}, packed), latin);
        QCOMPARE(saved(packed, [](Document&) {}, nullptr, "a.svgz"), packed);
        QCOMPARE(saved(packed, [](Document&) {}), latin);
    }

    void anEditChangesOnlyItsOwnText() {
        const auto check = [](const QByteArray& before, const Edit& edit, const QByteArray& after) {
            QStringList notices;
            QCOMPARE(saved(svgOf(before), edit, &notices), svgOf(after));
            QCOMPARE(notices, QStringList());
        };
        check("<path transform='scale(2)' d='m10.25 10 20 0a5 5 0 015 5l3 20h-9z'/>",
              movingNode(0, 3, {2, 4.444}),
              "<path transform='scale(2)' d='m10.25 10 20 0a5 5 0 015 5l4 22.22l-10 -2.22z'/>");
        check("<path d='M 10,10 L 50,10 50,50 10,50 5,30'/>", movingNode(0, 2, {0.004, 0}),
              "<path d='M 10,10 L 50,10 L 50.004,50 L 10,50 5,30'/>");
        check("<polygon points='0,0 50,0 50,50'/>", movingNode(0, 1, {5, 5}),
              "<polygon points='0,0 55,5 50,50'/>");
        check("<circle r='9' cx='20' cy='20'/>", mapping(Affine::translation({5, 0})),
              "<circle r='9' cx='25' cy='20'/>");
        check("<rect id='r' width='9' height='9'></rect>", movingNode(0, 1, {1, 0}),
              "<path id='r' d='M0 0L10 0L9 9L0 9Z'></path>");
        check("<g><circle r='9'/><circle r='5'/></g>", mapping(Affine::translation({5, 6})),
              "<g transform=\"translate(5 6)\"><circle r='9'/><circle r='5'/></g>");
        check("<text y='30' transform='translate(1) rotate(9)'>Hi</text>",
              mapping(Affine::translation({5, 6})),
              "<text y='30' transform='translate(6 6) rotate(9)'>Hi</text>");
        check("<g fill='blue'><circle r='9'/><circle r='5'/></g>", reddening(1),
              "<g fill='blue'><circle r='9'/><circle r='5' fill='#ff0000'/></g>");
        check("<circle r='9' style='opacity:.5; fill : blue;stroke:none'/>", reddening(0),
              "<circle r='9' style='opacity:.5; fill : #ff0000;stroke:none'/>");
        check("<style>.a{fill:blue}</style><circle class='a' r='9'/>", reddening(0),
              "<style>.a{fill:blue}</style><circle class='a' r='9' style='fill:#ff0000'/>");
        check("<text y='30'>A<tspan fill='blue'>B</tspan></text>", reddening(1),
              "<text y='30'>A<tspan fill='#ff0000'>B</tspan></text>");
        check(
            "<circle r='9'/><circle r='5'/><!-- end -->",
            [](Document& d) { d = restacked(d, {d.items()[1].id()}, Restack::ToBack); },
            "<circle r='5'/><circle r='9'/><!-- end -->");
    }

    void objectsComeAndGoWithTheirLines() {
        const QByteArray file =
            "<s:svg xmlns:s='http://www.w3.org/2000/svg' viewBox='0 0 9 9' stroke='red'>\r\n"
            "    <s:circle r='1'/>\r\n    <s:circle r='2'/>\r\n</s:svg>";
        QCOMPARE(saved(file,
                       [](Document& document) {
                           document = withoutObjects(document, {document.items()[0].id()});
                           document.add({Path{{rectangle({{1, 1}, {2, 3}})}}, {.fill = Colour{}}});
                       }),
                 "<s:svg xmlns:s='http://www.w3.org/2000/svg' viewBox='0 0 9 9' stroke='red'>\r\n"
                 "    <s:circle r='2'/>\r\n    <s:path fill=\"#000000\" d=\"M1 1L2 1L2 3L1 3Z\" "
                 "stroke=\"none\"/>\r\n</s:svg>");
    }

    void anArcWithNextToNoRadiusIsLeftAlone() {
        const QByteArray file = svgOf("<path d='m28 14 6-1a4 1e-300 0 0 1 3 6z'/>");
        QCOMPARE(saved(file, [](Document&) {}), file);
    }

    void anEditOfOneUseExpandsThatOneAlone() {
        const QByteArray symbol =
            "<symbol id='s'><path d='M0 0H20V20H0z'/></symbol><use href='#s'/>";
        QStringList notices;
        QCOMPARE(
            saved(svgOf(symbol + "<use href='#s' x='50'/>"), movingNode(1, 1, {5, 0}), &notices),
            svgOf(symbol + "<g inkscape:label=\"s\"><path fill=\"#000000\" d=\"M50 0L75 0L70 20L50 "
                           "20Z\"/></g>"));
        VERIFY_CONTAINS(notices.join(' '), "1 <use>");
    }

    void aCloneOfAnEditedShapeStaysAsItIsShown() {
        QStringList notices;
        const QByteArray file =
            saved(svgOf("<path id='p' d='M0 0H20V20z'/><use href='#p' x='50'/>"),
                  movingNode(0, 1, {5, 0}), &notices);
        QCOMPARE(fromSvg(file).document.items()[1].outline().contours[0].node(1), Vec2(70, 0));
        QCOMPARE(notices.size(), 1);
    }

    void aGradientOnTheBoxIsAnchoredOnlyIfItsShiftWouldShow() {
        const auto gradientsAfter = [](const QByteArray& end) {
            return saved(svgOf("<linearGradient id='g'><stop stop-color='#000'/><stop offset='1' "
                               "stop-color='" +
                               end + "'/></linearGradient><path d='M0 0H90V90z' fill='url(#g)'/>"),
                         movingNode(0, 1, {30, 0}))
                .count("<linearGradient");
        };
        QCOMPARE(gradientsAfter("#001"), 1);
        QCOMPARE(gradientsAfter("#fff"), 2);
    }

    void namesAreEscapedAsTheEncodingNeeds() {
        const QByteArray file =
            "<?xml version='1.0' encoding='ISO-8859-1'?><svg><circle r='9'/></svg>";
        const QByteArray named = saved(file, changing(0, [](Object& own) { own.name = "é<'撓"; }));
        VERIFY_CONTAINS(named, "'&#233;&lt;&#39;&#25747;'");
        VERIFY_CONTAINS(named, "xmlns:inkscape=");
        QCOMPARE(fromSvg(named).document.items()[0]->name, "é<'撓");
    }

    void guidesAndThePageAreSaved() {
        Document wanted;
        const Document found = fromSvg(saved(busyFile(), [&](Document& document) {
                                   document.setPage({{0, 0}, {240, 100}});
                                   document.setGuides({{{40, 20}, {0, 1}}});
                                   wanted = document;
                               })).document;
        QCOMPARE(found.page(), wanted.page());
        QVERIFY(std::ranges::equal(found.guides(), wanted.guides()));
    }

    void randomEditsSavesAndReopeningsShowTheDrawing() {
        for (unsigned seed = 1; seed <= 12; ++seed) {
            Random random(seed);
            QByteArray file = busyFile();
            for (int opening = 0; opening < 3; ++opening) {
                Document document = openSvg(file).drawing.document;
                for (int edits = random.integer(1, 4); edits > 0; --edits)
                    document = randomlyEdited(document, random);
                QStringList notices;
                file = encodeInPlace("a.svg", file, document, notices);
                QVERIFY2(shareDiffering(toImage(document), toImage(fromSvg(file).document)) < 0.002,
                         file.constData());
                for (const char* kept :
                     {"<!-- Copyright: nobody -->", "a:hover", "<script>if (1 &lt; 2)",
                      "<symbol id=\"s\"", "at=\"a > b\"/>", "<!ENTITY"})
                    QVERIFY2(file.contains(kept), file.constData());
            }
        }
    }

    void whatSvgCannotKeepIsNamed() {
        Document document = fromSvg(busyFile()).document;
        QCOMPARE(beyondSvg(document), QStringList());
        changing(0, [](Object& object) { object.pins.emplace_back(); })(document);
        QCOMPARE(beyondSvg(document), QStringList{"pins"});
    }

    void aPlainExportKeepsTheCreditsAlsoByWayOfADocument() {
        const LoadedDrawing loaded = fromSvg(
            "<!-- Licence: MIT --><svg xmlns='http://www.w3.org/2000/svg' xmlns:dc='urn:dc' "
            "xmlns:h='http://www.w3.org/1999/xhtml' aria-labelledby='t d'><title id='t'>T</title>"
            "<desc id='d'>D</desc><metadata><dc:creator onclick='x'>A &amp; "
            "B</dc:creator><h:script>x</h:script>"
            "</metadata><circle r='9' fill='currentColor'/></svg>");
        QCOMPARE(loaded.notices, QStringList{"scripts were left out"});
        const QByteArray file = toSvg(fromTawami(toTawami(loaded.document)));
        for (const char* kept :
             {"<!-- Licence: MIT -->", "<title id=\"t\">", "<desc id=\"d\">", "xmlns:dc=\"urn:dc\"",
              "<dc:creator>A &amp; B</dc:creator>", "currentColor"})
            VERIFY_CONTAINS(file, kept);
        QVERIFY(!file.contains("script"));
    }

    void whatAPlainExportLeavesOutIsNamed() {
        const QString notices =
            fromSvg(svgOf("<style>@media (prefers-color-scheme:dark){path{fill:#fff}}</style><!-- "
                          "to do -->"
                          "<symbol id='a'/><view id='v'/><circle r='9' colour='x'/>"))
                .notices.join(' ');
        for (const char* name :
             {"dark mode", "symbols that are not used", "comments", "<view>", "colour"})
            VERIFY_CONTAINS(notices, name);
    }
};

TAWAMI_SUITE(SvgInPlaceTest)

} // namespace tawami::test

#include "svg_in_place_test.moc"
