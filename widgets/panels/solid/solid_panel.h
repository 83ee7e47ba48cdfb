#pragma once

#include "widgets/editor/commands.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/task_panel.h"
#include "widgets/tools/solid/solid_stage.h"

namespace tawami {

/// The document's solid in the round, and the settings for reshaping it.
class SolidPanel : public TaskPanel {
public:
    SolidPanel(Editor& editor, SolidStage& stage, Commands& commands);

private:
    void refresh();

    SolidStage& m_stage;
    /// The solid that the summary is about.
    std::shared_ptr<const Solid> m_described;
    Note* m_summary;
    NumberField* m_section;
    NumberField* m_width;
    NumberField* m_falloff;
    Job m_measuring;
};

} // namespace tawami
