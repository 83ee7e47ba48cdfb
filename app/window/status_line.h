#pragma once

#include "widgets/canvas/canvas.h"

#include <QStatusBar>

namespace tawami {

/// Says what a click or a drag would do now, where the pointer is, and the zoom.
class StatusLine : public QStatusBar {
public:
    StatusLine(const Editor& editor, Canvas& canvas, const Commands& commands);
};

} // namespace tawami
