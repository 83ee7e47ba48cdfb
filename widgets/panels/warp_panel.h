#pragma once

#include "widgets/editor/commands.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/live_edit.h"
#include "widgets/panels/task_panel.h"

namespace tawami {

/// The settings of the document's warp. Also creates the commands that make guides, reset the warp
/// and apply it.
class WarpPanel : public TaskPanel {
public:
    WarpPanel(Editor& editor, Commands& commands);

private:
    void addCommands(Commands& commands);
    void refresh();
    void change(const QString& name, const std::function<void(Warp&)>& edit,
                Editor::Step step = Editor::Step::New);

    Editor& m_editor;
    LiveEdit m_applying;
    SliderField* m_falloff;
    SwitchField* m_isLiteral;
    Note* m_summary;
};

} // namespace tawami
