#include "widgets/controls/notice_bar.h"

#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QPainter>

namespace tawami {

NoticeBar::NoticeBar(QWidget& under)
    : QWidget(under.parentWidget()), m_under(under), m_label(new QLabel) {
    m_label->setTextFormat(Qt::PlainText);
    m_label->setWordWrap(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(kPanelMargin + kFieldGap, kFieldGap, kFieldGap, kFieldGap);
    layout->addWidget(m_label, 1);
    layout->addWidget(
        new IconButton("dismiss", tr("Dismiss"), tr("Hide this notice"), [this] { display({}); }),
        0, Qt::AlignTop);
    under.installEventFilter(this);
    hide();
}

void NoticeBar::display(const QString& text) {
    m_label->setText(text);
    m_age.start();
    place();
    setVisible(!text.isEmpty());
    raise();
}

QString NoticeBar::text() const {
    return m_label->text();
}

bool NoticeBar::eventFilter(QObject* /*under*/, QEvent* event) {
    // It covers some of the drawing, so it goes once there was time to read it and work goes on.
    constexpr qint64 kReadingMilliseconds = 8000;
    if (event->type() == QEvent::Resize || event->type() == QEvent::Move)
        place();
    else if (event->type() == QEvent::MouseButtonPress && isVisible() &&
             m_age.hasExpired(kReadingMilliseconds))
        display({});
    return false;
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/) {
    constexpr QColor kAmber{0xf2, 0xbe, 0x42};
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(kAmber);
    painter.setBrush(blend(palette().window().color(), kAmber, 0.2F));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), kFieldGap, kFieldGap);
}

void NoticeBar::place() {
    constexpr int kWidest = 640;
    const int oneLine = fontMetrics().horizontalAdvance(text()) + 3 * fieldHeight(fontMetrics());
    const int width = std::min({oneLine, kWidest, m_under.width() - 2 * kPanelMargin});
    setGeometry(m_under.x() + (m_under.width() - width) / 2, m_under.y() + kFieldGap, width,
                layout()->totalHeightForWidth(width));
}

} // namespace tawami
