#pragma once

#include "core/operations/sources/replay.h"

#include <QWidget>

namespace tawami {

/// Distance against time, for one stroke's samples and for its curve: figures 9 and 10 of
/// Kamikaseda and Saitoh. As there, each distance is a share of its own whole.
class PacePlot : public QWidget {
public:
    PacePlot();

    /// Either may be empty.
    void display(Pace samples, Pace curve);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Pace m_samples;
    Pace m_curve;
};

} // namespace tawami
