#include "widgets/controls/swatches.h"

#include "core/io/qt_types.h"
#include "widgets/controls/section.h"
#include "widgets/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tawami {

namespace {

constexpr int kSwatchPitch = 22;

} // namespace

QBrush checkerboard() {
    constexpr int kSquare = 5;
    QImage tile(2 * kSquare, 2 * kSquare, QImage::Format_RGB32);
    tile.fill(Qt::white);
    QPainter painter(&tile);
    for (const int offset : {0, kSquare})
        painter.fillRect(offset, offset, kSquare, kSquare, QColor(0xdc, 0xdc, 0xdf));
    painter.end();
    return tile;
}

void paintSwatch(QPainter& painter, const QRectF& area, const Paint& paint, const QPen& edge) {
    QBrush brush = Qt::white;
    if (const auto* colour = std::get_if<Colour>(&paint)) {
        brush = toQt(*colour);
    } else if (const auto* gradient = std::get_if<Gradient>(&paint)) {
        QLinearGradient ramp(area.topLeft(), area.topRight());
        for (const GradientStop& stop : gradient->stops)
            ramp.setColorAt(std::clamp(stop.offset, 0.0, 1.0), toQt(stop.colour));
        brush = ramp;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [pen, layer] : {std::pair{QPen(Qt::NoPen), checkerboard()}, {edge, brush}}) {
        painter.setPen(pen);
        painter.setBrush(layer);
        painter.drawRoundedRect(area, 3, 3);
    }
    if (!isPainted(paint)) {
        painter.setPen(QPen(kPinColour, 1.5));
        painter.drawLine(area.bottomLeft() + QPointF(2, -2), area.topRight() + QPointF(-2, 2));
    }
}

Swatches::Swatches(const QString& name, const QString& tip,
                   std::function<void(std::size_t, Qt::KeyboardModifiers)> clicked)
    : m_clicked(std::move(clicked)) {
    nameWidget(*this, name, tip);
    setCursor(Qt::PointingHandCursor);
}

void Swatches::display(std::vector<Colour> colours) {
    m_colours = std::move(colours);
    updateGeometry();
    update();
}

void Swatches::setCurrent(std::optional<std::size_t> index) {
    m_current = index;
    update();
}

QRect Swatches::areaOf(std::size_t index) const {
    const auto [row, column] =
        std::div(static_cast<int>(index), std::max(width() / kSwatchPitch, 1));
    return {column * kSwatchPitch, row * kSwatchPitch, kSwatchPitch, kSwatchPitch};
}

int Swatches::heightForWidth(int width) const {
    return (std::max(static_cast<int>(m_colours.size()) - 1, 0) /
                std::max(width / kSwatchPitch, 1) +
            1) *
           kSwatchPitch;
}

QSize Swatches::sizeHint() const {
    return {kSwatchPitch, kSwatchPitch};
}

void Swatches::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (std::size_t i = 0; i < m_colours.size(); ++i)
        paintSwatch(painter, QRectF(areaOf(i)).adjusted(2.5, 2.5, -2.5, -2.5),
                    m_colours[i] == kNoColour ? Paint() : m_colours[i],
                    i == m_current ? QPen(kAccentColour, 3) : QPen(tone(palette(), Tone::Edge), 1));
}

void Swatches::mousePressEvent(QMouseEvent* event) {
    for (std::size_t i = 0; i < m_colours.size(); ++i) {
        if (areaOf(i).contains(event->pos())) {
            m_clicked(i, event->modifiers());
            return;
        }
    }
}

} // namespace tawami
