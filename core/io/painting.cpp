#include "core/io/painting.h"

#include "core/geometry/bounds.h"
#include "core/io/errors.h"
#include "core/io/images.h"
#include "core/io/qt_types.h"

#include <QGuiApplication>
#include <QPaintEngine>
#include <QPainter>

#include <numeric>

namespace tawami {

namespace {

QBrush toBrush(const Paint& paint, const Affine& toDevice) {
    if (const auto* colour = std::get_if<Colour>(&paint))
        return toQt(*colour);
    const auto& source = std::get<Gradient>(paint);
    // Qt's gradients lose precision in a space only one unit wide.
    constexpr double kUnit = 256;
    QGradient gradient = QLinearGradient(0, 0, kUnit, 0);
    if (source.kind == Gradient::Kind::Radial)
        gradient = QRadialGradient({}, kUnit, toQt(kUnit * source.focus));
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
    brush.setTransform(toQt(toDevice * source.toDocument * Affine::scaling(1 / kUnit)));
    return brush;
}

QBrush toBrush(const Picture& picture, const Affine& toDevice) {
    QBrush brush(asImage(*picture.pixels).copy());
    brush.setTransform(toQt(toDevice * picture.toDocument));
    return brush;
}

QPen toPen(const Stroke& stroke, const Affine& toDevice) {
    constexpr std::array kCaps{Qt::FlatCap, Qt::RoundCap, Qt::SquareCap};
    constexpr std::array kJoins{Qt::SvgMiterJoin, Qt::RoundJoin, Qt::BevelJoin};
    constexpr double kFinestPattern = 0.5;
    const double scale = toDevice.meanScale();
    QPen pen(toBrush(stroke.paint, toDevice), scale * stroke.width, Qt::SolidLine,
             kCaps[static_cast<int>(stroke.cap)], kJoins[static_cast<int>(stroke.join)]);
    pen.setMiterLimit(stroke.miterLimit);
    if (scale * std::reduce(stroke.dashes.begin(), stroke.dashes.end()) >= kFinestPattern) {
        QList<qreal> pattern;
        for (const double dash : stroke.dashes)
            pattern.append(std::max(dash / stroke.width, 1e-3));
        pen.setDashPattern(pattern.size() % 2 == 0 ? pattern : pattern + pattern);
        pen.setDashOffset(stroke.dashOffset / stroke.width);
    }
    return pen;
}

void paintFillAndStroke(QPainter& painter, const Item& item, const Affine& toDevice,
                        const Rect& area) {
    const Style& style = item->style;
    const auto paintStroke = [&] {
        if (!style.stroke.profile.empty()) {
            QPainterPath ink = toPainterPath(item.ink(), toDevice, area.inflated(1));
            ink.setFillRule(Qt::WindingFill);
            painter.fillPath(ink, toBrush(style.stroke.paint, toDevice));
            return;
        }
        // Every dash depends on the whole length before it.
        const Rect needed = style.stroke.dashes.empty()
                                ? area.inflated(1 + toDevice.meanScale() * style.stroke.reach())
                                : toDevice.mapRect(item.paintedBounds());
        painter.strokePath(PainterPathBuilder(toDevice, needed, false).build(item.outline()),
                           toPen(style.stroke, toDevice));
    };
    if (const auto* picture = std::get_if<Picture>(&item->shape)) {
        painter.save();
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setTransform(toQt(toDevice * picture->toDocument));
        painter.drawImage(0, 0, asImage(*picture->pixels));
        painter.restore();
        return;
    }
    if (style.stroke.isVisible() && style.strokeBehindFill)
        paintStroke();
    if (isPainted(style.fill)) {
        QPainterPath path = toPainterPath(item.outline(), toDevice, area.inflated(1));
        path.setFillRule(style.fillRule == FillRule::EvenOdd ? Qt::OddEvenFill : Qt::WindingFill);
        const std::optional<Picture>& tint = item.tint();
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.fillPath(path, tint ? toBrush(*tint, toDevice) : toBrush(style.fill, toDevice));
    }
    if (style.stroke.isVisible() && !style.strokeBehindFill)
        paintStroke();
}

} // namespace

void paintItem(QPainter& painter, const Item& item, const Affine& toDevice, const Rect& area) {
    const Rect covered = toDevice.mapRect(item.paintedBounds()).inflated(1).intersected(area);
    if (covered.isEmpty() || item->hidden)
        return;
    const Style& style = item->style;
    const double outerOpacity = painter.opacity();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(outerOpacity * style.opacity);
    // The fill must not show through the stroke, so the two fade as one layer.
    if (style.opacity < 1 && isPainted(style.fill) && style.stroke.isVisible() &&
        painter.paintEngine()->type() == QPaintEngine::Raster) {
        const Rect box = covered.roundedOut();
        QImage layer(toQt(box).size().toSize().expandedTo({1, 1}),
                     QImage::Format_ARGB32_Premultiplied);
        layer.fill(Qt::transparent);
        QPainter layerPainter(&layer);
        layerPainter.setRenderHint(QPainter::Antialiasing);
        paintFillAndStroke(layerPainter, item, Affine::translation(-box.min) * toDevice,
                           {{}, box.size()});
        layerPainter.end();
        painter.drawImage(toQt(box.min), layer);
    } else {
        paintFillAndStroke(painter, item, toDevice, area);
    }
    painter.setOpacity(outerOpacity);
}

void paintDocument(QPainter& painter, const Document& document, const Affine& toDevice,
                   const Rect& area) {
    const Rect visible = toDevice.inverse().value_or(Affine{}).mapRect(area.inflated(1));
    for (const Item& item : document.items()) {
        if (item.paintedBounds().intersects(visible))
            paintItem(painter, item, toDevice, area);
    }
}

bool hasFonts() {
    return qobject_cast<QGuiApplication*>(QCoreApplication::instance()) != nullptr;
}

QImage toImage(const Document& document, double scale) {
    constexpr double kLongestSide = 32000;
    constexpr double kMostPixels = 256e6;
    constexpr double kRounding = 1e-4;
    const Vec2 exact = scale * document.page().size();
    const Vec2 size{std::max(1.0, std::ceil(exact.x - kRounding)),
                    std::max(1.0, std::ceil(exact.y - kRounding))};
    if (std::max(size.x, size.y) > kLongestSide || size.x * size.y > kMostPixels) {
        throw FormatError(QString("a picture of %1 × %2 pixels is too large; use a smaller scale")
                              .arg(size.x, 0, 'f', 0)
                              .arg(size.y, 0, 'f', 0));
    }
    QImage image(static_cast<int>(size.x), static_cast<int>(size.y),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    QPainter painter(&image);
    paintDocument(painter, document,
                  Affine::scaling(scale) * Affine::translation(-document.page().min), {{}, size});
    painter.end();
    return image;
}

} // namespace tawami
