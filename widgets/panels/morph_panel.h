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

    /// Shows the moment of a morph whose ends are in the drawing: faintly, unless the panel is in
    /// front.
    void paintInPlace(Overlay& overlay);

private:
    void addCommands(Commands& commands);
    void addEndCommands(Commands& commands);
    void layOut(Commands& commands);
    void takeObjects(const ObjectSet& source, const ObjectSet& destination);
    void keepFrame();
    [[nodiscard]] QString summary() const;
    void change(const QString& name, const std::function<void(Morph&)>& edit);
    void refresh();

    Editor& m_editor;
    MorphStage& m_stage;
    LiveEdit m_keeping;
    Note* m_summary;
    Player* m_player;
    ChoiceField* m_route;
    ChoiceField* m_easing;
    ChoiceField* m_repeat;
    SwitchField* m_isAdjusted;
    NumberField* m_frames;
    NumberField* m_seconds;
    NumberField* m_size;
    SwitchField* m_isTransparent;
};

} // namespace tawami
