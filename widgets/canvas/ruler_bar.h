#pragma once

#include "widgets/canvas/canvas.h"

namespace tawami {

/// A scale in the document's unit along one side of the canvas. A guide is dragged out of it.
class RulerBar : public QWidget {
public:
    RulerBar(Editor& editor, Canvas& canvas, Qt::Orientation orientation);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    Editor& m_editor;
    Canvas& m_canvas;
    bool m_isAcross;
    Snapper m_snapper;
};

} // namespace tawami
