#pragma once

#include "core/io/image/metadata.h"
#include "core/io/images.h"

#include <QStringList>

namespace tawami {

/// An image file, which may have several pages. They come out upright and in sRGB. Whatever
/// decodes throws FormatError.
class ImageFile {
public:
    /// Throws FormatError unless the bytes are an image.
    explicit ImageFile(QByteArray bytes);
    /// The source of a trace, from a document. Version 1 traced a PNG or a WebP as it is stored,
    /// and so that is how a document holds them.
    static ImageFile fromDocument(const QByteArray& bytes);

    [[nodiscard]] int pageCount() const { return static_cast<int>(m_metadata.pages.size()); }

    [[nodiscard]] QImage decode(int page = 0) const;
    /// The first page, made as small as that. For a JPEG this is several times as quick.
    [[nodiscard]] QImage decodeWithin(int side) const;
    [[nodiscard]] std::shared_ptr<const SourceImage> source(int page = 0) const;
    /// At the origin, a pixel to a pixel.
    [[nodiscard]] Picture picture(int page = 0) const;

    /// From the resolution that the file states.
    [[nodiscard]] Units units(int page = 0) const;

    /// For a job that takes every page.
    [[nodiscard]] QStringList notices() const;
    /// For a job that takes only the first.
    [[nodiscard]] QStringList noticesOnFirstPage() const;

private:
    [[nodiscard]] QImage decodeAsStored(const image::PageMetadata& page,
                                        std::optional<int> side = {}) const;
    [[nodiscard]] bool ignoresOrientationInDocuments() const {
        return m_format == "png" || m_format == "webp";
    }

    QByteArray m_bytes;
    QByteArray m_format;
    image::Metadata m_metadata;
};

/// Calls `visit(grey, name)` for each page of each file, where `name` is the path with the page's
/// number if there are several. Returns the notices. Throws FileError or Cancelled.
QStringList forEachPage(const QStringList& paths, const Progress& progress,
                        const std::function<void(const GreyImage&, const QString&)>& visit);

/// How messages call a page, which counts from 0.
QString pageName(const QString& path, int page, int pageCount);

} // namespace tawami
