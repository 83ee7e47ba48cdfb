#pragma once

#include "core/model/morph.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QSlider;
class QToolButton;

namespace tawami {

/// Play, pause, scrub and speed, for anything that runs for some seconds.
class Player : public QWidget {
    Q_OBJECT

public:
    /// `name` starts the names of its parts.
    explicit Player(const QString& name);

    /// Stops, and goes to the end without saying so.
    void reset(double duration);
    /// Stays at the same share of the way.
    void setDuration(double duration);
    /// Goes there, from 0 to 1, without saying so.
    void showShare(double share);
    void setRepeat(Repeat repeat) { m_repeat = repeat; }
    void setPlaying(bool isPlaying);
    [[nodiscard]] bool isPlaying() const { return m_frames.isActive(); }
    /// Plays to the end, and then backwards to the middle.
    void playThereAndBack();

signals:
    void timeChanged(double seconds);

private:
    void advance();
    void moveTo(double seconds);

    QToolButton* m_button;
    QSlider* m_slider;
    QTimer m_frames;
    QElapsedTimer m_clock;
    double m_duration = 0;
    double m_time = 0;
    double m_speed = 1;
    Repeat m_repeat = Repeat::Once;
    /// It is showing itself once, whatever it is set to.
    bool m_isIntroducing = false;
};

} // namespace tawami
