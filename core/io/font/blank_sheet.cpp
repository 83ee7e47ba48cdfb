#include "core/io/font_files.h"
#include "core/io/painting.h"
#include "core/io/pdf_writer.h"

#include <QObject>
#include <QPainter>

namespace tawami {

namespace {

// In points, on A4.
constexpr QSizeF kPaper(595.3, 841.9);
constexpr QSizeF kPitch(66, 76);
constexpr double kBoxSide = 59;
constexpr std::size_t kColumns = 8;
constexpr std::size_t kBoxesOnPage = 80;

QFont sheetFont(const QPainter& painter, double points) {
    QFont font("DejaVu Sans");
    font.setPointSizeF(points * 72 / painter.device()->logicalDpiY());
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

void paintSheetBox(QPainter& painter, const QRectF& box, char32_t character) {
    constexpr char32_t kFirstEastAsian = 0x2e80;
    painter.setPen(QPen(QColor(200, 226, 245), 0.5));
    // The baseline and the small letters' height; or for East Asian characters, the middle.
    for (const double share :
         character < kFirstEastAsian ? std::vector{0.4, 0.7} : std::vector{0.5})
        painter.drawLine(QLineF(box.topLeft(), box.topRight()).translated(0, share * box.height()));
    if (character >= kFirstEastAsian)
        painter.drawLine(QLineF(box.topLeft(), box.bottomLeft()).translated(box.width() / 2, 0));
    painter.setPen(QPen(Qt::black, 0.9));
    painter.drawRect(box);
    painter.setFont(sheetFont(painter, 8));
    const QString label = painter.fontMetrics().inFontUcs4(character)
                              ? textOf({&character, 1})
                              : "U+" + QString::number(character, 16).toUpper();
    painter.drawText(QRectF(box.bottomLeft(), QSizeF(box.width(), 13)),
                     Qt::AlignCenter | Qt::TextDontClip, label);
}

} // namespace

QByteArray blankSheetPdf(std::u32string_view characters) {
    if (!hasFonts())
        throw FormatError("a sheet needs a QGuiApplication for its fonts");
    const std::size_t pages =
        std::max<std::size_t>((characters.size() + kBoxesOnPage - 1) / kBoxesOnPage, 1);
    return paintedPdf(kPaper, pages, [&](QPainter& painter, std::size_t page, double dotsPerPoint) {
        const QPointF first((kPaper.width() - (kColumns - 1) * kPitch.width() - kBoxSide) / 2, 54);
        painter.resetTransform();
        painter.scale(dotsPerPoint, dotsPerPoint);
        painter.setFont(sheetFont(painter, 9));
        painter.drawText(first - QPointF(0, 14),
                         QObject::tr("Write each character in its box with a dark pen, clear of "
                                     "the edges. Page %1 of %2.")
                             .arg(page + 1)
                             .arg(pages));
        const std::u32string_view own = characters.substr(page * kBoxesOnPage, kBoxesOnPage);
        for (std::size_t i = 0; i < own.size(); ++i) {
            const std::size_t row = i / kColumns;
            const QPointF offset(kPitch.width() * static_cast<double>(i % kColumns),
                                 kPitch.height() * static_cast<double>(row));
            paintSheetBox(painter, {first + offset, QSizeF(kBoxSide, kBoxSide)}, own[i]);
        }
    });
}

} // namespace tawami
