#pragma once

#include "widgets/controls/easing_editor.h"
#include "widgets/controls/player.h"
#include "widgets/editor/live_edit.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/panels/morph/shape_row.h"
#include "widgets/tools/morph/morph_stage.h"

class QLayout;

namespace tawami {

/// Shows the shapes of the document's morph, plays it and sets its timing. It is hidden while there
/// is none.
class MorphStrip : public QWidget {
public:
    explicit MorphStrip(const PanelContext& context);

    /// For a morph whose shapes are in the drawing. It shows the moment, faintly unless that is
    /// being looked at; or the neighbours of the shape that is being edited.
    void decorate(Overlay& overlay);

private:
    QLayout* makeShapeRow();
    QLayout* makePlayerRow();
    void changeTiming(const QString& name, std::size_t shape,
                      const std::function<void(ShapeTiming&)>& edit, Editor::Step step);
    void editShape(std::size_t shape);
    void showMoment(double seconds);
    /// Gives the canvas back to the drawing.
    void stopLooking();
    void keepFrame();
    void refresh();

    PanelContext m_context;
    MorphStage& m_stage;
    LiveEdit m_keeping;
    Job m_planning;
    /// The morph has been played or scrubbed since the canvas was last used.
    bool m_isLookedAt = false;
    ShapeRow* m_shapes = nullptr;
    ButtonField* m_done = nullptr;
    NumberField* m_hold = nullptr;
    NumberField* m_length = nullptr;
    ChoiceField* m_easing = nullptr;
    EasingEditor* m_curve = nullptr;
    Player* m_player;
    SliderField* m_stagger = nullptr;
    ChoiceField* m_repeat = nullptr;
};

} // namespace tawami
