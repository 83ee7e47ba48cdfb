#include "core/io/painting.h"

#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"
#include "core/io/errors.h"
#include "core/io/images.h"
#include "core/io/qt_types.h"

#include <QGuiApplication>
#include <QPaintEngine>
#include <QPainter>

#include <numeric>

namespace tawami {

namespace {

constexpr double kDeviceTolerance = 0.05;

void appendCurve(QPainterPath& target, const Bezier& curve) {
    if (curve.degree() == 1) {
        target.lineTo(toQt(curve.end()));
    } else if (curve.degree() == 3 && !curve.isRational()) {
        target.cubicTo(toQt(curve.point(1)), toQt(curve.point(2)), toQt(curve.end()));
    } else {
        for (const Bezier& cubic : toCubics(curve, kDeviceTolerance))
            appendCurve(target, cubic);
    }
}

/// Skips what cannot be seen: `isFilled` needs a chord in its place, a stroke nothing at all.
class PainterPathBuilder {
public:
    PainterPathBuilder(const Affine& toDevice, const Rect& area, bool isFilled)
        : m_toDevice(toDevice), m_area(area), m_isFilled(isFilled) {}

    QPainterPath build(const Path& path) && {
        for (const Contour& contour : path.contours)
            add(contour);
        return m_result;
    }

private:
    void add(const Contour& contour) {
        const std::size_t count = contour.segments.size();
        const auto isVisible = [&](const Segment& segment) {
            return m_toDevice.mapRect(roughBounds(segment.curve)).intersects(m_area);
        };
        // Starting at a gap keeps the join at the first node of a closed contour.
        const std::size_t gap =
            std::ranges::find_if_not(contour.segments, isVisible) - contour.segments.begin();
        const std::size_t first = contour.closed ? gap : 0;
        m_isPenDown = false;
        for (std::size_t i = first; i < first + count; ++i) {
            const Segment& segment = contour.segments[i % count];
            if (gap == count || isVisible(segment))
                addVisible(transformed(segment.curve, m_toDevice), 0);
            else
                addHidden(m_toDevice.map(segment.curve.start()),
                          m_toDevice.map(segment.curve.end()));
        }
        if (contour.closed && gap == count && m_isPenDown && !m_hasGap)
            m_result.closeSubpath();
        m_hasGap = false;
    }

    /// At a deep zoom, Qt's own subdivision of a vast curve is too coarse.
    void addVisible(const Bezier& curve, int depth) {
        constexpr double kVast = 20000;
        constexpr int kMaxDepth = 24;
        const Rect box = roughBounds(curve);
        if (!box.intersects(m_area)) {
            addHidden(curve.start(), curve.end());
        } else if (length(box.size()) > kVast + length(m_area.size()) && depth < kMaxDepth) {
            const auto [front, back] = split(curve, 0.5);
            addVisible(front, depth + 1);
            addVisible(back, depth + 1);
        } else {
            lowerPen(curve.start());
            // Qt drops a segment of no length, and with it the dot that round caps make.
            if (box.size() == Vec2{})
                m_result.lineTo(toQt(curve.end() + Vec2{kDeviceTolerance, 0}));
            else
                appendCurve(m_result, curve);
        }
    }

    void addHidden(Vec2 start, Vec2 end) {
        m_hasGap = true;
        if (m_isFilled) {
            lowerPen(start);
            m_result.lineTo(toQt(end));
        } else {
            m_isPenDown = false;
        }
    }

    void lowerPen(Vec2 at) {
        if (!std::exchange(m_isPenDown, true))
            m_result.moveTo(toQt(at));
    }

    Affine m_toDevice;
    Rect m_area;
    bool m_isFilled;
    bool m_isPenDown = false;
    bool m_hasGap = false;
    QPainterPath m_result;
};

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

QPainterPath toPainterPath(const Path& path, const Affine& toDevice, const Rect& area) {
    return PainterPathBuilder(toDevice, area, true).build(path);
}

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
