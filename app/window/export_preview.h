#pragma once

#include "app/window/export_subject.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

namespace tawami {

/// Shows an export on its background, and plays it if it moves.
class ExportView : public QWidget {
public:
    ExportView();

    void display(ExportPreview preview);
    /// Nothing shows as squares.
    void setGround(std::optional<Colour> ground);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ExportPreview m_preview;
    std::optional<Colour> m_ground;
    QTimer m_frames;
    QElapsedTimer m_clock;
};

} // namespace tawami
