#include "widgets/controls/colour_picker.h"

#include "core/io/qt_types.h"
#include "widgets/controls/section.h"
#include "widgets/controls/swatches.h"

#include <QMouseEvent>
#include <QPainter>

namespace tawami {

namespace {

constexpr int kSquareHeight = 104;
constexpr int kBarHeight = 12;
constexpr int kBarPitch = 20;

QBrush rampOf(QPointF from, QPointF to, const QList<QColor>& colours) {
    QLinearGradient ramp(from, to);
    for (int i = 0; i < colours.size(); ++i)
        ramp.setColorAt(i / (static_cast<double>(colours.size()) - 1), colours[i]);
    return ramp;
}

} // namespace

ColourPicker::ColourPicker(const QString& name, Picked picked) : m_picked(std::move(picked)) {
    nameWidget(*this, name, {});
    setFixedHeight(kSquareHeight + 2 * kBarPitch + 2);
    setCursor(Qt::CrossCursor);
}

void ColourPicker::display(Colour colour) {
    if (m_held || fromQt(m_colour) == colour)
        return;
    const QColor given = toQt(colour).toHsv();
    m_colour = QColor::fromHsvF(given.hsvHueF() < 0 ? m_colour.hsvHueF() : given.hsvHueF(),
                                given.hsvSaturationF(), given.valueF(), given.alphaF());
    update();
}

QRect ColourPicker::areaOf(Part part) const {
    if (part == Part::Square)
        return {0, 0, width(), kSquareHeight};
    return {0, kSquareHeight + static_cast<int>(part) * kBarPitch - kBarHeight, width(),
            kBarHeight};
}

void ColourPicker::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kKnob = 5;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const auto paintPart = [&](Part part, std::initializer_list<QBrush> layers, QPointF share) {
        const QRectF area = areaOf(part);
        painter.setPen(Qt::NoPen);
        for (const QBrush& layer : layers) {
            painter.setBrush(layer);
            painter.drawRoundedRect(area, kKnob, kKnob);
        }
        const QRectF reach = area.adjusted(kKnob + 1, kKnob + 1, -kKnob - 1, -kKnob - 1);
        const QPointF knob(
            std::clamp(area.width() * share.x(), reach.left(),
                       std::max(reach.left(), reach.right())),
            std::clamp(area.top() + area.height() * share.y(), reach.top(), reach.bottom()));
        painter.setBrush(Qt::NoBrush);
        for (const QPen& pen : {QPen(QColor(0, 0, 0, 110), 3.5), QPen(Qt::white, 2)}) {
            painter.setPen(pen);
            painter.drawEllipse(knob, kKnob, kKnob);
        }
    };
    const QPointF right(width(), 0);
    const QColor solid = QColor::fromRgb(m_colour.rgb());
    paintPart(Part::Square,
              {rampOf({}, right, {Qt::white, QColor::fromHsvF(m_colour.hsvHueF(), 1, 1)}),
               rampOf({}, {0, kSquareHeight}, {QColor(0, 0, 0, 0), Qt::black})},
              {m_colour.hsvSaturationF(), 1 - m_colour.valueF()});
    paintPart(Part::Hue,
              {rampOf({}, right,
                      {Qt::red, Qt::yellow, Qt::green, Qt::cyan, Qt::blue, Qt::magenta, Qt::red})},
              {m_colour.hsvHueF(), 0.5});
    paintPart(Part::Opacity,
              {checkerboard(),
               rampOf({}, right, {QColor(solid.red(), solid.green(), solid.blue(), 0), solid})},
              {m_colour.alphaF(), 0.5});
}

void ColourPicker::mousePressEvent(QMouseEvent* event) {
    const int y = event->pos().y();
    m_held = y <= kSquareHeight                                               ? Part::Square
             : y <= areaOf(Part::Hue).bottom() + (kBarPitch - kBarHeight) / 2 ? Part::Hue
                                                                              : Part::Opacity;
    m_hasChanged = false;
    mouseMoveEvent(event);
}

void ColourPicker::mouseMoveEvent(QMouseEvent* event) {
    if (m_held)
        pickAt(event->position(), *m_held,
               m_hasChanged ? Editor::Step::Continued : Editor::Step::New);
}

void ColourPicker::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_held.reset();
}

void ColourPicker::pickAt(QPointF position, Part part, Editor::Step step) {
    // A hue of 1 would come back as 0, at the bar's other end.
    constexpr float kLastHue = 0.999F;
    const auto across = static_cast<float>(std::clamp(position.x() / (width() - 1), 0.0, 1.0));
    const auto up =
        static_cast<float>(std::clamp(1 - position.y() / (kSquareHeight - 1), 0.0, 1.0));
    const Colour before = fromQt(m_colour);
    m_colour = QColor::fromHsvF(part == Part::Hue ? std::min(across, kLastHue) : m_colour.hsvHueF(),
                                part == Part::Square ? across : m_colour.hsvSaturationF(),
                                part == Part::Square ? up : m_colour.valueF(),
                                part == Part::Opacity ? across : m_colour.alphaF());
    update();
    // Only a change opens an undo step, so the one after no change has to be new too.
    m_hasChanged = m_hasChanged || fromQt(m_colour) != before;
    m_picked(fromQt(m_colour), part, step);
}

} // namespace tawami
