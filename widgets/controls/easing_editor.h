#pragma once

#include "core/model/morph.h"
#include "widgets/editor/editor.h"

#include <QFrame>

namespace tawami {

/// A pop-up with an easing curve, whose two handles can be dragged.
class EasingEditor : public QFrame {
public:
    /// The step is new for the first change of a drag, and continued for the rest.
    using Changed = std::function<void(const EasingCurve&, Editor::Step)>;

    EasingEditor(QWidget& parent, Changed changed);

    void display(const EasingCurve& curve);
    void popUpAbove(const QWidget& widget);
    /// Where a time and a share are in the widget.
    [[nodiscard]] QPointF placeOf(Vec2 point) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] Affine toWidget() const;

    Changed m_changed;
    EasingCurve m_curve;
    Vec2 EasingCurve::* m_held = nullptr;
    bool m_hasMoved = false;
};

} // namespace tawami
