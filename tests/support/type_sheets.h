#pragma once

#include "core/io/painting.h"
#include "core/io/text/shaping.h"

#include <QPainter>

namespace tawami::test {

/// A text in slanted type, standing in for a hand, with its baseline's start at the origin.
inline Path handwritten(const QString& words, double em) {
    QFont font("DejaVu Serif");
    font.setPixelSize(text::kShapingSize);
    text::Typefaces typefaces;
    return transformed(text::shapeAsOne(words, font, typefaces).outline,
                       Affine::scaling(em) * Affine::shear(-0.15, 0));
}

inline void paintInk(QPainter& painter, const Path& path, Vec2 at) {
    painter.fillPath(toPainterPath(path, Affine::translation(at), {{-1e4, -1e4}, {1e4, 1e4}}),
                     QColor(20, 30, 90));
}

using CellPainter = std::function<void(QPainter&, const QRectF& cell, int index)>;

/// Four cells of 110 pixels to a row. `print` adds what the sheet has in each.
inline QImage typedSheet(const QStringList& texts, const CellPainter& print) {
    QImage image(520, 60 + 110 * (static_cast<int>(texts.size() + 3) / 4 + 1),
                 QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int i = 0; i < texts.size(); ++i) {
        const auto [row, column] = std::div(i, 4);
        const QRectF cell(40 + 110 * column, 30 + 110 * row, 110, 110);
        painter.setPen(QPen(Qt::black, 2));
        print(painter, cell, i);
        paintInk(painter, handwritten(texts[i], 56), {cell.left() + 32, cell.top() + 76});
    }
    return image;
}

inline void printBox(QPainter& painter, const QRectF& cell, int /*index*/) {
    painter.drawRect(cell);
}

inline QStringList lettersOf(const QString& text) {
    return text.split("", Qt::SkipEmptyParts);
}

} // namespace tawami::test
