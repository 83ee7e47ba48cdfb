#include "widgets/canvas/overlay.h"

#include "core/io/paint/device_path.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"

#include <QPainter>

namespace tawami {

Overlay::Overlay(QPainter& painter, const Affine& toScreen, const Rect& screen)
    : m_painter(painter), m_toScreen(toScreen), m_screen(screen) {
    painter.setRenderHint(QPainter::Antialiasing);
}

Rect Overlay::visibleArea() const {
    return m_toScreen.inverse().value_or(Affine{}).mapRect(m_screen);
}

void Overlay::path(const Path& path, const QColor& colour, double width) {
    m_painter.strokePath(toPainterPath(path, m_toScreen, m_screen.inflated(width)),
                         QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
}

void Overlay::area(const Path& path, const QColor& colour) {
    m_painter.fillPath(paint::pathToFill(path, FillRule::NonZero, m_toScreen, m_screen), colour);
}

void Overlay::curve(const Bezier& curve, const QColor& colour, double width) {
    path({{Contour{{Segment{curve}}}}}, colour, width);
}

void Overlay::outline(const Item& item, const QColor& colour, double width) {
    constexpr std::size_t kMostSegments = 3000;
    if (item.segmentCount() > kMostSegments)
        box(item.paintedBounds(), colour);
    else if (item.paintedBounds().intersects(visibleArea()))
        path(item.outline(), colour, width);
}

void Overlay::line(Vec2 from, Vec2 to, const QColor& colour, Qt::PenStyle style) {
    m_painter.setPen(QPen(colour, 1, style));
    m_painter.drawLine(toQt(m_toScreen.map(from)), toQt(m_toScreen.map(to)));
}

void Overlay::box(const Rect& box, const QColor& colour, const QColor& fill) {
    const Rect onScreen = m_toScreen.mapRect(box).intersected(m_screen.inflated(2));
    if (onScreen.isEmpty())
        return;
    m_painter.setPen(colour);
    m_painter.setBrush(fill.alpha() == 0 ? QBrush() : QBrush(fill));
    m_painter.drawRect(
        toQt(onScreen.roundedOut().inflated(-0.5).united({onScreen.centre(), onScreen.centre()})));
}

void Overlay::mark(Vec2 at, Mark shape, double size, const QColor& edge, const QColor& fill) {
    const Vec2 centre = m_toScreen.map(at);
    if (!m_screen.inflated(size).contains(centre))
        return;
    m_painter.setPen(QPen(edge, 1.25, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    m_painter.setBrush(fill);
    const QRectF box = toQt(Rect{centre, centre}.inflated(size / 2));
    if (shape == Mark::Circle) {
        m_painter.drawEllipse(box);
    } else if (shape == Mark::Square) {
        m_painter.drawRect(box);
    } else {
        const double reach = 0.65 * size;
        m_painter.drawPolygon(
            QPolygonF{{{reach, 0}, {0, reach}, {-reach, 0}, {0, -reach}}}.translated(toQt(centre)));
    }
}

void Overlay::image(const QImage& pixels, const Affine& toDocument, bool isPale) {
    constexpr double kStrength = 0.35;
    // Close up, square pixels show what the outline was fitted to.
    constexpr double kSquarePixelZoom = 3;
    const Affine toScreen = m_toScreen * toDocument;
    m_painter.save();
    m_painter.setTransform(toQt(toScreen), true);
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    m_painter.setRenderHint(QPainter::SmoothPixmapTransform,
                            toScreen.meanScale() < kSquarePixelZoom);
    m_painter.fillRect(pixels.rect(), Qt::white);
    m_painter.setOpacity(isPale ? kStrength : 1);
    m_painter.drawImage(0, 0, pixels);
    m_painter.restore();
}

void Overlay::wash(const QImage& pixels, const Affine& toDocument) {
    m_painter.save();
    m_painter.setTransform(toQt(m_toScreen * toDocument), true);
    m_painter.setRenderHint(QPainter::SmoothPixmapTransform);
    m_painter.drawImage(0, 0, pixels);
    m_painter.restore();
}

void Overlay::drawing(const Document& document, double opacity) {
    const double ratio = m_painter.device()->devicePixelRatio();
    const Rect area = Affine::scaling(ratio).mapRect(m_screen);
    QImage image(toQt(area).size().toSize(), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    {
        QPainter painter(&image);
        paintDocument(painter, document, Affine::scaling(ratio) * m_toScreen, area);
    }
    m_painter.save();
    m_painter.setOpacity(opacity);
    m_painter.drawImage(toQt(m_screen), image);
    m_painter.restore();
}

void Overlay::dots(std::span<const Vec2> points, const QColor& colour, double size) {
    QPolygonF visible;
    for (const Vec2 point : points) {
        if (const Vec2 onScreen = m_toScreen.map(point); m_screen.contains(onScreen))
            visible.append(toQt(onScreen));
    }
    m_painter.setPen(QPen(colour, size, Qt::SolidLine, Qt::RoundCap));
    m_painter.drawPoints(visible);
}

void Overlay::pin(Vec2 at, const QColor& colour) {
    const Vec2 head = at + pixel() * Vec2{5, -12};
    line(at, head, colour);
    mark(at, Mark::Circle, 4, Qt::white, colour);
    mark(head, Mark::Circle, 10, Qt::white, colour);
}

void Overlay::caption(Vec2 at, const QString& text) {
    const QRectF box(toQt(m_toScreen.map(at) + Vec2{3, 3}),
                     m_painter.fontMetrics().size(0, text) + QSize(6, 0));
    m_painter.fillRect(box, translucent(Qt::white, 220));
    m_painter.setPen(QColor(Qt::darkGray).darker(120));
    m_painter.drawText(box, Qt::AlignCenter, text);
}

void Overlay::label(Vec2 at, const QString& text) {
    const QRectF box(toQt(m_toScreen.map(at) + Vec2{14, 14}),
                     m_painter.fontMetrics().size(0, text) + QSize(12, 6));
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(QColor(32, 34, 38, 220));
    m_painter.drawRoundedRect(box, 4, 4);
    m_painter.setPen(Qt::white);
    m_painter.drawText(box, Qt::AlignCenter, text);
}

void Overlay::tag(Vec2 at, const QString& text, const QColor& colour) {
    QRectF box({}, m_painter.fontMetrics().size(0, text) + QSize(8, 0));
    box.moveCenter(toQt(m_toScreen.map(at)));
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(colour);
    m_painter.drawRoundedRect(box, 3, 3);
    m_painter.setPen(Qt::white);
    m_painter.drawText(box, Qt::AlignCenter, text);
}

QColor translucent(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

} // namespace tawami
