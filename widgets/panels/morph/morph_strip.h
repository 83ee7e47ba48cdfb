#pragma once

#include "widgets/controls/player.h"
#include "widgets/editor/live_edit.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

/// Plays the document's morph and sets its timing. It is hidden while there is none.
class MorphStrip : public QWidget {
public:
    explicit MorphStrip(const PanelContext& context);

    /// Shows the moment of a morph whose ends are in the drawing: faintly, unless it is being
    /// looked at.
    void decorate(Overlay& overlay);

private:
    void layOut();
    void showMoment(double seconds);
    /// Gives the canvas back to the drawing.
    void stopLooking();
    void keepFrame();
    void refresh();

    PanelContext m_context;
    MorphStage& m_stage;
    LiveEdit m_keeping;
    /// The morph has been played or scrubbed since the canvas was last used.
    bool m_isLookedAt = false;
    Player* m_player;
    ChoiceField* m_easing;
    ChoiceField* m_repeat;
    NumberField* m_seconds;
};

} // namespace tawami
