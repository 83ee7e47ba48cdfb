#include "widgets/controls/player.h"

#include "widgets/controls/fields.h"
#include "widgets/theme/icons.h"

#include <QSlider>

namespace tawami {

namespace {

constexpr int kScrubSteps = 1000;

} // namespace

Player::Player(const QString& name)
    : m_button(new IconButton("play", tr("%1 play").arg(name), tr("Play or pause"),
                              [this] { setPlaying(!isPlaying()); })),
      m_slider(new QSlider(Qt::Horizontal)) {
    constexpr int kFrameMilliseconds = 16;
    constexpr int kTrueSpeed = 2;
    nameWidget(*m_slider, tr("%1 time").arg(name), tr("Drag to any moment"));
    m_slider->setFocusPolicy(Qt::TabFocus);
    m_slider->setRange(0, kScrubSteps);
    m_slider->setPageStep(kScrubSteps / 10);
    auto* speed = new ChoiceField(tr("%1 speed").arg(name), tr("How fast to play"),
                                  {"¼×", "½×", "1×", "2×", "4×"},
                                  [this](int choice) { m_speed = std::exp2(choice - kTrueSpeed); });
    speed->setMinimumContentsLength(1);
    speed->display(kTrueSpeed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_button);
    layout->addWidget(m_slider, 1);
    layout->addWidget(speed);

    m_frames.setTimerType(Qt::PreciseTimer);
    m_frames.setInterval(kFrameMilliseconds);
    connect(&m_frames, &QTimer::timeout, this, &Player::advance);
    connect(m_slider, &QSlider::valueChanged, this, [this](int position) {
        setPlaying(false);
        moveTo(m_duration * position / kScrubSteps);
    });
    reset(0);
}

void Player::reset(double duration) {
    setPlaying(false);
    m_duration = duration;
    showShare(1);
}

void Player::showShare(double share) {
    m_time = share * m_duration;
    const QSignalBlocker blocker(m_slider);
    m_slider->setValue(qRound(share * kScrubSteps));
}

void Player::setDuration(double duration) {
    m_duration = duration;
    m_time = duration * m_slider->value() / kScrubSteps;
}

void Player::playThereAndBack() {
    m_time = m_duration;
    setPlaying(true);
    m_isIntroducing = true;
}

void Player::setPlaying(bool isPlaying) {
    m_isIntroducing = false;
    m_speed = std::abs(m_speed);
    m_button->setIcon(themedIcon(isPlaying ? "pause" : "play"));
    if (!isPlaying) {
        m_frames.stop();
        return;
    }
    m_clock.start();
    m_frames.start();
    if (m_time >= m_duration)
        moveTo(0);
}

void Player::advance() {
    const double goal = m_speed > 0 ? m_duration : m_isIntroducing ? m_duration / 2 : 0;
    const double time = m_time + m_speed * static_cast<double>(m_clock.restart()) / 1000;
    moveTo(m_speed > 0 ? std::min(time, goal) : std::max(time, goal));
    if (m_time != goal)
        return;
    if (m_isIntroducing ? m_speed > 0 : m_repeat == Repeat::ThereAndBack)
        m_speed = -m_speed;
    else if (!m_isIntroducing && m_repeat == Repeat::Loop)
        m_time = 0;
    else
        setPlaying(false);
}

void Player::moveTo(double seconds) {
    showShare(m_duration > 0 ? seconds / m_duration : 1);
    emit timeChanged(seconds);
}

} // namespace tawami
