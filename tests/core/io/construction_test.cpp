#include "core/edit/symmetrise.h"
#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/straightening.h"
#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/traced_drawing.h"
#include "core/operations/shaping/gradient_edits.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

#include <QBuffer>

#include <set>

namespace tawami::test {

class ConstructionTest : public QObject {
    Q_OBJECT

    static QImage onWhite(const QByteArray& body) {
        return drawnByLibrsvg(svgOf("<rect width='200' height='200' fill='#fff'/>" + body));
    }

    static Document traced(const QByteArray& body, const TraceOptions& options = {},
                           const char* format = "png") {
        QBuffer file;
        onWhite(body).save(&file, format, 75);
        return traceDrawing({readSourceImage(file.data()), {}, options}).document;
    }

    static Object outlineOfArt(const QByteArray& body, const TraceOptions& options = {}) {
        return traced(body, options).items().front().object();
    }

    static std::vector<Bezier> linesIn(const Path& path) {
        std::vector<Bezier> lines;
        forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) {
            if (curve.degree() == 1)
                lines.push_back(curve);
        });
        return lines;
    }

    static constexpr TraceKind kColour = TraceKind::Colour;

private slots:
    void circlesArriveLive() {
        Random random;
        for (int round = 0; round < 4; ++round) {
            const Vec2 centre{90 + random.integer(0, 200) / 10.0,
                              90 + random.integer(0, 200) / 10.0};
            const double radius = random.integer(40, 800) / 10.0;
            const Object object = outlineOfArt(QString("<circle cx='%1' cy='%2' r='%3'/>")
                                                   .arg(centre.x)
                                                   .arg(centre.y)
                                                   .arg(radius)
                                                   .toUtf8());
            const LiveShape* live = liveShapeOf(object);
            QVERIFY(live && live->kind == LiveShape::Kind::Ellipse && live->size.x == live->size.y);
            COMPARE_NEAR(live->size.x, 2 * radius, 0.2);
            QCOMPARE_LT(distance(live->toDocument.origin, centre), 0.05);
        }
    }

    void aTurnedRoundedRectangleArrivesLive() {
        const Document drawing = traced("<rect x='40' y='70' width='120' height='60' rx='14' "
                                        "fill='#c33' transform='rotate(20 100 100)'/>",
                                        {.kind = kColour});
        const LiveShape* live = liveShapeOf(drawing.items().back().object());
        QVERIFY(live && live->kind == LiveShape::Kind::Rectangle);
        QCOMPARE_LT(distance(live->size, {120, 60}), 0.1);
        COMPARE_NEAR(live->radii[2].x, 14.0, 0.2);
        COMPARE_NEAR(angleOf(live->toDocument), radiansFromDegrees(20), 1e-3);
        QVERIFY(fromTawami(toTawami(drawing)) == drawing);
    }

    void whatIsOffByAPixelStaysOffAndFreeIsFree() {
        const Object oval = outlineOfArt("<ellipse cx='100' cy='100' rx='60' ry='61'/>");
        COMPARE_NEAR(bounds(outlineOf(oval.shape)).height(), 122.0, 0.2);
        QVERIFY(!outlineOfArt("<path d='M100 20C150 60 170 120 150 170H50C31 120 51 60 100 20'/>")
                     .symmetry);
        QVERIFY(!liveShapeOf(outlineOfArt("<circle cx='100' cy='100' r='60'/>", {.isFree = true})));
    }

    void symmetriesAreExactAndSetOnTheObject_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::addColumn<int>("turns");
        QTest::addColumn<bool>("hasMirrors");
        const auto turned = [](const QByteArray& part, int count) {
            QByteArray all;
            for (int i = 0; i < count; ++i)
                all += "<g transform='rotate(" + QByteArray::number(10 + 360 / count * i) +
                       " 100.3 99.8)'>" + part + "</g>";
            return all;
        };
        const QByteArray drop =
            "<path d='M100.3 20C150.3 60 170.3 120 150.3 170H50.3C30.3 120 50.3 60 100.3 20'/>";
        QTest::newRow("upright") << drop << 1 << true;
        QTest::newRow("slanting") << turned(drop, 1) << 1 << true;
        QTest::newRow("flower")
            << turned("<path d='M100.3 20C130.3 50 120.3 80 100.3 115C80.3 80 70.3 50 100.3 20'/>",
                      5)
            << 5 << true;
        QTest::newRow("pinwheel") << turned("<path d='M90 110Q70 50 130 25Q105 60 112 105z'/>", 3)
                                  << 3 << false;
        QTest::newRow("a pair")
            << QByteArray(
                   "<path d='M20 40L80.3 60Q90 120 30 150zM180 40L119.7 60Q110 120 170 150z'/>")
            << 1 << true;
    }

    void symmetriesAreExactAndSetOnTheObject() {
        QFETCH(const QByteArray, body);
        QFETCH(const int, turns);
        QFETCH(const bool, hasMirrors);
        const Document drawing = traced(body);
        const Item& item = drawing.items().front();
        QVERIFY(item->symmetry);
        QCOMPARE(item->symmetry->turns, turns);
        QCOMPARE(item->symmetry->hasMirrors, hasMirrors);
        QVERIFY(hasSymmetricNodes(item.outline(), *item->symmetry));
        QCOMPARE_LT(shareDiffering(toImage(drawing), onWhite(body), 90), 2e-4);
    }

    void specksAreNotTakenForRosettes() {
        QByteArray body = "<rect x='20' y='20' width='160' height='160' fill='#420'/>";
        Random random(3);
        for (const int y : {40, 64, 88, 112, 136, 160})
            for (const int x : {40, 64, 88, 112, 136, 160})
                body += QString("<circle cx='%1' cy='%2' r='%3' fill='#c84'/>")
                            .arg(x + random.number(0, 1))
                            .arg(y + random.number(0, 1))
                            .arg(random.number(0.7, 1.6))
                            .toUtf8();
        const Document drawing = traced(body, {.speckArea = 0, .kind = kColour}, "jpg");
        QCOMPARE_GT(drawing.items().size(), 2U);
        for (const Item& item : drawing.items()) {
            for (const Contour& contour : item.outline().contours)
                QCOMPARE_LE(contour.segments.size(), 8U);
        }
    }

    void linesAgreeAndAreLevelOnceStraightened() {
        const QByteArray tilted =
            "<path transform='rotate(4 100 100)' d='M30 30H50V140H110V60H130V140H170V160H30z'/>";
        const Path outline = outlineOf(outlineOfArt(tilted).shape);
        const double angle = straighteningAngle(outline);
        const Path level =
            transformed(outlineOf(outlineOfArt(tilted, {.straightening = angle}).shape),
                        Affine::rotation(angle));
        const std::vector<Bezier> lines = linesIn(level);
        QCOMPARE(lines.size(), 10U);
        std::set<long> heights;
        for (const Bezier& line : lines) {
            QCOMPARE_LT(std::min(std::abs(startTangent(line).x), std::abs(startTangent(line).y)),
                        1e-9);
            heights.insert(std::lround(1e6 * line.start().y));
        }
        QCOMPARE(heights.size(), 4U);
    }

    void aGradientComesBackAsOneShape_data() {
        QTest::addColumn<QByteArray>("gradient");
        QTest::addColumn<unsigned>("stops");
        const QByteArray ends = "<stop stop-color='#f80'/><stop offset='1' stop-color='#40c'/>";
        QTest::newRow("linear") << "<linearGradient id='g' x2='1' y2='0.7'>" + ends +
                                       "</linearGradient>"
                                << 3U;
        QTest::newRow("three stops")
            << QByteArray(
                   "<linearGradient id='g'><stop stop-color='#f00'/><stop offset='.4' "
                   "stop-color='#fd0'/><stop offset='1' stop-color='#08f'/></linearGradient>")
            << 3U;
        QTest::newRow("elliptical")
            << "<radialGradient id='g' cx='.4' cy='.4' r='.7'>" + ends + "</radialGradient>" << 2U;
    }

    void aGradientComesBackAsOneShape() {
        QFETCH(const QByteArray, gradient);
        QFETCH(const unsigned, stops);
        const QByteArray body =
            gradient + "<ellipse cx='100' cy='100' rx='85' ry='55' fill='url(#g)'/>";
        const Document drawing = traced(body, {.kind = kColour});
        QCOMPARE(drawing.items().size(), 2U);
        const auto* found = std::get_if<Gradient>(&drawing.items().back()->style.fill);
        QVERIFY(found && (found->kind == Gradient::Kind::Radial) == gradient.contains("radial"));
        QCOMPARE_LE(found->stops.size(), stops);
        QCOMPARE_LT(shareDiffering(toImage(drawing), onWhite(body), 5), 0.012);
        QCOMPARE_GT(traced(body, {.kind = kColour, .isFlat = true}).items().size(), 8U);
    }

    void twoFlatColoursStayFlatAndWhiteIsWhite() {
        const Document drawing =
            traced("<path d='M30 30H100V170H30z' fill='#36c'/><path d='M100 30H170V170H100z' "
                   "fill='#58d'/><circle cx='65' cy='90' r='20'/>",
                   {.kind = kColour}, "jpeg");
        QCOMPARE(drawing.items().size(), 4U);
        QVERIFY(std::ranges::all_of(drawing.items(), [](const Item& item) {
            return std::holds_alternative<Colour>(item->style.fill);
        }));
        const QImage image = toImage(drawing);
        QCOMPARE(image.pixelColor(5, 5), QColor(Qt::white));
        QCOMPARE(image.pixelColor(65, 90), QColor(Qt::black));
    }

    void anObjectWithoutInkTakesAGradient() {
        const Gradient gradient = fittedTo(gradientFrom(Colour{}, Gradient::Kind::Radial), {});
        QVERIFY(gradient.toDocument.inverse().has_value() &&
                std::isfinite(gradient.toDocument.origin.x));
    }

    void aSquareOnThePixelsArrivesLive() {
        const Object object = outlineOfArt("<rect x='40' y='50' width='100' height='100'/>");
        const LiveShape* live = liveShapeOf(object);
        QVERIFY(live && live->size == Vec2(100, 100) && live->toDocument.origin == Vec2(90, 100));
    }

    void aLargeShadedBallIsADiscInOutline() {
        const Object object = outlineOfArt(
            "<radialGradient id='g' cx='.3' cy='.3'><stop stop-color='#fff3c0'/><stop offset='1' "
            "stop-color='#a20'/></radialGradient><circle cx='100' cy='100' r='90' "
            "fill='url(#g)'/>");
        const LiveShape* live = liveShapeOf(object);
        QVERIFY(live && live->kind == LiveShape::Kind::Ellipse);
        COMPARE_NEAR(live->size.x, 180.0, 0.5);
    }

    void aFadeKeepsItsColourToTheEnd() {
        QBuffer file;
        drawnByLibrsvg(svgOf("<linearGradient id='g'><stop stop-color='#e24'/><stop offset='1' "
                             "stop-color='#e24' stop-opacity='0'/></linearGradient><rect x='20' "
                             "y='50' width='160' height='100' fill='url(#g)'/>"))
            .save(&file, "png");
        const QColor middle =
            toImage(traceDrawing({readSourceImage(file.data()), {}, {.kind = kColour}}).document)
                .pixelColor(100, 100);
        QCOMPARE_LT(std::abs(middle.red() - 0xee) + std::abs(middle.alpha() - 128), 12);
    }

    void aShadedGroundGoesWhole() {
        for (const bool isFlat : {false, true}) {
            const QImage image = toImage(traced(
                "<linearGradient id='g' x2='0' y2='1'><stop stop-color='#137'/><stop offset='1' "
                "stop-color='#3ba'/></linearGradient><rect width='200' height='200' "
                "fill='url(#g)'/><circle cx='100' cy='100' r='20' fill='none' stroke='#fff' "
                "stroke-width='24'/>",
                {.kind = kColour, .dropsBackground = true, .isFlat = isFlat}));
            for (const int y : {5, 40, 100, 160, 195})
                QCOMPARE(image.pixelColor(100, y).alpha(), 0);
            QCOMPARE(image.pixelColor(80, 100), QColor(Qt::white));
        }
    }

    void theGroundGoesWithTheHolesThatShowIt() {
        const QImage image = toImage(
            traced("<circle cx='100' cy='100' r='50' fill='none' stroke='#c33' stroke-width='20'/>",
                   {.kind = kColour, .dropsBackground = true}));
        QCOMPARE(image.pixelColor(5, 5).alpha(), 0);
        QCOMPARE(image.pixelColor(100, 100).alpha(), 0);
        QCOMPARE(image.pixelColor(50, 100), QColor(0xcc3333));
    }
};

TAWAMI_SUITE(ConstructionTest)

} // namespace tawami::test

#include "construction_test.moc"
