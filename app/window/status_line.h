#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/editor/job.h"

#include <QStatusBar>

namespace tawami {

/// Says what a click or a drag would do now, where the pointer is, and the zoom.
class StatusLine : public QStatusBar {
public:
    StatusLine(Editor& editor, Canvas& canvas, const Commands& commands);

    /// Shows the job's progress while it takes long, and its failure as a notice.
    void watch(Job& job, const std::function<void()>& cancelled);

private:
    Editor& m_editor;
};

} // namespace tawami
