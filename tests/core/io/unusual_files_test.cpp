#include "core/io/any_file.h"
#include "core/io/image/image_file.h"
#include "core/io/pdf_writer.h"
#include "core/io/points_file.h"
#include "core/io/stroke_files.h"
#include "tests/support/files.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QtEndian>

#include <tiffio.h>
#include <zlib.h>

namespace tawami::test {

/// Valid files that take the less travelled parts of their specifications.
class UnusualFilesTest : public QObject {
    Q_OBJECT

    /// 16 × 16 pixels of these samples, in one tile or in strips.
    template <class T>
    static QByteArray tiffOf(const char* mode, int photometric, const std::vector<T>& pixel,
                             bool isTiled) {
        const Folder folder;
        TIFF* file = TIFFOpen(qPrintable(folder / "a.tif"), mode);
        for (const auto& [tag, value] : std::initializer_list<std::pair<ttag_t, int>>{
                 {TIFFTAG_IMAGEWIDTH, 16},
                 {TIFFTAG_IMAGELENGTH, 16},
                 {TIFFTAG_BITSPERSAMPLE, 8 * int{sizeof(T)}},
                 {TIFFTAG_SAMPLESPERPIXEL, static_cast<int>(pixel.size())},
                 {TIFFTAG_SAMPLEFORMAT,
                  std::is_floating_point_v<T> ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT},
                 {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                 {TIFFTAG_PHOTOMETRIC, photometric},
                 {isTiled ? TIFFTAG_TILEWIDTH : TIFFTAG_ROWSPERSTRIP, 16},
                 {isTiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, 16}})
            TIFFSetField(file, tag, value);
        TIFFSetField(file, TIFFTAG_XRESOLUTION, 300.0);
        TIFFSetField(file, TIFFTAG_YRESOLUTION, 300.0);
        std::vector<T> samples;
        for (int i = 0; i < 16 * 16; ++i)
            samples.insert(samples.end(), pixel.begin(), pixel.end());
        (isTiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(
            file, 0, samples.data(), static_cast<tmsize_t>(samples.size() * sizeof(T)));
        TIFFClose(file);
        return readFile(folder / "a.tif");
    }

    static QByteArray pngWith(QColor colour, const QByteArray& chunk) {
        QImage image(4, 4, QImage::Format_RGB32);
        image.fill(colour);
        QBuffer buffer;
        image.save(&buffer, "png");
        const auto word = [](quint32 value) {
            value = qToBigEndian(value);
            return QByteArray(reinterpret_cast<const char*>(&value), sizeof value);
        };
        constexpr int kAfterHeader = 33;
        return QByteArray(buffer.data())
            .insert(kAfterHeader,
                    word(chunk.size() - 4) + chunk +
                        word(crc32(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size())));
    }

    static QColor colourIn(const QByteArray& file) {
        return ImageFile(file).decode().pixelColor(2, 2);
    }

private slots:
    void tiffsOfEveryWidthAndKindOfSampleOpen() {
        for (const char* mode : {"w", "wb", "w8", "wb8"}) {
            const bool isTiled = mode[1] == 'b';
            const QByteArray plain = tiffOf<uchar>(mode, PHOTOMETRIC_RGB, {200, 40, 0}, isTiled);
            QCOMPARE(colourIn(plain), QColor(200, 40, 0));
            QCOMPARE(ImageFile(plain).units().pixelsPerInch, Vec2(300, 300));
            QCOMPARE(colourIn(tiffOf<float>(mode, PHOTOMETRIC_RGB, {1, 0.2F, 0}, isTiled)),
                     QColor(255, 51, 0));
            QCOMPARE(colourIn(tiffOf<double>(mode, PHOTOMETRIC_MINISBLACK, {100}, isTiled)),
                     QColor(100, 100, 100));
            const QByteArray inks =
                tiffOf<std::uint16_t>(mode, PHOTOMETRIC_SEPARATED, {0xffff, 0, 0, 0x3333}, isTiled);
            QCOMPARE(colourIn(inks), QColor(0, 204, 204));
            VERIFY_CONTAINS(ImageFile(inks).notices().join(' '), "without a profile");
        }
    }

    void aPngsGammaIsApplied() {
        const QColor linear =
            colourIn(pngWith({149, 4, 4}, "gAMA" + QByteArray::fromHex("000186a0")));
        QCOMPARE_LE(std::abs(linear.red() - 200) + std::abs(linear.green() - 39), 2);
        QCOMPARE(colourIn(pngWith({149, 4, 4}, "gAMA" + QByteArray::fromHex("0000b18f"))),
                 QColor(149, 4, 4));
    }

    void anAnimatedPngSaysThatItsFirstFrameWasTaken() {
        QCOMPARE(ImageFile(pngWith(Qt::red, "acTL" + QByteArray::fromHex("00000003 00000000")))
                     .notices(),
                 QStringList{"only frame 1 of 3 was taken"});
    }

    void allMembersOfAGzipFileAreRead() {
        const QByteArray file = svgOf("<circle r='9'/>");
        QCOMPARE(
            parseDrawing(outputOf("gzip", {}, file.left(50)) + outputOf("gzip", {}, file.mid(50)))
                .document.items()
                .size(),
            1U);
    }

    void anyPrefixMayStandForSvg() {
        QCOMPARE(fromSvg(svgOf("<s:g xmlns:s='http://www.w3.org/2000/svg'><s:circle r='9'/></s:g>"
                               "<s:circle xmlns:s='urn:other' r='9'/>"))
                     .document.items()
                     .size(),
                 1U);
    }

    void anOpenLoopHasCaps() {
        for (const char* end : {"L40 160", "Q100 160 40 160", "L40 160z"}) {
            const QByteArray file = svgOf("<path d='M40 160L100 40L160 160" + QByteArray(end) +
                                          "' fill='none' stroke='#000' stroke-width='30'/>");
            const Document document = fromSvg(file).document;
            QCOMPARE_LT(shareDiffering(toImage(document), drawnByLibrsvg(file), 128), 1e-3);
            QCOMPARE_LT(shareDiffering(drawnByPoppler(toPdf(document)), drawnByLibrsvg(file), 128),
                        3e-3);
        }
    }

    void aBannerIsAPdfPageThatReadersAccept() {
        const QByteArray pdf =
            toPdf(fromSvg("<svg width='300in' height='100in'><circle r='900'/></svg>").document);
        QVERIFY(pdf.startsWith("%PDF-1.6") && pdf.contains("/UserUnit 2 "));
        VERIFY_CONTAINS(outputOf("pdfinfo", {"-"}, pdf), "10800 x 3600");
    }

    void aCommentInJsonIsNamedAsTheCause() {
        for (const char* file :
             {"// mine\n{\"format\": \"tawami\"}", "/* 1, 2 */ [[[1, 2], [3, 4]]]",
              "{\"format\": \"tawami\", // mine\n}"})
            VERIFY_CONTAINS(errorFrom([&] { parseAnyFile(file, "a"); }), "JSON does not allow");
    }

    void otherAxesAreTakenWithAWord() {
        QStringList notices;
        QCOMPARE(parsePoints("t,x,z\n0,1,2\n1,3,4\n", notices).back(), Vec2(3, 4));
        VERIFY_CONTAINS(notices.join(' '), "\"x\" and \"z\"");
        VERIFY_CONTAINS(parseStrokes("x,z\n1,2\n30,40\n").notices.join(' '), "\"x\" and \"z\"");
        QCOMPARE(parseStrokes("1,2\n30,40\n").notices, QStringList());
    }
};

TAWAMI_SUITE(UnusualFilesTest)

} // namespace tawami::test

#include "unusual_files_test.moc"
