#pragma once

#include "core/io/qt_types.h"
#include "tests/support/scans.h"

namespace tawami::test {

/// `count` upright bars, 8 wide and 50 high, that stand on y = 80 in a box of side 120.
inline Path tally(int count) {
    Path bars;
    for (int i = 0; i < count; ++i)
        bars.contours.push_back(rectangle({{20.0 + 16 * i, 30}, {28.0 + 16 * i, 80}}));
    return bars;
}

/// A poor photograph of boxes, four to a row: tilted, shaded, ruled, labelled and in red ink.
inline QImage photographedSheet(const std::vector<Path>& contents, double pitch = 145) {
    QImage image(760, 640, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    QTransform camera;
    QTransform::quadToQuad(QPolygonF({{0, 0}, {640, 0}, {640, 500}, {0, 500}}),
                           QPolygonF({{90, 30}, {690, 75}, {700, 590}, {30, 540}}), camera);
    for (int i = 0; i < std::ssize(contents); ++i) {
        const int row = i / 4;
        painter.setTransform(QTransform::fromTranslate(20 + pitch * (i % 4), 20 + pitch * row) *
                             camera);
        painter.setPen(QPen(QColor(205, 220, 240), 1));
        painter.drawLine(0, 80, 120, 80);
        painter.drawLine(0, 48, 120, 48);
        painter.setPen(QPen(Qt::black, 2));
        painter.drawRect(0, 0, 120, 120);
        if (pitch > 140)
            painter.drawRect(55, 127, 9, 11);
        painter.fillPath(toPainterPath(contents[i], {}, {{-50, -50}, {200, 200}}),
                         QColor(190, 30, 40));
    }
    painter.resetTransform();
    QLinearGradient shade(0, 0, 760, 640);
    shade.setStops({{0, Qt::transparent}, {1, QColor(0, 0, 0, 130)}});
    painter.fillRect(image.rect(), shade);
    return image;
}

} // namespace tawami::test
