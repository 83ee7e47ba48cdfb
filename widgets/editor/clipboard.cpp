#include "widgets/editor/clipboard.h"

#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "core/io/images.h"
#include "core/io/painting.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QUrl>

namespace tawami {

namespace {

constexpr const char* kTawamiMimeType = "application/x-tawami+json";
constexpr const char* kSvgMimeType = "image/svg+xml";

constexpr const char* kImageMimeType = "application/x-qt-image";

QImage pictureOf(const Document& document) {
    // Sharp on a dense screen, and neither a speck nor a burden.
    constexpr double kUsualScale = 2;
    constexpr double kShortestSide = 256;
    constexpr double kLongestSide = 4096;
    const double side = std::max(document.page().width(), document.page().height());
    return toImage(document, std::clamp(kUsualScale * side, kShortestSide, kLongestSide) / side);
}

/// The picture is painted only if a program asks for it.
class DrawingData : public QMimeData {
public:
    explicit DrawingData(Document document) : m_document(std::move(document)) {}

    [[nodiscard]] QStringList formats() const override {
        return QMimeData::formats() << kImageMimeType << "image/png";
    }

protected:
    [[nodiscard]] QVariant retrieveData(const QString& format, QMetaType type) const override {
        if (format == kImageMimeType)
            return pictureOf(m_document);
        return format == "image/png" ? encodePng(pictureOf(m_document))
                                     : QMimeData::retrieveData(format, type);
    }

private:
    Document m_document;
};

} // namespace

void copyPictureToClipboard(const Document& document) {
    QGuiApplication::clipboard()->setMimeData(new DrawingData(document));
}

void copyToClipboard(const Document& document) {
    const QByteArray svg = encodeDrawing("copy.svg", document);
    auto* data = new DrawingData(document);
    data->setData(kTawamiMimeType, toTawami(document));
    data->setData(kSvgMimeType, svg);
    data->setText(QString::fromUtf8(svg));
    QGuiApplication::clipboard()->setMimeData(data);
}

QByteArray drawingBytes(const QMimeData& data) {
    for (const char* type : {kTawamiMimeType, kSvgMimeType, "image/x-inkscape-svg", "image/png"}) {
        if (data.hasFormat(type))
            return data.data(type);
    }
    if (const auto image = qvariant_cast<QImage>(data.imageData()); !image.isNull())
        return encodePng(image);
    return data.text().contains("<svg") ? data.text().toUtf8() : QByteArray();
}

QStringList localFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths.append(url.toLocalFile());
    }
    return paths;
}

} // namespace tawami
