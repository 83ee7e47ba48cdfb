#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/traced_drawing.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

#include <QBuffer>

namespace tawami::test {

class ColourTraceTest : public QObject {
    Q_OBJECT

    static constexpr Colour kYellow{0xff, 0xcc, 0x4d};
    static constexpr Colour kBrown{0x66, 0x45, 0x00};
    static constexpr Colour kRed{0xdd, 0x2e, 0x44};

    /// A disc with two eyes on it, and a hat that sticks out beyond it.
    static QByteArray face(const QByteArray& ground = {}) {
        return svgOf(ground + "<circle cx='100' cy='110' r='70' fill='#ffcc4d'/><circle cx='75' "
                              "cy='110' r='9' fill='#664500'/>"
                              "<circle cx='125' cy='110' r='9' fill='#664500'/><path d='M40 66L100 "
                              "10L160 66z' fill='#dd2e44'/>");
    }

    static TracedDrawing traced(const QImage& image, TraceOptions options = {},
                                const char* format = "png") {
        QBuffer file;
        image.save(&file, format, 80);
        options.kind = TraceKind::Colour;
        return traceDrawing({readSourceImage(file.data()), {}, options});
    }

private slots:
    void theArtworkComesBack() {
        const TracedDrawing result = traced(drawnByLibrsvg(face()));
        const std::vector<Item>& items = result.document.items();
        QCOMPARE(result.palette.size(), 3U);
        QCOMPARE(items.size(), 4U);
        QVERIFY(items[0]->style.fill == Paint(kYellow) && items[0]->name == "Yellow #ffcc4d");
        COMPARE_NEAR(pathDistance(items[0].outline(), disc({100, 110}, 70)), 0.0, 0.3);
        const auto hat = std::ranges::find(items, Paint(kRed),
                                           [](const Item& item) { return item->style.fill; });
        COMPARE_NEAR(
            pathDistance(hat->outline(),
                         {{polygon(std::array<Vec2, 3>{{{40, 66}, {100, 10}, {160, 66}}})}}),
            0.0, 0.3);
        QCOMPARE(hat->segmentCount(), 3U);
        QCOMPARE(toImage(result.document).pixelColor(5, 5).alpha(), 0);
        QVERIFY(fromTawami(toTawami(result.document)) == result.document);
    }

    void neighboursLeaveNoSeam() {
        const Document drawing =
            traced(
                drawnByLibrsvg(svgOf("<rect x='20' y='20' width='160' height='160' "
                                     "fill='navy'/><path d='M20 20h70.3l30 160H20z' fill='gold'/>"
                                     "<path d='M20 120q80-60 160 0v60H20z' fill='teal'/>")))
                .document;
        const QImage image = toImage(drawing, 3.3);
        for (int y = 75; y < 585; ++y) {
            for (int x = 75; x < 585; ++x)
                QCOMPARE_GT(qAlpha(image.pixel(x, y)), 250);
        }
    }

    void jpegNoiseMakesNoColours() {
        const QImage image =
            drawnByLibrsvg(face("<rect width='200' height='200' fill='#cde'/>"), 2);
        const TracedDrawing result = traced(image, {}, "jpeg");
        QCOMPARE(result.palette.size(), 4U);
        QCOMPARE(result.document.items().size(), 5U);
        QCOMPARE_LT(shareDiffering(toImage(result.document), image, 60), 0.003);
    }

    void coloursAreMergedChangedAndDropped() {
        const QImage image = drawnByLibrsvg(face());
        QCOMPARE(traced(image, {.colourCount = 2}).palette.size(), 2U);
        const QImage changed = toImage(
            traced(image, {.recolourings = {{kBrown, {0, 0, 0, 0}}, {kRed, kYellow}}}).document);
        QCOMPARE(changed.pixelColor(75, 110).alpha(), 0);
        QCOMPARE(changed.pixelColor(100, 30), QColor(0xffcc4d));
    }

    void aPhotographBecomesAPoster() {
        Random random;
        QImage image(160, 120, QImage::Format_RGB32);
        for (int i = 0; i < image.width() * image.height(); ++i) {
            const auto [y, x] = std::div(i, image.width());
            image.setPixel(x, y,
                           qRgb(x + random.integer(0, 20), 2 * y, 200 - x + random.integer(0, 20)));
        }
        const TracedDrawing result = traced(image, {.colourCount = 5});
        QCOMPARE(result.palette.size(), 5U);
        QVERIFY(result.notices.join(' ').contains("poster"));
        QCOMPARE_LT(result.document.items().size(), 20U);
        QCOMPARE_LT(shareDiffering(toImage(result.document), image, 70), 0.02);
    }

    void onlyColourArtSuitsColour() {
        const auto kindFor = [](const QByteArray& svg) {
            return suitedTraceKind(*readSourceImage(encodePng(drawnByLibrsvg(svg))));
        };
        QVERIFY(kindFor(face()) == TraceKind::Colour);
        QVERIFY(kindFor(svgOf("<circle cx='99' cy='99' r='50'/>")) == TraceKind::Outline);
    }

    void thinLinesInAJpegKeepTheirColour() {
        const QImage image = drawnByLibrsvg(
            svgOf("<rect width='200' height='200' fill='#fff'/><circle cx='100' cy='100' r='90' "
                  "fill='#164'/><g fill='none' stroke='#eb3'><circle cx='100' cy='100' r='75' "
                  "stroke-width='6'/><path d='M60 80h80M60 100l80 30' stroke-width='2'/></g>"));
        const TracedDrawing result = traced(image, {}, "jpeg");
        QCOMPARE(result.palette.size(), 3U);
        QCOMPARE_LT(shareDiffering(toImage(result.document), image, 60), 0.003);
    }

    void aPaleHairlineIsKept() {
        const QImage image = drawnByLibrsvg(
            svgOf("<rect width='200' height='200' fill='#fff'/><circle cx='40' cy='40' r='20'/>"
                  "<path d='M20.5 100.5h150v40h-150z' fill='none' stroke='#aaa'/>"));
        COMPARE_NEAR(1.0 * qGray(toImage(traced(image).document).pixel(90, 100)), 170.0, 15);
    }

    void fewerColoursKeepEveryMark() {
        const QImage image = drawnByLibrsvg(svgOf(
            "<rect width='200' height='200' fill='#fff'/><rect x='20' y='20' width='160' "
            "height='60' fill='navy'/><rect x='20' y='120' width='160' height='9' fill='gold'/>"));
        QCOMPARE(toImage(traced(image, {.colourCount = 2}).document).pixelColor(90, 124),
                 QColor("navy"));
    }
};

TAWAMI_SUITE(ColourTraceTest)

} // namespace tawami::test

#include "colour_trace_test.moc"
