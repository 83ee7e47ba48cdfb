#include "core/geometry/bounds.h"
#include "core/geometry/intersections.h"
#include "core/io/any_file.h"
#include "core/io/document_format.h"
#include "tests/support/files.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QPainterPath>

namespace tawami::test {

class TracingTest : public QObject {
    Q_OBJECT

    static GreyImage greyOf(const Path& path) { return toGrey(rendered(path)); }
    static Path traced(const GreyImage& image, const TraceOptions& options = {}) {
        return std::get<Path>(trace(image, options).shape);
    }

    static QByteArray encodedAs(const QImage& image, const char* format) {
        QByteArray bytes;
        QBuffer buffer(&bytes);
        image.save(&buffer, format, 100);
        return bytes;
    }

private slots:
    void recoversLinesCornersAndCurves() {
        const GreyImage grey = greyOf(letter());
        for (const auto& [image, tolerance] :
             {std::pair{grey, 0.3}, {bilevel(grey), 1.1}, {scanned(grey), 0.6}}) {
            const Path result = traced(image);
            QCOMPARE(result.contours.size(), 2);
            QCOMPARE_LE(pathDistance(result, letter()), tolerance);
            QCOMPARE_LE(segmentCount(result), 13);
            const Contour& outer = result.contours[0];

            int corners = 0;
            for (std::size_t node = 0; node < outer.nodeCount(); ++node)
                corners += static_cast<int>(turnAt(outer, node) > 1e-6);
            QCOMPARE(corners, 5);
            QCOMPARE(curveAt(result, required(closestPointWithin(result, {56.5, 120})).location)
                         .degree(),
                     1);
        }
    }

    void smallPrintHasNoThornsOrCrossings() {
        QImage page(420, 300, QImage::Format_RGB32);
        page.fill(Qt::white);
        QFont font("DejaVu Serif");
        font.setPixelSize(10);
        QPainterPath text;
        for (int row = 0; row < 18; ++row)
            text.addText(10 + 0.37 * row, 20 + 15.29 * row, font,
                         "Sphinx of black quartz, judge my vow: WAVY KEMN 2468 &%");
        QPainter painter(&page);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.fillPath(text, Qt::black);
        painter.end();

        const Trace result = trace(toGrey(page));
        QCOMPARE_GT(result.contours.size(), 200);
        Path truth;
        for (const QPolygonF& outline : text.toSubpathPolygons()) {
            std::vector<Vec2> points;
            for (const QPointF point : outline)
                points.push_back({point.x(), point.y()});
            truth.contours.push_back(polygon(points));
        }
        QCOMPARE_LT(measureErrors(result.contours, truth).largest, 1.0);
        Path contours;
        for (const std::vector<Vec2>& contour : result.contours)
            contours.contours.push_back(polygon(contour));
        QCOMPARE(selfIntersections(contours, 0.01).size(), 0);
        QCOMPARE(selfIntersections(std::get<Path>(result.shape), 0.005).size(), 0);
    }

    void everyToleranceIsKeptWithoutCrossings() {
        Random random;
        Path blots;
        for (int i = 0; i < 6; ++i)
            blots.contours.push_back(toContour(random.spline(3, true)));
        const GreyImage image = greyOf(transformed(blots, Affine::scaling(2.5)));
        for (const TraceMethod method : {TraceMethod::Cubic, TraceMethod::Conic}) {
            for (const double tolerance : {0.15, 0.5, 2.0}) {
                const Trace result = trace(image, {.method = method, .tolerance = tolerance});
                Path contours;
                for (const std::vector<Vec2>& contour : result.contours)
                    contours.contours.push_back(polygon(contour));
                const auto& outline = std::get<Path>(result.shape);
                QCOMPARE_LE(measureErrors(result.contours, outline).largest, tolerance);
                std::vector<std::vector<Vec2>> along(1);
                forEachSegment(outline, [&](const Bezier& curve, std::size_t, std::size_t) {
                    for (int i = 0; i < 40; ++i)
                        along[0].push_back(pointAt(curve, i / 40.0));
                });
                QCOMPARE_LE(measureErrors(along, contours).largest, tolerance);

                QCOMPARE(selfIntersections(outline, 0.05).size(), 0);
            }
        }
    }

    void theOtherMethodsFollowTheLetter() {
        const GreyImage image = greyOf(letter());
        QCOMPARE_LE(pathDistance(traced(image, {TraceMethod::Hermite}), letter()), 1);
        QCOMPARE_LE(
            pathDistance(toPath(std::get<SplinePath>(trace(image, {TraceMethod::BSpline}).shape)),
                         letter()),
            1);
    }

    void lightOnDarkTracesTheSameAndCanBeInverted() {
        GreyImage image = greyOf(letter());
        const Path expected = traced(image);
        for (std::uint8_t& value : image.values())
            value = static_cast<std::uint8_t>(255 - value);
        QCOMPARE(traced(image), expected);
        const Path paper = traced(image, {.invert = true});
        QCOMPARE(paper.contours.size(), 3);
        COMPARE_NEAR(bounds(paper).size(), (Vec2{256, 256}), 0.05);
    }

    void thickInkInUnevenLightStaysSolid() {
        const Path slab{{rectangle({{20, 30}, {236, 236}})}};
        QCOMPARE_LE(pathDistance(traced(scanned(greyOf(slab))), slab), 0.5);
    }

    void islandsDotsHairlinesAndEdgesSurvive() {
        const Path art{
            {ellipse({{10, 10}, {110, 110}}), ellipse({{25, 25}, {95, 95}}),
             ellipse({{50, 50}, {70, 70}}), ellipse({{150, 20}, {156, 26}}),
             rectangle({{200, 100}, {256, 140}}),
             polygon(std::array<Vec2, 4>{{{20, 200}, {220, 230}, {220, 230.55}, {20, 200.55}}})}};
        const Path result = traced(greyOf(art));
        QCOMPARE(result.contours.size(), 6);
        QCOMPARE_LE(pathDistance(result, art), 5);
        QCOMPARE(traced(greyOf(art), {.speckArea = 50}).contours.size(), 5);
        COMPARE_NEAR(bounds(traced(greyOf(art), {.crop = Rect{{190, 90}, {230, 150}}})).max,
                     (Vec2{230, 140}), 0.05);
    }

    void blankPaperHasNoInk() {
        GreyImage shaded(200, 100);
        Random random;
        for (int i = 0; i < 200 * 100; ++i)
            shaded[{i % 200, i / 200}] =
                static_cast<std::uint8_t>(235 - 0.4 * (i % 200) + random.normal(3));
        for (const GreyImage& image : {shaded, GreyImage(50, 50, 255), GreyImage(1, 1, 0)})
            QVERIFY(trace(image).contours.empty());
    }

    void noiseTracesByEveryMethod() {
        Random random;
        GreyImage image(40, 30);
        std::ranges::generate(image.values(), [&] { return random.integer(0, 255); });
        for (int i = 0; i < 8; ++i) {
            const Trace result =
                trace(image, {static_cast<TraceMethod>(i % 4), static_cast<EdgeModel>(i / 4)});
            Document document;
            std::visit([&](const auto& shape) { document.add({shape}); }, result.shape);
            QCOMPARE(fromTawami(toTawami(document)).items()[0].outline().contours.size(),
                     result.contours.size());
        }
    }

    void aStopRequestCancels() {
        std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, trace(greyOf(letter()), {}, {source.get_token()}));
    }

    void everyFormatGivesTheSameOutline() {
        const QImage image = rendered(letter());
        QImage whiteOnClear(image.size(), QImage::Format_ARGB32);
        for (int i = 0; i < 256 * 256; ++i)
            whiteOnClear.setPixel(i % 256, i / 256,
                                  qRgba(255, 255, 255, 255 - qRed(image.pixel(i % 256, i / 256))));
        std::vector<QByteArray> files{
            encodedAs(whiteOnClear, "png"),
            encodedAs(image.convertToFormat(QImage::Format_Grayscale16), "png")};
        for (const char* format : {"png", "jpeg", "bmp", "tiff", "webp", "ppm", "pgm"})
            files.push_back(encodedAs(image, format));
        for (const QByteArray& file : files) {
            QCOMPARE_LE(
                pathDistance(parseAnyFile(file, {}).document.items().at(0).outline(), letter()),
                0.35);
            VERIFY_CONTAINS(errorFrom([&] { parseAnyFile(file.left(12), {}); }), "damaged");
        }
        VERIFY_CONTAINS(errorFrom([&] { decodeImage(encodedAs(image, "jpeg").chopped(2000)); }),
                        "cut short");
    }

    void aPhotographIsTurnedUpright() {
        const QByteArray turnedRight = QByteArray::fromHex("ffe10022457869660000"
                                                           "4d4d002a00000008"
                                                           "0001"
                                                           "011200030000000100060000"
                                                           "00000000");
        QCOMPARE(decodeImage(encodedAs(rendered(letter(), 256, 100), "jpeg").insert(2, turnedRight))
                     .size(),
                 QSize(100, 256));
    }

    void aVastImageIsRefusedByItsHeader() {
        VERIFY_CONTAINS(errorFrom([] { decodeImage("P5 20000 20000 255 "); }),
                        "the limit is 150 million");
    }

    void theImageStaysInTheDocument() {
        Document document = parseAnyFile(encodePng(rendered(letter())), "d").document;
        Object object = transformed(document.items()[0].object(), Affine::rotation(1));
        std::get<TraceSource>(object.source).options = {
            TraceMethod::Conic,    EdgeModel::PixelCentres, 2, 0.3, 0.4, true, 5,
            Rect{{1, 2}, {30, 40}}};
        document.add(object);
        QVERIFY(fromTawami(toTawami(document)) == document);
    }
};

TAWAMI_SUITE(TracingTest)

} // namespace tawami::test

#include "tracing_test.moc"
