#include "widgets/controls/easing_editor.h"

#include "core/io/qt_types.h"
#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

namespace tawami {

namespace {

/// The handles may overshoot by this much at either end.
constexpr double kHandleReach = 0.6;

} // namespace

EasingEditor::EasingEditor(QWidget& parent, Changed changed)
    : QFrame(&parent, Qt::Popup), m_changed(std::move(changed)) {
    constexpr int kLinesWide = 13;
    nameWidget(*this, tr("Easing curve"),
               tr("Time runs to the right, and the morph upwards. Drag a handle"));
    setFrameShape(QFrame::StyledPanel);
    setFixedSize(kLinesWide * fontMetrics().height(), kLinesWide * fontMetrics().height() * 4 / 3);
}

void EasingEditor::display(const EasingCurve& curve) {
    m_curve = curve;
    update();
}

void EasingEditor::popUpAbove(const QWidget& widget) {
    move(widget.mapToGlobal(QPoint(widget.width() - width(), -height() - kFieldGap)));
    show();
}

QPointF EasingEditor::placeOf(Vec2 point) const {
    return toQt(toWidget().map(point));
}

void EasingEditor::paintEvent(QPaintEvent* event) {
    constexpr double kHandleRadius = 5;
    QFrame::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(tone(palette(), Tone::Edge));
    painter.setBrush(tone(palette(), Tone::Well));
    painter.drawRect(QRectF(placeOf({0, 1}), placeOf({1, 0})));
    QPainterPath curve(placeOf({0, 0}));
    curve.cubicTo(placeOf(m_curve.first), placeOf(m_curve.second), placeOf({1, 1}));
    painter.strokePath(curve, QPen(palette().text(), 2));
    painter.setPen(QPen(kAccentColour, 1.5));
    painter.setBrush(kAccentColour);
    for (const auto& [end, handle] :
         {std::pair{Vec2{0, 0}, m_curve.first}, {Vec2{1, 1}, m_curve.second}}) {
        painter.drawLine(placeOf(end), placeOf(handle));
        painter.drawEllipse(placeOf(handle), kHandleRadius, kHandleRadius);
    }
}

void EasingEditor::mousePressEvent(QMouseEvent* event) {
    if (!rect().contains(event->pos())) {
        QFrame::mousePressEvent(event);
        return;
    }
    const auto gapTo = [&](Vec2 handle) {
        return QLineF(placeOf(handle), event->position()).length();
    };
    m_held =
        gapTo(m_curve.first) < gapTo(m_curve.second) ? &EasingCurve::first : &EasingCurve::second;
    m_hasMoved = false;
}

void EasingEditor::mouseMoveEvent(QMouseEvent* event) {
    if (!m_held)
        return;
    const Vec2 point =
        toWidget().inverse().value_or(Affine{}).map({event->position().x(), event->position().y()});
    m_curve.*m_held = {std::clamp(point.x, 0.0, 1.0),
                       std::clamp(point.y, -kHandleReach, 1 + kHandleReach)};
    update();
    m_changed(m_curve,
              std::exchange(m_hasMoved, true) ? Editor::Step::Continued : Editor::Step::New);
}

void EasingEditor::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_held = nullptr;
}

Affine EasingEditor::toWidget() const {
    const Vec2 unit{width() - 3.0 * kPanelMargin,
                    (height() - 2.0 * kPanelMargin) / (1 + 2 * kHandleReach)};
    return Affine::translation({width() / 2.0, height() / 2.0}) * Affine::scaling(unit.x, -unit.y) *
           Affine::translation({-0.5, -0.5});
}

} // namespace tawami
