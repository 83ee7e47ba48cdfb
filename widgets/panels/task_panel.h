#pragma once

#include "widgets/canvas/overlay.h"

#include <QWidget>

namespace tawami {

/// One of the tabs beside the canvas.
class TaskPanel : public QWidget {
public:
    /// What the panel shows on the canvas while its tab is in front.
    virtual void decorate(Overlay& /*overlay*/) {}

    /// Whether this panel is the one to show for an object that has just come in.
    [[nodiscard]] virtual bool handles(const Object& /*object*/) const { return false; }
};

} // namespace tawami
