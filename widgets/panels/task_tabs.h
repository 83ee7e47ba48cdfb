#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/panels/task_panel.h"
#include "widgets/tools/all_tools.h"

#include <QTabWidget>

namespace tawami {

/// Holds every task's panel, and lets the one in front decorate the canvas.
class TaskTabs : public QTabWidget {
public:
    TaskTabs(Editor& editor, Canvas& canvas, Commands& commands, const Tools& tools);

    void showPanelFor(const Object& object);

private:
    void add(TaskPanel* panel, const QString& title);

    /// Choosing the tool brings the panel that was added last to the front.
    void followTool(const QAction& tool);

    /// The same for a tool that also comes and goes with the panel.
    void shareTool(QAction& tool, QAction& otherwise);

    std::vector<TaskPanel*> m_panels;
};

} // namespace tawami
