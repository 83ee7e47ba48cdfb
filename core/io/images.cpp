#include "core/io/images.h"

#include "core/io/files.h"

#include <QBuffer>
#include <QDir>
#include <QImageReader>
#include <QRegularExpression>

namespace tawami {

namespace {

/// Qt's name for the format; empty if it is none of ours. Asking Qt would load every plug-in.
QByteArray imageFormatOf(const QByteArray& bytes) {
    using namespace std::string_view_literals;
    constexpr std::array<std::pair<std::string_view, const char*>, 12> kSignatures{
        {{"\x89PNG", "png"},
         {"\xff\xd8\xff", "jpeg"},
         {"BM", "bmp"},
         {"GIF8", "gif"},
         {"II*\0"sv, "tiff"},
         {"MM\0*"sv, "tiff"},
         {"P1", "pbm"},
         {"P4", "pbm"},
         {"P2", "pgm"},
         {"P5", "pgm"},
         {"P3", "ppm"},
         {"P6", "ppm"}}};
    if (bytes.startsWith("RIFF") && bytes.mid(8, 4) == "WEBP")
        return "webp";
    for (const auto& [signature, format] : kSignatures) {
        if (std::string_view(bytes.constData(), bytes.size()).starts_with(signature))
            return format;
    }
    return {};
}

/// Qt fills in the missing part of a JPEG with grey, and reports no error.
bool isCutShortJpeg(const QByteArray& bytes) {
    return bytes.indexOf("\xff\xd9", bytes.lastIndexOf("\xff\xda")) < 0;
}

} // namespace

bool isImage(const QByteArray& bytes) {
    return !imageFormatOf(bytes).isEmpty();
}

QImage decodeImage(const QByteArray& bytes) {
    const QByteArray format = imageFormatOf(bytes);
    if (format.isEmpty())
        throw FormatError("this is not a PNG, JPEG, BMP, TIFF, WebP, GIF or PNM image");
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer, format);
    reader.setAutoTransform(true);
    const QSize size = reader.size();
    if (qint64{size.width()} * size.height() > kMostImagePixels) {
        throw FormatError(QString("the image has %1 × %2 pixels, and the limit is %3 million")
                              .arg(size.width())
                              .arg(size.height())
                              .arg(kMostImagePixels / 1'000'000));
    }
    // Qt's own limit, in megabytes, is too low for a colour page at 600 dpi.
    [[maybe_unused]] static const bool kIsLimitRaised = [] {
        QImageReader::setAllocationLimit(static_cast<int>(8 * kMostImagePixels >> 20) + 1);
        return true;
    }();
    QImage image(size, reader.imageFormat());
    adviseLargePages(image.bits(), image.sizeInBytes());
    if (size.isEmpty() || (format == "jpeg" && isCutShortJpeg(bytes)) || !reader.read(&image))
        throw FormatError(
            QString("the %1 image is damaged or cut short").arg(QString(format.toUpper())));
    return image;
}

std::shared_ptr<const SourceImage> readSourceImage(const QByteArray& bytes) {
    GreyImage grey = toGrey(decodeImage(bytes));
    const auto owner = std::make_shared<const QByteArray>(bytes);
    return std::make_shared<SourceImage>(SourceImage{
        {owner->constData(), static_cast<std::size_t>(owner->size())}, owner, std::move(grey)});
}

GreyImage loadGreyImage(const QString& path) {
    return blaming(path, [&] { return toGrey(decodeImage(readFile(path))); });
}

QStringList imagesIn(const QString& folder) {
    QStringList paths;
    for (const QFileInfo& file :
         QDir(folder).entryInfoList(QString(kImagePatterns).split(' '), QDir::Files))
        paths.append(file.filePath());
    if (paths.isEmpty())
        throw FileError(folder, "there are no images in the folder");
    return inNaturalOrder(std::move(paths));
}

QStringList inNaturalOrder(QStringList paths) {
    // QCollator would depend on the user's locale.
    std::ranges::sort(paths, [](const QString& a, const QString& b) {
        return strverscmp(qUtf8Printable(a), qUtf8Printable(b)) < 0;
    });
    return paths;
}

Picture readPicture(const QByteArray& bytes) {
    const QImage image = decodeImage(bytes).convertToFormat(QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    Bitmap pixels(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y)
        std::memcpy(pixels.row(y).data(), image.constScanLine(y), pixels.row(y).size_bytes());
    return {std::make_shared<Bitmap>(std::move(pixels))};
}

QImage asImage(const Bitmap& bitmap) {
    return {reinterpret_cast<const uchar*>(bitmap.values().data()), bitmap.width(), bitmap.height(),
            QImage::Format_ARGB32_Premultiplied};
}

QByteArray encodePng(const QImage& image) {
    QByteArray bytes;
    QBuffer buffer(&bytes);
    if (!image.save(&buffer, "PNG"))
        throw FormatError("the picture could not be encoded");
    return bytes;
}

} // namespace tawami
