#include "widgets/controls/fields.h"

#include "widgets/theme/icons.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QProgressBar>
#include <QSlider>
#include <QTimer>
#include <QWheelEvent>

namespace tawami {

namespace {

constexpr int kSliderSteps = 100;

class PanelSlider : public QSlider {
public:
    PanelSlider() : QSlider(Qt::Horizontal) {}

protected:
    // A question that opens in mid-drag takes the release, so the drag has to end without it.
    bool event(QEvent* event) override {
        m_wasBlocked = (m_wasBlocked && event->type() != QEvent::MouseButtonPress) ||
                       event->type() == QEvent::WindowBlocked;
        const bool isHandled = QSlider::event(event);
        if (m_wasBlocked && isSliderDown()) {
            QMouseEvent release(QEvent::MouseButtonRelease, QPointF(), QPointF(), Qt::LeftButton,
                                Qt::NoButton, Qt::NoModifier);
            mouseReleaseEvent(&release);
        }
        return isHandled;
    }

    void wheelEvent(QWheelEvent* event) override { event->ignore(); }

private:
    bool m_wasBlocked = false;
};

} // namespace

ChoiceField::ChoiceField(const QString& name, const QString& tip, const QStringList& choices,
                         const std::function<void(int)>& chosen) {
    nameWidget(*this, name, tip);
    addItems(choices);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(2);
    setFocusPolicy(Qt::TabFocus);
    connect(this, &QComboBox::activated, this, chosen);
}

void ChoiceField::explain(const QStringList& tips) {
    for (int i = 0; i < tips.size(); ++i)
        setItemData(i, tips[i], Qt::ToolTipRole);
}

void ChoiceField::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

SliderField::SliderField(const QString& name, const QString& tip, const NumberField::Range& range,
                         const NumberField::Changed& changed)
    : m_range(range), m_slider(new PanelSlider),
      m_number(new NumberField(name, tip, range, [this, changed](double value, Editor::Step step) {
          display(value);
          changed(value, step);
      })) {
    nameWidget(*m_slider, name, tip);
    m_slider->setRange(0, kSliderSteps);
    m_slider->setFocusPolicy(Qt::TabFocus);
    m_number->setFixedWidth(fontMetrics().horizontalAdvance("00.00 mm"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(kFieldGap);
    layout->addWidget(m_slider, 1);
    layout->addWidget(m_number);

    connect(m_slider, &QSlider::sliderReleased, this, [this] { m_hasMoved = false; });
    connect(m_slider, &QSlider::valueChanged, this, [this, changed](int position) {
        m_number->display(valueAt(position));
        // A press on the groove moves the handle before it takes hold of it.
        const bool continues = std::exchange(m_hasMoved, true) && m_slider->isSliderDown();
        changed(m_number->value(), continues ? Editor::Step::Continued : Editor::Step::New);
        m_hasMoved = m_hasMoved &&
                     (m_slider->isSliderDown() || QGuiApplication::mouseButtons() != Qt::NoButton);
    });
}

void SliderField::display(std::optional<double> value) {
    if (m_slider->isSliderDown())
        return;
    m_number->display(value);
    int position = 0;
    while (position < kSliderSteps && valueAt(position) < value)
        ++position;
    const QSignalBlocker blocker(m_slider);
    m_slider->setValue(position);
}

double SliderField::valueAt(int position) const {
    const double share = 1.0 * position / kSliderSteps;
    const double value = m_range.least > 0
                             ? m_range.least * std::pow(m_range.most / m_range.least, share)
                             : share * m_range.most;
    return QString::number(value, 'g', m_range.least > 0 ? 2 : 3).toDouble();
}

SwitchField::SwitchField(const QString& text, const QString& tip,
                         const std::function<void(bool)>& clicked)
    : QCheckBox(text) {
    nameWidget(*this, text, tip);
    setFocusPolicy(Qt::TabFocus);
    connect(this, &QCheckBox::clicked, this, clicked);
}

SwitchField::SwitchField(QAction& toggle)
    : SwitchField(toggle.iconText(), toggle.statusTip(),
                  [&toggle](bool isOn) { toggle.setChecked(isOn); }) {
    setChecked(toggle.isChecked());
    connect(&toggle, &QAction::toggled, this, &QCheckBox::setChecked);
}

ButtonField::ButtonField(const QString& text, const QString& tip,
                         const std::function<void()>& clicked)
    : QPushButton(text) {
    nameWidget(*this, text, tip);
    setFocusPolicy(Qt::TabFocus);
    setAutoDefault(false);
    connect(this, &QPushButton::clicked, this, clicked);
}

ButtonField::ButtonField(QAction& action, const QString& label)
    : ButtonField(action.text().remove('&'), action.statusTip(), [&action] { action.trigger(); }) {
    if (!label.isEmpty())
        setText(label);
    setEnabled(action.isEnabled());
    connect(&action, &QAction::enabledChanged, this, &QWidget::setEnabled);
}

IconButton::IconButton(const QString& icon, const QString& name, const QString& tip,
                       const std::function<void()>& clicked) {
    nameWidget(*this, name, tip);
    setIcon(themedIcon(icon));
    setAutoRaise(true);
    setFixedSize(fieldHeight(fontMetrics()), fieldHeight(fontMetrics()));
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(this, &QToolButton::clicked, this, clicked);
}

JobBar::JobBar(Job& job, const std::function<void()>& cancelled) {
    constexpr int kNoticeableMilliseconds = 200;
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedHeight(kFieldGap);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(bar, 1);
    layout->addWidget(
        new ButtonField(tr("Cancel"), tr("Stop, and keep the last result"), [&job, cancelled] {
            job.cancel();
            if (cancelled)
                cancelled();
        }));

    auto* delay = new QTimer(this);
    delay->setSingleShot(true);
    connect(delay, &QTimer::timeout, this, &QWidget::show);
    connect(&job, &Job::progressed, bar, &QProgressBar::setValue);
    connect(&job, &Job::runningChanged, this, [=, this](bool isRunning) {
        bar->setValue(0);
        hide();
        if (isRunning)
            delay->start(kNoticeableMilliseconds);
        else
            delay->stop();
    });
    hide();
}

} // namespace tawami
