#pragma once

#include "core/operations/sources/replay.h"
#include "widgets/canvas/canvas.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/live_edit.h"
#include "widgets/panels/task_panel.h"

namespace tawami {

class PacePlot;
class Player;

/// Smoothing, figures and replay of the selected strokes, or of all if none is selected. The pencil
/// takes on the settings that are chosen here.
class StrokePanel : public TaskPanel {
public:
    StrokePanel(Editor& editor, Canvas& canvas, const Commands& commands);

    void decorate(Overlay& overlay) override;
    [[nodiscard]] bool handles(const Object& object) const override;

    /// Plays the strokes from the start.
    void replay();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Section* makeSmoothingSection();
    Section* makeReplaySection(const Commands& commands);

    void refresh();
    void display(const StrokeOptions& options);
    void change(const std::function<void(StrokeOptions&)>& edit,
                Editor::Step step = Editor::Step::New);
    void showMoment(double seconds);
    void stopReplay();

    Editor& m_editor;
    Canvas& m_canvas;
    LiveEdit m_edit;
    Job m_measuring;
    ObjectSet m_strokes;
    std::optional<Replay> m_replay;

    Section* m_smoothing = nullptr;
    Section* m_replaying = nullptr;
    ChoiceField* m_method = nullptr;
    SliderField* m_tolerance = nullptr;
    ChoiceField* m_criterion = nullptr;
    SwitchField* m_showsSamples = nullptr;
    Note* m_summary = nullptr;
    PacePlot* m_plot = nullptr;
    Player* m_player = nullptr;
};

} // namespace tawami
