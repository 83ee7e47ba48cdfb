#include "widgets/panels/stroke/pace_plot.h"

#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace tawami {

PacePlot::PacePlot() {
    nameWidget(
        *this, tr("Pace"),
        tr("How far the pen has come as time goes by: dots for the samples, a line for the curve"));
    setFixedHeight(104);
}

void PacePlot::display(Pace samples, Pace curve) {
    m_samples = std::move(samples);
    m_curve = std::move(curve);
    update();
}

void PacePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(deskColour(palette()));
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    if (m_samples.empty())
        return;

    const QRectF area = QRectF(rect()).adjusted(7, 7, -7, -7);
    const double start = m_samples.front().time;
    const double duration = m_samples.back().time - start;
    const auto plotted = [&](const Pace& pace) {
        QPolygonF points;
        // More points than pixels would add nothing.
        for (std::size_t i = 0; i < pace.size();
             i += 1 + pace.size() / (2 * static_cast<std::size_t>(width()))) {
            points.append(
                {area.left() +
                     area.width() * (duration > 0 ? (pace[i].time - start) / duration : 0),
                 area.bottom() -
                     area.height() *
                         (pace.back().length > 0 ? pace[i].length / pace.back().length : 0)});
        }
        return points;
    };
    painter.setPen(mutedText(palette()));
    painter.drawText(area, Qt::AlignTop | Qt::AlignLeft, tr("Distance"));
    painter.drawText(area, Qt::AlignBottom | Qt::AlignRight,
                     tr("Time, %1 s").arg(duration, 0, 'f', 2));
    painter.setPen(QPen(kHighlightColour, 3.5, Qt::SolidLine, Qt::RoundCap));
    painter.drawPoints(plotted(m_samples));
    painter.setPen(QPen(kAccentColour, 1.5));
    painter.drawPolyline(plotted(m_curve));
}

} // namespace tawami
