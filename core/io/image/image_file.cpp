#include "core/io/image/image_file.h"

#include "core/io/files.h"
#include "core/io/image/colour_profile.h"
#include "core/io/image/source_pixels.h"
#include "core/io/image/tiff_samples.h"

#include <QBuffer>
#include <QColorSpace>
#include <QImageReader>

namespace tawami {

namespace {

QImage upright(QImage image, int orientation) {
    const bool isMirrored =
        orientation == 2 || orientation == 4 || orientation == 5 || orientation == 7;
    constexpr std::array kClockwiseDegrees{0, 0, 180, 180, 270, 90, 90, 270};
    if (isMirrored)
        image.mirror(true, false);
    const int degrees = kClockwiseDegrees.at(orientation - 1);
    return degrees == 0 ? image : image.transformed(QTransform().rotate(degrees));
}

QImage withResolution(QImage image, const Units& units) {
    const Vec2 dotsPerMetre = 1000 * units.pixelsIn(Unit::Millimetre);
    image.setDotsPerMeterX(qRound(dotsPerMetre.x));
    image.setDotsPerMeterY(qRound(dotsPerMetre.y));
    return image;
}

void checkSize(QSize size) {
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
}

FormatError whyUnreadable(const QByteArray& format) {
    const QString name(format.toUpper());
    if (QImageReader::supportedImageFormats().contains(format))
        return FormatError(QString("the %1 image is damaged or cut short").arg(name));
    const bool isPackaged = format == "tiff" || format == "webp";
    return FormatError(QString("Qt's plug-in for %1 images is not installed; %2")
                           .arg(name, isPackaged ? "it comes with qt6-image-formats-plugins"
                                                 : "save the image as PNG or JPEG"));
}

} // namespace

ImageFile::ImageFile(QByteArray bytes)
    : m_bytes(std::move(bytes)), m_format(image::formatOf(m_bytes)),
      m_metadata(image::readMetadata(m_bytes)) {
    if (m_format.isEmpty())
        throw FormatError("this is not a PNG, JPEG, BMP, TIFF, WebP, GIF or PNM image");
    // Qt would fill in the missing part of a JPEG with grey, and report no error.
    if (!m_metadata.end)
        throw whyUnreadable(m_format);
    if (*m_metadata.end < m_bytes.size())
        m_bytes = m_bytes.first(*m_metadata.end);
}

ImageFile ImageFile::fromDocument(const QByteArray& bytes) {
    ImageFile file(bytes);
    if (file.ignoresOrientationInDocuments())
        file.m_metadata.pages[0].orientation = 1;
    return file;
}

QImage ImageFile::decode(int page) const {
    const image::PageMetadata& metadata = m_metadata.pages.at(page);
    return upright(decodeAsStored(metadata), metadata.orientation);
}

QImage ImageFile::decodeWithin(int side) const {
    const QImage image =
        upright(decodeAsStored(m_metadata.pages[0], side), m_metadata.pages[0].orientation);
    return image.scaled(image.size().scaled(side, side, Qt::KeepAspectRatio).expandedTo({1, 1}),
                        Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

std::shared_ptr<const SourceImage> ImageFile::source(int page) const {
    const QImage image = decode(page);
    const image::PageMetadata& metadata = m_metadata.pages[page];
    const bool opensAlike =
        page == 0 && (metadata.orientation == 1 || !ignoresOrientationInDocuments());
    const auto file = std::make_shared<const QByteArray>(
        opensAlike ? m_bytes : encodePng(withResolution(image, units(page))));
    return std::make_shared<SourceImage>(
        SourceImage{{file->constData(), static_cast<std::size_t>(file->size())},
                    file,
                    plainGrey(image),
                    units(page),
                    hasColours(image)});
}

Picture ImageFile::picture(int page) const {
    const Picture picture{std::make_shared<Bitmap>(toBitmap(decode(page)))};

    // A file that every viewer shows alike is saved and exported as it came.
    const image::PageMetadata& metadata = m_metadata.pages[page];
    if ((m_format == "png" || m_format == "jpeg") && metadata.orientation == 1 &&
        m_metadata.frameCount == 1 && !metadata.isCmyk &&
        image::ColourProfile(metadata.profile).isSrgb())
        picture.encoding->fileOf(picture.pixels, [&] { return m_bytes.toStdString(); });
    return picture;
}

Units ImageFile::units(int page) const {
    const image::PageMetadata& metadata = m_metadata.pages.at(page);
    const Vec2 stated = metadata.dotsPerInch.value_or(Vec2{});
    // Cameras and screenshots state 72 or 96 for want of a size, and some programs write 1.
    constexpr double kCoarsest = 10;
    constexpr double kFinest = 1e6;
    if (std::min(stated.x, stated.y) < kCoarsest || std::max(stated.x, stated.y) > kFinest ||
        stated == Vec2{72, 72} || stated == Units{}.pixelsPerInch)
        return {};
    const bool isOnItsSide = metadata.orientation > 4;
    return {Unit::Inch, isOnItsSide ? Vec2{stated.y, stated.x} : stated};
}

QStringList ImageFile::notices() const {
    if (m_metadata.pages[0].isCmyk != image::ColourProfile(m_metadata.pages[0].profile).isCmyk())
        return {"its CMYK colours were converted without a profile, and are only roughly right"};
    QBuffer buffer;
    buffer.setData(m_bytes);
    const int frames = m_format == "gif" || m_format == "webp"
                           ? QImageReader(&buffer, m_format).imageCount()
                           : m_metadata.frameCount;
    return frames > 1 ? QStringList{QString("only frame 1 of %1 was taken").arg(frames)}
                      : QStringList();
}

QStringList ImageFile::noticesOnFirstPage() const {
    QStringList all = notices();
    if (pageCount() > 1)
        all.append(QString("only page 1 of %1 was taken").arg(pageCount()));
    return all;
}

QImage ImageFile::decodeAsStored(const image::PageMetadata& page, std::optional<int> side) const {
    QBuffer buffer;
    buffer.setData(m_bytes);
    QImageReader reader(&buffer, m_format);
    reader.setAutoTransform(false);
    // Or every plug-in is loaded, to be asked whether it knows the format.
    reader.setAutoDetectImageFormat(false);
    const QSize size =
        page.directory == 0 || reader.jumpToImage(page.directory) ? reader.size() : QSize();
    checkSize(size);
    if (size.isEmpty())
        throw whyUnreadable(m_format);

    const image::ColourProfile profile(page.profile);
    QImage image;
    if (m_format == "tiff" && (page.isCmyk || page.isFloat)) {
        image = image::decodeTiffSamples(m_bytes, page, size, profile);
    } else if (page.isCmyk && profile.isCmyk()) {
        image = profile.decodeCmykJpeg(m_bytes, size);
    } else {
        if (side && m_format == "jpeg")
            reader.setScaledSize(size.scaled(*side, *side, Qt::KeepAspectRatio).expandedTo({1, 1}));
        image = QImage(reader.scaledSize().isValid() ? reader.scaledSize() : size,
                       reader.imageFormat());
        adviseLargePages(image.bits(), image.sizeInBytes());
        // Libtiff refuses some tiles by the way that Qt asks for them.
        if (!reader.read(&image))
            image = m_format == "tiff" ? image::decodeTiffSamples(m_bytes, page, size, profile)
                                       : QImage();
    }
    if (image.isNull())
        throw whyUnreadable(m_format);
    profile.convertToSrgb(image);
    // Or Qt would write the old profile beside the new colours.
    image.setColorSpace({});
    return image;
}

QStringList forEachPage(const QStringList& paths, const Progress& progress,
                        const std::function<void(const GreyImage&, const QString&)>& visit) {
    QStringList notices;
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const ImageFile file = blaming(paths[i], [&] { return ImageFile(readFile(paths[i])); });
        notices += file.notices();
        for (int page = 0; page < file.pageCount(); ++page) {
            progress.report((static_cast<double>(i) + 1.0 * page / file.pageCount()) /
                            static_cast<double>(paths.size()));
            const QString name = pageName(paths[i], page, file.pageCount());
            visit(blaming(name, [&] { return toGrey(file.decode(page)); }), name);
        }
    }
    notices.removeDuplicates();
    return notices;
}

QString pageName(const QString& path, int page, int pageCount) {
    return pageCount == 1 ? path : QString("%1, page %2").arg(path).arg(page + 1);
}

} // namespace tawami
