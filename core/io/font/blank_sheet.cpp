#include "core/font/glyph.h"
#include "core/io/font/sheet_code.h"
#include "core/io/font_files.h"
#include "core/io/painting.h"
#include "core/io/pdf_writer.h"
#include "core/raster/filters.h"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

namespace tawami {

namespace {

// In points, on A4.
constexpr QSizeF kPaper(595.3, 841.9);
constexpr QSizeF kPitch(66, 69);
constexpr double kBoxSide = 55;
constexpr double kCodeSide = 84;
constexpr double kTopMargin = 28;
constexpr double kFirstRow = 128;
constexpr std::size_t kColumns = 8;
constexpr std::size_t kBoxesOnPage = 80;

QFont sheetFont(const QPainter& painter, double points) {
    QFont font("DejaVu Sans");
    font.setPointSizeF(points * 72 / painter.device()->logicalDpiY());
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

void paintSheetBox(QPainter& painter, const QRectF& box, const std::u32string& text) {
    const char32_t character = text.front();
    painter.setPen(QPen(QColor(200, 226, 245), 0.5));
    // The baseline and the small letters' height; or for East Asian characters, the middle.
    for (const double share : !isWide(character) ? std::vector{0.4, 0.7} : std::vector{0.5})
        painter.drawLine(QLineF(box.topLeft(), box.topRight()).translated(0, share * box.height()));
    if (isWide(character))
        painter.drawLine(QLineF(box.topLeft(), box.bottomLeft()).translated(box.width() / 2, 0));
    painter.setPen(QPen(Qt::black, 0.9));
    painter.drawRect(box);
    painter.setFont(sheetFont(painter, 8));
    const QString label = painter.fontMetrics().inFontUcs4(character)
                              ? textOf(text)
                              : "U+" + QString::number(character, 16).toUpper();
    painter.drawText(QRectF(box.bottomLeft(), QSizeF(box.width(), 12)),
                     Qt::AlignCenter | Qt::TextDontClip, label);
}

void paintSheetCode(QPainter& painter, const font::SheetCode& code, const QRectF& area) {
    const Mask modules = font::modulesOf(code);
    const double side = area.width() / modules.width();
    // One path, so that no hairlines show between the modules.
    QPainterPath dark;
    dark.setFillRule(Qt::WindingFill);
    forEachPixel(modules, [&](Pixel at) {
        if (modules[at] != 0)
            dark.addRect(area.left() + at.x * side, area.top() + at.y * side, side, side);
    });
    painter.fillPath(dark, Qt::black);
}

void paintSheetPage(QPainter& painter, const font::SheetCode& code) {
    const double width = (kColumns - 1) * kPitch.width() + kBoxSide;
    const QPointF first((kPaper.width() - width) / 2, kFirstRow);
    painter.setFont(sheetFont(painter, 9));
    painter.drawText(
        QRectF(first.x(), kTopMargin, width - kCodeSide - kTopMargin, kCodeSide), Qt::TextWordWrap,
        QObject::tr("Page %1 of %2\n\nWrite each character in its box with a dark pen. Where one "
                    "comes again, write it again: the font lets them take turns. "
                    "Join the letters that share a box. A box may stay empty. Keep the square code "
                    "in the photo.")
            .arg(code.page)
            .arg(code.pageCount));
    paintSheetCode(painter, code,
                   {first.x() + width - kCodeSide, kTopMargin, kCodeSide, kCodeSide});
    for (std::size_t i = 0; i < code.texts.size(); ++i) {
        const std::size_t row = i / kColumns;
        const QPointF offset(kPitch.width() * static_cast<double>(i % kColumns),
                             kPitch.height() * static_cast<double>(row));
        paintSheetBox(painter, {first + offset, QSizeF(kBoxSide, kBoxSide)}, code.texts[i]);
    }
}

} // namespace

QByteArray blankSheetPdf(std::u32string_view characters) {
    return blankSheetPdfFor(sheetTexts({std::u32string(characters)}));
}

QByteArray blankSheetPdfFor(const std::vector<std::u32string>& texts) {
    if (!hasFonts())
        throw FormatError("a sheet needs a QGuiApplication for its fonts");
    const std::size_t pages =
        std::max<std::size_t>((texts.size() + kBoxesOnPage - 1) / kBoxesOnPage, 1);
    return paintedPdf(kPaper, pages, [&](QPainter& painter, std::size_t page, double dotsPerPoint) {
        painter.resetTransform();
        painter.scale(dotsPerPoint, dotsPerPoint);
        const auto rest = std::span(texts).subspan(page * kBoxesOnPage);
        const auto own = rest.first(std::min(rest.size(), kBoxesOnPage));
        paintSheetPage(
            painter,
            {static_cast<int>(page + 1), static_cast<int>(pages), {own.begin(), own.end()}});
    });
}

} // namespace tawami
