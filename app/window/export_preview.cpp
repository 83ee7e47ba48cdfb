#include "app/window/export_preview.h"

#include "core/io/qt_types.h"
#include "widgets/controls/section.h"
#include "widgets/controls/swatches.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace tawami {

ExportView::ExportView() {
    nameWidget(*this, tr("Export preview"), {});
    setMinimumSize(384, 340);
    connect(&m_frames, &QTimer::timeout, this, qOverload<>(&QWidget::update));
}

void ExportView::display(ExportPreview preview) {
    constexpr int kFrameMilliseconds = 33;
    m_preview = std::move(preview);
    m_clock.start();
    if (m_preview.frames.size() > 1)
        m_frames.start(kFrameMilliseconds);
    else
        m_frames.stop();
    update();
}

void ExportView::setGround(std::optional<Colour> ground) {
    m_ground = ground;
    update();
}

void ExportView::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kRestSeconds = 0.6;
    QPainter painter(this);
    painter.fillRect(rect(), deskColour(palette()));
    if (m_preview.frames.empty())
        return;
    const double time =
        std::fmod(static_cast<double>(m_clock.elapsed()) / 1000, m_preview.seconds + kRestSeconds);
    const double share = time < m_preview.seconds ? time / m_preview.seconds : 1;
    const QImage& frame =
        m_preview.frames.at(qRound(share * static_cast<double>(m_preview.frames.size() - 1)));
    QRect target({}, frame.size().scaled(size() - 2 * QSize(kPanelMargin, kPanelMargin),
                                         Qt::KeepAspectRatio));
    target.moveCenter(rect().center());
    painter.fillRect(target, checkerboard());
    painter.fillRect(target, toQt(m_ground.value_or(kNoColour)));
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(target, frame);
}

} // namespace tawami
