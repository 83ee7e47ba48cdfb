#pragma once

#include "core/solid/shading.h"
#include "widgets/tools/solid/solid_stage.h"

#include <QWidget>

namespace tawami {

/// The shaded solid. A drag orbits, the wheel zooms, and a click chooses a section.
class SolidView : public QWidget {
public:
    explicit SolidView(SolidStage& stage);

    [[nodiscard]] Job& job() { return m_job; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Meshed {
        std::shared_ptr<const Solid> solid;
        Mesh mesh;
    };

    void followStage();
    void orbit(Vec2 screenMove);
    void zoom(double doublings);

    SolidStage& m_stage;
    std::shared_ptr<const Solid> m_wanted;
    Meshed m_shown;
    /// Kept so that before and after swap at once.
    Meshed m_previous;
    Orbit m_orbit;
    Grid<float> m_heights;
    QPointF m_mouse;
    bool m_isOrbiting = false;
    Job m_job;
};

} // namespace tawami
