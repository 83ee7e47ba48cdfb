#pragma once

#include "core/io/errors.h"
#include "core/model/source.h"
#include "core/raster/picture.h"

#include <QImage>

namespace tawami {

/// An A3 page at 600 dpi has 70 million.
inline constexpr qint64 kMostImagePixels = 150'000'000;

inline constexpr const char* kImagePatterns =
    "*.png *.jpg *.jpeg *.bmp *.tif *.tiff *.webp *.gif *.pbm *.pgm *.ppm *.pnm";

/// Whether the bytes start like a PNG, JPEG, BMP, TIFF, WebP, GIF or PNM file, or like an image
/// that needs a further plug-in of Qt, such as HEIC.
bool isImage(const QByteArray& bytes);

/// The first page, upright and in sRGB. An image of too many pixels is refused before it is
/// decoded. Throws FormatError.
QImage decodeImage(const QByteArray& bytes);

/// Transparent parts become paper: white behind dark ink and black behind light ink.
GreyImage toGrey(const QImage& image);

/// Throws FormatError.
std::shared_ptr<const SourceImage> readSourceImage(const QByteArray& bytes);

/// Throws FileError.
GreyImage loadGreyImage(const QString& path);

/// By name, with 2 before 10.
QStringList inNaturalOrder(QStringList paths);

/// The paths of a folder's images, in natural order. Throws FileError if there are none.
QStringList imagesIn(const QString& folder);

/// At the origin, a pixel to a pixel. Throws FormatError.
Picture readPicture(const QByteArray& bytes);

/// Shares the bitmap's memory.
QImage asImage(const Bitmap& bitmap);

/// Throws FormatError.
QByteArray encodePng(const QImage& image);

/// The PNG or JPEG file that the picture came from, or else a PNG that is made only once for the
/// picture and all its copies. Throws FormatError.
QByteArray encodePicture(const Picture& picture);

} // namespace tawami
