#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/live_edit.h"
#include "widgets/panels/task_panel.h"
#include "widgets/panels/trace/palette_section.h"
#include "widgets/panels/trace/trace_view.h"

#include <QButtonGroup>

namespace tawami {

/// The settings of the selected traced object, or of the frontmost one. Each change traces again.
class TracePanel : public TaskPanel {
public:
    TracePanel(Editor& editor, Canvas& canvas, const Commands& commands);

    void decorate(Overlay& overlay) override;
    [[nodiscard]] bool handles(const Object& object) const override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    Section* makeCurveSection();
    Section* makeInkSection();
    Section* makeCleaningSection();
    Section* makeMethodSection();
    Section* makeResultSection(const Commands& commands);

    void refresh();
    void display();
    void change(const std::function<void(TraceOptions&)>& edit,
                Editor::Step step = Editor::Step::New);
    /// Asks first if the outline was edited by hand.
    bool mayReplaceOutline();
    void chooseRegion();
    void startCleaning();
    void correctAt(Vec2 place, double pixel);
    void straighten();

    Editor& m_editor;
    Canvas& m_canvas;
    LiveEdit m_edit;
    Job m_reportJob;
    /// What the panel is about.
    std::optional<Traced> m_traced;
    /// Its options, with any change that is still being traced.
    TraceOptions m_options;
    std::optional<TraceReport> m_report;
    /// The tool that is lent to the canvas for a crop or for cleaning up.
    std::unique_ptr<Tool> m_regionTool;

    Section* m_invitation = nullptr;
    QButtonGroup* m_kinds = nullptr;
    PaletteSection* m_palette = nullptr;
    ButtonField* m_corrects = nullptr;
    ButtonField* m_replay = nullptr;
    Section* m_curves = nullptr;
    Section* m_ink = nullptr;
    Section* m_cleaning = nullptr;
    Section* m_methods = nullptr;
    Section* m_result = nullptr;
    ChoiceField* m_view = nullptr;
    ChoiceField* m_method = nullptr;
    SliderField* m_tolerance = nullptr;
    SliderField* m_meanError = nullptr;
    SliderField* m_threshold = nullptr;
    SliderField* m_speck = nullptr;
    SwitchField* m_invert = nullptr;
    SwitchField* m_pixelCentres = nullptr;
    SwitchField* m_extremes = nullptr;
    SwitchField* m_keepsRules = nullptr;
    SwitchField* m_showsMore = nullptr;
    ButtonField* m_uncrop = nullptr;
    Note* m_summary = nullptr;
};

} // namespace tawami
