#include "core/io/paint/qt_surface.h"

#include "core/base/overloaded.h"
#include "core/io/paint/cairo_surface.h"
#include "core/io/qt_types.h"

#include <QPaintEngine>
#include <QScopeGuard>
#include <QScopedValueRollback>

namespace tawami::paint {

namespace {

QBrush toQtBrush(const Gradient& source) {
    // Qt's gradients lose precision in a space only one unit wide.
    constexpr double kUnit = 256;
    QGradient gradient = QLinearGradient(0, 0, kUnit, 0);
    if (source.kind == Gradient::Kind::Radial)
        gradient =
            QRadialGradient({}, kUnit, toQt(kUnit * source.focus), kUnit * source.focalRadius);
    gradient.setSpread(static_cast<QGradient::Spread>(source.spread));
    gradient.setInterpolationMode(QGradient::ComponentInterpolation);
    for (std::size_t i = 0; i < source.stops.size(); ++i) {
        // Stops at one offset make a sharp step, but Qt would keep only the last.
        constexpr double kStep = 1e-5;
        const double offset =
            (source.stops[i].offset + kStep * i) / (1 + kStep * source.stops.size());
        gradient.setColorAt(offset, toQt(source.stops[i].colour));
    }
    QBrush brush(gradient);
    brush.setTransform(toQt(source.toDocument * Affine::scaling(1 / kUnit)));
    return brush;
}

QBrush toQtBrush(const Brush& brush) {
    return match(
        brush, [](Colour colour) { return QBrush(toQt(colour)); },
        [](const Gradient& gradient) { return toQtBrush(gradient); },
        [](const Texture& texture) {
            QBrush result(texture.image);
            result.setTransform(toQt(texture.toDevice));
            return result;
        });
}

QPen toPen(const Stroke& stroke, const QBrush& brush) {
    constexpr std::array kCaps{Qt::FlatCap, Qt::RoundCap, Qt::SquareCap};
    constexpr std::array kJoins{Qt::SvgMiterJoin, Qt::RoundJoin, Qt::BevelJoin};
    // Qt drops a dash of no length, and with it the dot that its caps make.
    constexpr double kShortestDash = 1e-3;
    QPen pen(brush, stroke.width, Qt::SolidLine, kCaps[static_cast<int>(stroke.cap)],
             kJoins[static_cast<int>(stroke.join)]);
    pen.setMiterLimit(stroke.miterLimit);
    if (!stroke.dashes.empty()) {
        QList<qreal> pattern;
        for (const double dash : stroke.dashes)
            pattern.append(std::max(dash / stroke.width, kShortestDash));
        pen.setDashPattern(pattern.size() % 2 == 0 ? pattern : pattern + pattern);
        pen.setDashOffset(stroke.dashOffset / stroke.width);
    }
    return pen;
}

auto restoringLater(QPainter& painter) {
    painter.save();
    return qScopeGuard([&painter] { painter.restore(); });
}

} // namespace

QtSurface::QtSurface(QPainter& painter) : m_painter(&painter) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
}

void QtSurface::fill(const QPainterPath& path, const Brush& brush) {
    m_painter->fillPath(path, toQtBrush(brush));
}

void QtSurface::stroke(const QPainterPath& path, const Stroke& stroke, const Brush& brush) {
    QBrush own = toQtBrush(brush);
    if (stroke.stretch == Affine{}) {
        m_painter->strokePath(path, toPen(stroke, own));
        return;
    }
    const auto restore = restoringLater(*m_painter);
    own.setTransform(own.transform() * toQt(stroke.stretch).inverted());
    m_painter->setTransform(toQt(stroke.stretch), true);
    m_painter->strokePath(path, toPen(stroke, own));
}

void QtSurface::draw(const Texture& texture) {
    const auto restore = restoringLater(*m_painter);
    m_painter->setRenderHint(QPainter::SmoothPixmapTransform, texture.isSmooth);
    m_painter->setTransform(toQt(texture.toDevice), true);
    m_painter->drawImage(0, 0, texture.image);
}

void QtSurface::faded(double opacity, const Painting& paint) {
    const auto restore = qScopeGuard(
        [painter = m_painter, outer = m_painter->opacity()] { painter->setOpacity(outer); });
    m_painter->setOpacity(m_painter->opacity() * opacity);
    paint();
}

void QtSurface::clipped(const QPainterPath& clip, const Painting& paint) {
    if (clip.isEmpty())
        return;
    const auto restore = restoringLater(*m_painter);
    // Qt takes a clip whose rows are all as long for a box of whole pixels, and loses its soft
    // edge.
    // A speck too faint to see, in the rows above and below, makes them differ.
    constexpr double kSpeck = 0.08;
    QPainterPath exact = clip;
    const QRectF box = clip.boundingRect();
    const QRectF whole = box.toAlignedRect();
    if (m_painter->paintEngine()->type() == QPaintEngine::Raster && box != whole) {
        for (const double y : {whole.top() - 0.5, whole.bottom() + 0.5})
            exact.addRect(std::floor(box.center().x()), y, kSpeck, kSpeck);
    }
    m_painter->setClipPath(exact, m_painter->hasClipping() ? Qt::IntersectClip : Qt::ReplaceClip);
    paint();
}

void QtSurface::layered(const Rect& area, double opacity, BlendMode blend, const Painting& paint) {
    // A printer is better served by vectors that overlap than by pixels.
    if (m_painter->paintEngine()->type() != QPaintEngine::Raster) {
        faded(opacity, paint);
        return;
    }
    const Rect box = area.roundedOut();
    const QImage layer = imageOf(box, paint);
    if (blend == BlendMode::Normal || m_painter->device()->devType() != QInternal::Image) {
        faded(opacity, [&] { m_painter->drawImage(toQt(box.min), layer); });
        return;
    }
    const QRect under = m_painter->transform().mapRect(toQt(box)).toRect();
    QImage backdrop =
        static_cast<QImage*>(m_painter->device())->copy(under).convertToFormat(layer.format());
    blendOnto(backdrop, layer, blend, opacity * m_painter->opacity());
    const auto restore = restoringLater(*m_painter);
    m_painter->setOpacity(1);
    m_painter->setCompositionMode(QPainter::CompositionMode_Source);
    m_painter->drawImage(toQt(box.min), backdrop);
}

void QtSurface::masked(const Rect& area, const Painting& mask, const Painting& paint) {
    const Rect box = area.roundedOut();
    QImage layer = imageOf(box, paint);
    QPainter painter(&layer);
    painter.setCompositionMode(QPainter::CompositionMode_DestinationIn);
    painter.drawImage(0, 0, imageOf(box, mask));
    painter.end();
    m_painter->drawImage(toQt(box.min), layer);
}

QImage QtSurface::imageOf(const Rect& box, const Painting& paint) {
    QImage image = blankImage(box.size());
    QPainter painter(&image);
    painter.setRenderHints(m_painter->renderHints());
    painter.translate(toQt(-box.min));
    const QScopedValueRollback redirect(m_painter, &painter);
    paint();
    painter.end();
    return image;
}

} // namespace tawami::paint
