#include "widgets/panels/notice_bar.h"

#include "widgets/panels/controls.h"
#include "widgets/theme/icons.h"

#include <QPainter>

namespace tawami {

NoticeBar::NoticeBar() : m_label(new QLabel) {
    m_label->setTextFormat(Qt::PlainText);
    m_label->setWordWrap(true);
    auto* dismiss = new QToolButton;
    nameWidget(*dismiss, tr("Dismiss"), tr("Hide this notice"));
    dismiss->setIcon(themedIcon("dismiss"));
    dismiss->setAutoRaise(true);
    connect(dismiss, &QToolButton::clicked, this, [this] { display({}); });
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 5, 6, 5);
    layout->addWidget(m_label, 1);
    layout->addWidget(dismiss, 0, Qt::AlignTop);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void NoticeBar::display(const QString& text) {
    m_label->setText(text);
    setVisible(!text.isEmpty());
}

QString NoticeBar::text() const {
    return m_label->text();
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), QColor(0xf2, 0xbe, 0x42, 70));
}

} // namespace tawami
