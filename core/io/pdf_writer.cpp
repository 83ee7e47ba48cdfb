#include "core/io/pdf_writer.h"

#include "core/io/errors.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>

namespace tawami {

namespace {

/// Overwrites the times and random ids that Qt stamps on a file. The cross-reference table holds
/// byte offsets, so nothing may change its length.
void removeStamps(QByteArray& pdf) {
    static const QRegularExpression stamp(
        R"(/(?:Creation|Mod)Date \([^)]*\)|/ID \[[^\]]*\]|xmp(?:MM)?:(?:\w+Date|\w+ID)="[^"]*")");
    for (const QRegularExpressionMatch& match : stamp.globalMatch(QString::fromLatin1(pdf)))
        std::fill_n(pdf.begin() + match.capturedStart(), match.capturedLength(), ' ');
}

} // namespace

QByteArray paintedPdf(QSizeF points, std::size_t pages, const PagePainter& paint) {
    constexpr int kDotsPerPoint = 10;
    QByteArray bytes;
    QBuffer buffer(&bytes);
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Tawami");
    writer.setResolution(72 * kDotsPerPoint);
    writer.setPageSize(
        QPageSize(points.expandedTo({1, 1}), QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    for (std::size_t page = 0; page < pages; ++page) {
        if (page > 0)
            writer.newPage();
        paint(painter, page, kDotsPerPoint);
    }
    painter.end();
    removeStamps(bytes);
    return bytes;
}

QByteArray toPdf(const Document& document) {
    constexpr double kPointsPerPixel = 72.0 / 96;
    constexpr double kLongestSide = 1e6;
    const Vec2 points = kPointsPerPixel * document.page().size();
    if (std::max(points.x, points.y) > kLongestSide)
        throw FormatError("the page is too large for a PDF");
    return paintedPdf(
        {points.x, points.y}, 1, [&](QPainter& painter, std::size_t, double dotsPerPoint) {
            const Affine toDevice = Affine::scaling(kPointsPerPixel * dotsPerPoint) *
                                    Affine::translation(-document.page().min);
            paintDocument(painter, document, toDevice, toDevice.mapRect(document.page()));
        });
}

} // namespace tawami
