#pragma once

#include "widgets/editor/commands.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/live_edit.h"
#include "widgets/panels/player.h"
#include "widgets/panels/task_panel.h"
#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

/// The ends, the timeline and the settings of the document's morph.
class MorphPanel : public TaskPanel {
public:
    MorphPanel(Editor& editor, MorphStage& stage, Commands& commands);

private:
    void addCommands(Commands& commands);
    void takeSelection(std::optional<MorphEnd> Morph::* end);
    void change(const QString& name, const std::function<void(Morph&)>& edit);
    void refresh();

    Editor& m_editor;
    MorphStage& m_stage;
    LiveEdit m_fitting;
    Note* m_summary;
    Player* m_player;
    ChoiceField* m_route;
    ChoiceField* m_easing;
    SwitchField* m_isAdjusted;
    NumberField* m_frames;
    NumberField* m_seconds;
    SwitchField* m_isTransparent;
};

} // namespace tawami
