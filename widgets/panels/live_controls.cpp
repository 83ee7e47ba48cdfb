#include "widgets/panels/live_controls.h"

#include <QAction>
#include <QProgressBar>
#include <QSlider>
#include <QTimer>

namespace tawami {

namespace {

constexpr int kSliderSteps = 100;

} // namespace

SliderField::SliderField(const QString& name, const QString& tip, const NumberField::Range& range,
                         const Changed& changed)
    : m_range(range), m_slider(new QSlider(Qt::Horizontal)),
      m_number(new NumberField(name, tip, range, [this, changed](double value) {
          display(value);
          changed(value, Editor::Step::New);
      })) {
    nameWidget(*m_slider, name, tip);
    m_slider->setRange(0, kSliderSteps);
    m_slider->setFocusPolicy(Qt::TabFocus);
    m_number->setButtonSymbols(QAbstractSpinBox::NoButtons);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_slider, 1);
    layout->addWidget(m_number);
    connect(m_slider, &QSlider::sliderPressed, this, [this] { m_hasMoved = false; });
    connect(m_slider, &QSlider::valueChanged, this, [this, changed](int position) {
        m_number->display(valueAt(position));
        const bool continues = std::exchange(m_hasMoved, true) && m_slider->isSliderDown();
        changed(m_number->value(), continues ? Editor::Step::Continued : Editor::Step::New);
    });
}

void SliderField::display(double value) {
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
    connect(this, &QCheckBox::clicked, this, clicked);
}

ButtonField::ButtonField(const QString& text, const QString& tip,
                         const std::function<void()>& clicked)
    : QPushButton(text) {
    nameWidget(*this, text, tip);
    connect(this, &QPushButton::clicked, this, clicked);
}

ButtonField::ButtonField(QAction& action, const QString& label)
    : ButtonField(action.text().remove('&'), action.statusTip(), [&action] { action.trigger(); }) {
    if (!label.isEmpty())
        setText(label);
    setEnabled(action.isEnabled());
    connect(&action, &QAction::enabledChanged, this, &QWidget::setEnabled);
}

SwitchField::SwitchField(QAction& toggle)
    : SwitchField(toggle.iconText(), toggle.statusTip(),
                  [&toggle](bool isOn) { toggle.setChecked(isOn); }) {
    connect(&toggle, &QAction::toggled, this, &QCheckBox::setChecked);
}

JobBar::JobBar(Job& job, const std::function<void()>& cancelled) {
    constexpr int kNoticeableMilliseconds = 200;
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Progress"));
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
