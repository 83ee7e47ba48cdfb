#include "widgets/editor/clipboard.h"

#include "core/io/document_format.h"
#include "core/io/images.h"
#include "core/io/svg_format.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QUrl>

namespace tawami {

namespace {

constexpr const char* kTawamiMimeType = "application/x-tawami+json";
constexpr const char* kSvgMimeType = "image/svg+xml";

} // namespace

void copyToClipboard(const Document& document) {
    const QByteArray svg = toSvg(document);
    auto* data = new QMimeData;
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
