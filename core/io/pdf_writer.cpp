#include "core/io/pdf_writer.h"

#include "core/io/errors.h"
#include "core/io/paint/cairo_surface.h"
#include "core/io/paint/scene.h"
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
    constexpr double kLongestSide = 1e6;
    // Masks, filters and patterns become images: at 300 dpi, but neither coarse on an icon nor vast
    // on a poster.
    constexpr double kDotsPerPoint = 300.0 / 72;
    constexpr double kFewestDots = 2000;
    constexpr double kMostDots = 6000;
    const Vec2 points = document.units().measure(document.page().size(), Unit::Point);
    const double longer = std::max(points.x, points.y);
    if (longer > kLongestSide)
        throw FormatError("the page is too large for a PDF");
    const Rect device{{},
                      std::clamp(kDotsPerPoint * longer, kFewestDots, kMostDots) / longer * points};
    return paint::pdfOf(points, device.size(), [&](paint::Surface& surface) {
        const auto paintPage = [&] {
            paint::Scene(surface, Affine::between(document.page(), device), device).paint(document);
        };
        // Some viewers would blend with their white paper, which a PNG has not.
        const auto blends = [](const auto& part) {
            return part->effects.blend != BlendMode::Normal;
        };
        if (std::ranges::any_of(document.items(), blends) ||
            std::ranges::any_of(document.groups(), blends))
            surface.layered(device, 1, BlendMode::Normal, paintPage);
        else
            paintPage();
    });
}

} // namespace tawami
