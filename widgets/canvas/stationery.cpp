#include "widgets/canvas/stationery.h"

#include "core/io/qt_types.h"

#include <QPainter>
#include <QPalette>

namespace tawami {

void paintPage(QPainter& painter, const Rect& page, const Rect& screen, const QPalette& palette) {
    constexpr int kShadowWidth = 3;
    const QColor desk = deskColour(palette);
    painter.fillRect(toQt(screen), desk);
    const Rect visible = page.intersected(screen.inflated(2 * kShadowWidth));
    if (visible.isEmpty())
        return;
    const QRect sheet = toQt(visible).toRect();
    painter.setBrush(Qt::NoBrush);
    for (int i = 1; i <= kShadowWidth; ++i) {
        painter.setPen(desk.darker(100 + 16 / (i * i)));
        painter.drawRect(sheet.adjusted(-i, -i, i - 1, i - 1));
    }
    painter.fillRect(sheet, Qt::white);
}

void paintGrid(QPainter& painter, const Camera& camera, const Rect& screen, double spacing) {
    constexpr double kClosestLines = 7;
    double step = spacing * camera.zoom();
    while (step * std::min(camera.aspect(), 1.0) < kClosestLines)
        step *= 5;
    const Vec2 origin = camera.toScreen().origin;
    const double down = step * camera.aspect();
    const Vec2 first{std::fmod(origin.x, step), std::fmod(origin.y, down)};
    painter.setPen(translucent(kAccentColour, 44));
    for (int i = 0; first.x + i * step < screen.max.x; ++i)
        painter.drawLine(QLineF(first.x + i * step, 0, first.x + i * step, screen.max.y));
    for (int i = 0; first.y + i * down < screen.max.y; ++i)
        painter.drawLine(QLineF(0, first.y + i * down, screen.max.x, first.y + i * down));
}

void paintOutlines(Overlay& overlay, const Document& document) {
    const Rect visible = overlay.visibleArea();
    for (const Item& item : document.items()) {
        if (!item->hidden && item.paintedBounds().intersects(visible))
            overlay.path(item.outline(), Qt::black);
    }
}

void paintPins(Overlay& overlay, const Document& document) {
    for (const Item& item : document.items()) {
        if (!item.hasPins() || item->hidden)
            continue;
        for (const PathLocation& pin : item->pins)
            overlay.pin(pointAt(item.outline(), pin));
    }
}

} // namespace tawami
