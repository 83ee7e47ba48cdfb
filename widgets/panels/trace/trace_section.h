#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/controls/fields.h"
#include "widgets/editor/live_edit.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/panels/trace/palette_section.h"
#include "widgets/panels/trace/trace_view.h"

#include <QButtonGroup>

namespace tawami {

/// The settings of the selected trace. Each change traces again.
class TraceSection : public InspectorSection {
public:
    explicit TraceSection(const PanelContext& context);

    [[nodiscard]] bool applies() const override;
    void refresh() override;
    void decorate(Overlay& overlay) override;

private:
    Section* makeCurveRows();
    Section* makeInkRows();
    Section* makeCleaningRows();
    Section* makeMethodRows();
    void addResultRows();
    [[nodiscard]] TraceView viewFor(const Traced& chosen) const;
    void display();
    void change(const std::function<void(TraceOptions&)>& edit,
                Editor::Step step = Editor::Step::New);
    /// Asks first if the outline was edited by hand.
    bool mayReplaceOutline();
    void chooseRegion();
    void startCleaning();
    void correctAt(Vec2 place, double pixel);
    void straighten();
    void showNextDoubt();

    LiveEdit m_edit;
    Job m_reportJob;
    /// What the section is about.
    std::optional<Traced> m_traced;
    /// Its options, with any change that is still being traced.
    TraceOptions m_options;
    std::optional<TraceReport> m_report;
    /// Which of the report's doubts is pointed out.
    std::optional<std::size_t> m_doubt;
    /// The tool that is lent to the canvas for a crop or for cleaning up.
    std::unique_ptr<Tool> m_regionTool;

    QButtonGroup* m_kinds = nullptr;
    PaletteSection* m_palette = nullptr;
    ButtonField* m_corrects = nullptr;

    Section* m_curves = nullptr;
    Section* m_ink = nullptr;
    Section* m_cleaning = nullptr;
    Section* m_methods = nullptr;

    ChoiceField* m_imageKind = nullptr;
    ChoiceField* m_view = nullptr;
    ChoiceField* m_method = nullptr;
    SliderField* m_tolerance = nullptr;
    SliderField* m_meanError = nullptr;
    SliderField* m_threshold = nullptr;
    SliderField* m_speck = nullptr;
    SwitchField* m_invert = nullptr;
    SwitchField* m_silhouette = nullptr;
    SwitchField* m_exact = nullptr;
    SwitchField* m_pixelCentres = nullptr;
    SwitchField* m_extremes = nullptr;
    SwitchField* m_keepsRules = nullptr;
    SwitchField* m_showsMore = nullptr;
    ButtonField* m_uncrop = nullptr;
    ButtonField* m_nextDoubt = nullptr;
    Note* m_survey = nullptr;
    Note* m_summary = nullptr;
};

} // namespace tawami
