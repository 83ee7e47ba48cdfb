#include "widgets/canvas/ruler_bar.h"

#include "core/io/qt_types.h"
#include "widgets/canvas/guide_lines.h"
#include "widgets/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tawami {

RulerBar::RulerBar(Editor& editor, Canvas& canvas, Qt::Orientation orientation)
    : m_editor(editor), m_canvas(canvas), m_isAcross(orientation == Qt::Horizontal),
      m_snapper(editor) {
    constexpr double kFontShare = 0.78;
    setObjectName(m_isAcross ? tr("Top ruler") : tr("Left ruler"));
    setAccessibleName(objectName());
    setToolTip(tr("Drag out a guide"));
    setCursor(m_isAcross ? Qt::SplitVCursor : Qt::SplitHCursor);
    QFont small = font();
    small.setPointSizeF(kFontShare * small.pointSizeF());
    setFont(small);
    const int thickness = fontMetrics().height() + kFieldGap;
    if (m_isAcross)
        setFixedHeight(thickness);
    else
        setFixedWidth(thickness);
    connect(&canvas, &Canvas::zoomChanged, this, [this] { update(); });
    connect(&editor, &Editor::documentChanged, this, [this] { update(); });
    connect(&editor, &Editor::selectionChanged, this, [this] { update(); });
}

void RulerBar::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kLeastLabelPitch = 56;
    constexpr int kTicksPerLabel = 5;
    const auto axis = m_isAcross ? &Vec2::x : &Vec2::y;
    const Affine toScreen = m_canvas.camera().toScreen();
    const Units& units = m_editor.document().units();
    const double scale = toScreen.mapVector(units.pixelsIn(units.unit)).*axis;
    double step = std::pow(10, std::ceil(std::log10(kLeastLabelPitch / scale)));
    step /= step * scale >= 5 * kLeastLabelPitch ? 5 : step * scale >= 2 * kLeastLabelPitch ? 2 : 1;

    // It is drawn level, and the left one is turned so that its numbers read upwards.
    const int extent = m_isAcross ? width() : height();
    const int depth = m_isAcross ? height() : width();
    const auto placeOf = [&](double onScreen) { return m_isAcross ? onScreen : extent - onScreen; };
    QPainter painter(this);
    if (!m_isAcross)
        painter.setTransform(QTransform(0, -1, 1, 0, 0, extent));
    if (const Rect selected = toScreen.mapRect(m_editor.selected().box)
                                  .intersected({{}, {1.0 * extent, 1.0 * extent}});
        !selected.isEmpty())
        painter.fillRect(QRectF(QPointF(placeOf(selected.min.*axis), 0),
                                QPointF(placeOf(selected.max.*axis), depth))
                             .normalized(),
                         translucent(kAccentColour, 36));
    const double pitch = step * scale / kTicksPerLabel;
    const double first = std::floor(-(toScreen.origin.*axis) / pitch) - kTicksPerLabel;
    for (int i = 0; i < extent / pitch + 2 * kTicksPerLabel; ++i) {
        const double at = std::floor(placeOf(toScreen.origin.*axis + (first + i) * pitch));
        const bool hasLabel = std::fmod(first + i, kTicksPerLabel) == 0;
        painter.fillRect(QRectF(at, depth - (hasLabel ? 5 : 2), 1, depth),
                         tone(palette(), Tone::Edge));
        painter.setPen(mutedText(palette()));
        if (hasLabel)
            painter.drawText(QRectF(at - kLeastLabelPitch, 0, 2 * kLeastLabelPitch, depth - 4),
                             Qt::AlignCenter,
                             QString::number((first + i) * step / kTicksPerLabel + 0.0, 'g', 8));
    }
}

void RulerBar::mouseMoveEvent(QMouseEvent* event) {
    if (m_canvas.showsToolPage() || !event->buttons().testFlag(Qt::LeftButton))
        return;
    const Pointer pointer =
        m_canvas.pointerAt(m_canvas.mapFromGlobal(event->globalPosition()), event->modifiers());
    m_editor.preview(withGuideDragged(m_editor.document(), m_editor.document().guides().size(),
                                      m_isAcross ? Vec2{1, 0} : Vec2{0, 1}, pointer, m_snapper));
}

void RulerBar::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_editor.commit(tr("Add Guide"));
}

} // namespace tawami
