#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/io/document_format.h"
#include "core/io/painting.h"
#include "core/io/svg_format.h"
#include "core/model/arrowheads.h"
#include "core/operations/shaping/simple_filters.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class LiveShapesTest : public QObject {
    Q_OBJECT

    static Document drawingOf(const QByteArray& body) {
        return fromSvg("<svg width='200' height='200'>" + body + "</svg>").document;
    }

private slots:
    void basicShapesComeBackAsTheyWere() {
        const Document drawing = drawingOf(
            "<rect x='1' y='2' width='30' height='40' rx='5'/>"
            "<circle cx='60' cy='70' r='8'/>"
            "<ellipse cx='5' cy='6' rx='7' ry='9'/>"
            "<rect x='90' y='90' width='20' height='40' transform='rotate(30 100 110)'/>");
        const QString svg = encodeDrawing("a.svg", fromTawami(toTawami(drawing)));
        for (const char* part :
             {"x=\"1\" y=\"2\" width=\"30\" height=\"40\" rx=\"5\"", "cx=\"60\" cy=\"70\" r=\"8\"",
              "cx=\"5\" cy=\"6\" rx=\"7\" ry=\"9\"",
              "x=\"90\" y=\"90\" width=\"20\" height=\"40\" transform=\"rotate(30 100 110)\""})
            VERIFY_CONTAINS(svg, part);
        QVERIFY(!svg.contains("<path"));
    }

    void aLiveShapeSurvivesAnyMapAndExportsWhereItIs() {
        Random random;
        for (int i = 0; i < 200; ++i) {
            LiveShape shape{static_cast<LiveShape::Kind>(i % 4), random.point(80) + Vec2{5, 5},
                            Affine::translation(random.point(100))};
            shape.radii.fill(i % 8 == 0 ? random.point(50) : Vec2{});
            Object object{.style = Style::ink()};
            setLiveShape(object, shape);
            const Affine map = Affine::rotation(radiansFromDegrees(45 * random.integer(0, 7))) *
                               Affine::scaling(i % 3 - 1.5, 2) *
                               Affine::shear(i % 5 == 0 ? 0.3 : 0, 0);
            Document document;
            document.add(transformed(object, map));
            const Item& item = document.items()[0];
            QVERIFY(item->live);
            QVERIFY(fromTawami(toTawami(document)) == document);
            const Path exported = fromSvg(toSvg(document)).document.items().at(0).outline();
            for (const Segment& segment : item.outline().contours[0].segments)
                QVERIFY(closestPointWithin(exported, pointAt(segment.curve, 0.3), 1e-5));
        }
    }

    void aDocumentSaysTheLowestVersionThatHoldsIt() {
        VERIFY_CONTAINS(QString(toTawami(drawingOf("<path d='M0 0H9V9'/>"))), "\"version\": 1");
        VERIFY_CONTAINS(QString(toTawami(drawingOf("<g><path d='M0 0H9V9'/></g>"))),
                        "\"version\": 2");
        VERIFY_CONTAINS(QString(toTawami(drawingOf("<g><circle r='3'/></g>"))), "\"version\": 3");
    }

    void guidesAreInkscapes() {
        const Document drawing =
            fromSvg("<svg xmlns:s='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd' width='200' "
                    "height='100' viewBox='0 0 20 10'><s:namedview>"
                    "<s:guide position='3,2' orientation='0,1'/>"
                    "<s:guide position='7,0' orientation='-1,0'/>"
                    "<s:guide position='0,0' orientation='-3,4'/>"
                    "</s:namedview></svg>")
                .document;
        for (const Document& read :
             {drawing, fromSvg(toSvg(drawing)).document, fromTawami(toTawami(drawing))}) {
            QCOMPARE(read.guides().size(), 3U);
            COMPARE_NEAR(read.guides()[0].nearestTo({}), Vec2(0, 80), 1e-9);
            COMPARE_NEAR(read.guides()[1].nearestTo({}), Vec2(70, 0), 1e-9);
            COMPARE_NEAR(read.guides()[2].nearestTo({40, 70}), Vec2(40, 70), 1e-6);
        }
    }

    void strokesAndShadowsLookTheSameInAnotherProgram() {
        Document drawing = drawingOf("<rect x='20' y='20' width='60' height='60' fill='gold' "
                                     "stroke='blue' stroke-width='9'/>"
                                     "<circle cx='140' cy='50' r='25' fill='gold' stroke='red' "
                                     "stroke-width='9' stroke-dasharray='12 5'/>"
                                     "<path d='M30 150H160' stroke='black' stroke-width='5'/>");
        int index = 0;
        drawing = withObjectsEdited(drawing, allObjects(drawing), [&](Object& object) {
            object.style.stroke.side = ++index == 1 ? StrokeSide::Inside : StrokeSide::Outside;
            if (index < 3)
                return;
            setArrowhead(object.style, WhichEnd::Start, Arrowhead::Open);
            setArrowhead(object.style, WhichEnd::End, Arrowhead::Triangle);
            object.style.stroke.paint = Colour{0, 128, 0};
        });
        const SimpleFilter shadow{.blur = 2, .offset = {3, 9}};
        drawing =
            withSimpleFilters(drawing, {allObjects(drawing)}, [&](const auto&) { return shadow; });
        const QImage ours = toImage(drawing);
        QCOMPARE(ours.pixelColor(27, 50), Qt::blue);
        QCOMPARE(ours.pixelColor(148, 143), QColor(0, 128, 0));
        QVERIFY(fromTawami(toTawami(drawing)) == drawing);
        QCOMPARE(simpleFilterOf(*fromSvg(toSvg(drawing)).document.items().back()->effects.filter),
                 shadow);
        QCOMPARE_LT(shareDiffering(ours, drawnByLibrsvg(toSvg(drawing))), 0.004);
        QCOMPARE_LT(shareDiffering(ours, drawnByPoppler(encodeDrawing("a.pdf", drawing)), 90),
                    0.02);
    }
};

TAWAMI_SUITE(LiveShapesTest)

} // namespace tawami::test

#include "live_shapes_test.moc"
