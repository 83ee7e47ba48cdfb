#include "core/io/images.h"

#include "core/io/files.h"
#include "core/io/image/image_file.h"

#include <QBuffer>
#include <QDir>

namespace tawami {

bool isImage(const QByteArray& bytes) {
    return !image::formatOf(bytes).isEmpty();
}

QImage decodeImage(const QByteArray& bytes) {
    return ImageFile(bytes).decode();
}

std::shared_ptr<const SourceImage> readSourceImage(const QByteArray& bytes) {
    return ImageFile(bytes).source();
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
    return ImageFile(bytes).picture();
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

QByteArray encodePicture(const Picture& picture) {
    return QByteArray::fromStdString(*picture.encoding->fileOf(
        picture.pixels, [&] { return encodePng(asImage(*picture.pixels)).toStdString(); }));
}

} // namespace tawami
