#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/any_file.h"
#include "core/io/document_format.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/io/solid_files.h"
#include "core/io/svg_format.h"
#include "core/operations/font/lettering.h"
#include "tests/support/files.h"
#include "tests/support/scans.h"
#include "tests/support/sheets.h"
#include "tests/support/suite.h"
#include "tests/support/tiff.h"

#include <QBuffer>
#include <QColorSpace>
#include <QtEndian>

#include <zlib.h>

namespace tawami::test {

class ImageFilesTest : public QObject {
    Q_OBJECT

    static QByteArray fileOf(const QImage& image, const char* format) {
        QBuffer buffer;
        image.save(&buffer, format, 100);
        return buffer.data();
    }

    /// 60 × 40, with a black square in the top left corner.
    static QImage cornered() { return rendered({{rectangle({{4, 4}, {16, 16}})}}, 60, 40); }

    static QByteArray word(quint32 value, bool isBigEndian) {
        value = isBigEndian ? qToBigEndian(value) : qToLittleEndian(value);
        return {reinterpret_cast<const char*>(&value), sizeof value};
    }

    static QByteArray oriented(const QByteArray& format, int orientation) {
        const QByteArray exif =
            QByteArray::fromHex("4d4d002a 00000008 0001 0112 0003 00000001 00") +
            static_cast<char>(orientation) + QByteArray(6, 0);
        QByteArray file = fileOf(cornered(), format);
        if (format == "jpeg")
            return file.insert(2, QByteArray::fromHex("ffe1 0022 457869660000") + exif);
        if (format == "webp") {
            file += "EXIF" + word(exif.size(), false) + exif;
            return file.replace(4, 4, word(file.size() - 8, false));
        }
        const QByteArray chunk = "eXIf" + exif;
        return file.insert(
            33,
            word(exif.size(), true) + chunk +
                word(crc32(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size()), true));
    }

private slots:
    void aJpegEndsWhereItsMarkersSay() {
        const QByteArray jpeg = fileOf(cornered(), "jpeg");
        const QByteArray video = "....ftypmp42\xff\xd9 and \xff\xda more";
        QCOMPARE(decodeImage(jpeg + video), decodeImage(jpeg));
        QCOMPARE(readSourceImage(jpeg + video)->file.size(), jpeg.size());

        // The end of a thumbnail is not the end of the image.
        const QByteArray withThumbnail =
            QByteArray(jpeg).insert(2, QByteArray::fromHex("ffe1 0006 ffda ffd9"));
        QCOMPARE(decodeImage(withThumbnail), decodeImage(jpeg));
        VERIFY_CONTAINS(errorFrom([&] { decodeImage(withThumbnail.chopped(30)); }), "cut short");
    }

    void everyOrientationComesOutUpright() {
        // Where the stored top left corner belongs, as EXIF defines it.
        const std::array<QPoint, 8> corners{
            {{10, 10}, {50, 10}, {50, 30}, {10, 30}, {10, 10}, {30, 10}, {30, 50}, {10, 50}}};
        for (const char* format : {"png", "jpeg", "webp"}) {
            for (int orientation = 1; orientation <= 8; ++orientation) {
                const QImage image = decodeImage(oriented(format, orientation));
                QCOMPARE(image.size(), orientation <= 4 ? QSize(60, 40) : QSize(40, 60));
                QCOMPARE_LT(qGray(image.pixel(corners[orientation - 1])), 40);
            }
        }
    }

    void aTurnedImageStaysWithItsTraceInADocument() {
        const Document traced = parseAnyFile(oriented("png", 6), {}).document;
        const auto sourceWidth = [](const QByteArray& saved) {
            return std::get<TraceSource>(fromTawami(saved).items()[0]->source).image->grey.width();
        };
        QCOMPARE(sourceWidth(toTawami(traced)), 40);
        // Version 1 traced it on its side.
        QByteArray old = "{'format': 'tawami', 'version': 1, 'objects': [{'type': 'path', "
                         "'contours': [], 'trace': {'image': '*'}}]}";
        QCOMPARE(sourceWidth(old.replace('\'', '"').replace('*', oriented("png", 6).toBase64())),
                 60);
    }

    void profilesAreConvertedToSrgb() {
        QImage image(8, 8, QImage::Format_RGB32);
        image.fill(QColor(170, 90, 60));
        image.setColorSpace(QColorSpace::DisplayP3);
        const QColor expected = image.convertedToColorSpace(QColorSpace::SRgb).pixelColor(0, 0);
        QCOMPARE_GT(expected.red(), 178);
        for (const char* format : {"png", "jpeg", "tiff", "webp"}) {
            const QColor colour =
                decodeImage(encodePicture(readPicture(fileOf(image, format)))).pixelColor(4, 4);
            QCOMPARE_LE(std::abs(colour.red() - expected.red()), 2);
            QCOMPARE_LE(std::abs(colour.blue() - expected.blue()), 2);
        }
    }

    void everyPageIsReadOrANoticeSaysWhich() {
        const Folder folder;
        const auto disc = [](double radius) {
            return rendered({{ellipse(Rect{{32, 32}, {32, 32}}.inflated(radius))}}, 64, 64);
        };
        writeTiff(folder / "stack.tif", {{disc(10)}, {cornered(), true}, {disc(15)}, {disc(20)}});
        const std::vector<CrossSection> sections = loadSlices({folder / "stack.tif"}, 5);
        QCOMPARE(sections.size(), 3);
        QCOMPARE(sections[2].height, 10);
        QCOMPARE_LT(std::abs(bounds(sections[2].outlines.at(0)).width() - 40), 0.5);
        QCOMPARE(loadAnyFile(folder / "stack.tif").notices,
                 QStringList{"only page 1 of 3 was taken"});

        const QImage sheet = photographedSheet({tally(1), tally(2), tally(3), tally(4)});
        writeTiff(folder / "sheets.tif", {{sheet}, {sheet}});
        QCOMPARE(glyphPartsOf(loadGlyphs({folder / "sheets.tif"}, U"abcdefgh").document).size(), 8);
    }

    void aMissingPlugInIsNotCalledDamage() {
        const QString error =
            errorFrom([] { parseAnyFile(QByteArray(4, 0) + "ftypheic" + QByteArray(99, 0), {}); });
        VERIFY_CONTAINS(error, "plug-in for HEIC");
    }

    void aPictureIsEncodedOnce() {
        const QByteArray jpeg = fileOf(cornered(), "jpeg");
        const Document placed = pictureDocument(transformed(readPicture(jpeg), Affine::scaling(2)));
        QVERIFY(toTawami(placed).contains(jpeg.toBase64()));
        QVERIFY(toSvg(placed).contains("image/jpeg;base64," + jpeg.toBase64()));

        Picture made{std::make_shared<Bitmap>(9, 9, 0xff336699)};
        toTawami(pictureDocument(made));
        int encodings = 0;
        const auto encode = [&] { return std::to_string(++encodings); };
        made.encoding->fileOf(made.pixels, encode);
        QCOMPARE(encodings, 0);
        made.pixels = std::make_shared<Bitmap>(3, 3);
        QCOMPARE(decodeImage(encodePicture(made)).width(), 3);
    }
};

TAWAMI_SUITE(ImageFilesTest)

} // namespace tawami::test

#include "image_files_test.moc"
