#include "widgets/panels/welcome.h"

#include "widgets/controls/fields.h"
#include "widgets/editor/job.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QPainter>
#include <QPushButton>

namespace tawami {

namespace {

class SampleCard : public QAbstractButton {
public:
    SampleCard(QAction* action, std::function<QImage()> picture)
        : m_description(action->statusTip()), m_makePicture(std::move(picture)) {
        setText(action->iconText());
        nameWidget(*this, text(), tr("Open this sample"));
        setFixedSize(232, 216);
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        connect(this, &QAbstractButton::clicked, action, &QAction::trigger);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        constexpr int kPictureHeight = 132;
        if (m_makePicture)
            m_job.start(
                [make = std::exchange(m_makePicture, {})](const Progress&) { return make(); },
                [this](QImage picture) {
                    m_picture = std::move(picture);
                    update();
                });
        QPainter painter(this);
        painter.setRenderHints(QPainter::Antialiasing);
        const bool isActive = underMouse() || hasFocus();
        painter.setPen(QPen(isActive ? kAccentColour : deskColour(palette()), 1.5));
        painter.setBrush(palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 8, 8);

        const QRect frame(8, 8, width() - 16, kPictureHeight);
        painter.setPen(Qt::NoPen);
        painter.setBrush(Qt::white);
        painter.drawRoundedRect(frame, 4, 4);
        if (!m_picture.isNull()) {
            QImage fitted = m_picture.scaled((frame.size() - QSize(8, 8)) * devicePixelRatio(),
                                             Qt::KeepAspectRatio, Qt::SmoothTransformation);
            fitted.setDevicePixelRatio(devicePixelRatio());
            QRect target({}, fitted.deviceIndependentSize().toSize());
            target.moveCenter(frame.center());
            painter.drawImage(target.topLeft(), fitted);
        }

        const QRect words(14, frame.bottom() + 10, width() - 28, height() - frame.bottom() - 14);
        painter.setPen(mutedText(palette()));
        painter.drawText(words.adjusted(0, fontMetrics().height() + 3, 0, 0), Qt::TextWordWrap,
                         m_description);
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(palette().text().color());
        painter.drawText(words, 0, text());
    }

private:
    QString m_description;
    std::function<QImage()> m_makePicture;
    QImage m_picture;
    Job m_job;
};

} // namespace

Welcome::Welcome(const QList<QAction*>& actions) : m_cards(new QGridLayout) {
    auto* title = new QLabel("Tawami");
    QFont large = title->font();
    large.setPointSizeF(2.6 * large.pointSizeF());
    title->setFont(large);
    auto* subtitle = new Note(tr("Take hold of the curve itself. Try a sample, or drop a file on "
                                 "this window. Ctrl+K finds any command."));
    title->setAlignment(Qt::AlignCenter);
    subtitle->setAlignment(Qt::AlignCenter);

    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QAction* action : actions) {
        auto* button = new QPushButton(action->text().remove('&'));
        nameWidget(*button, button->text(), action->toolTip());
        button->setMinimumSize(130, 34);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        buttons->addWidget(button);
    }
    buttons->addStretch();

    m_cards->setSpacing(14);
    m_cards->setAlignment(Qt::AlignCenter);
    auto* layout = new QVBoxLayout(this);
    layout->addStretch(2);
    layout->addWidget(title);
    layout->addWidget(subtitle);
    layout->addSpacing(18);
    layout->addLayout(m_cards);
    layout->addSpacing(18);
    layout->addLayout(buttons);
    layout->addStretch(3);
    setFocusPolicy(Qt::ClickFocus);
}

void Welcome::addCard(QAction* action, std::function<QImage()> picture) {
    constexpr int kColumns = 4;
    const int index = m_cards->count();
    m_cards->addWidget(new SampleCard(action, std::move(picture)), index / kColumns,
                       index % kColumns);
}

} // namespace tawami
