#pragma once

#include "widgets/editor/editor.h"
#include "widgets/panels/colour_controls.h"
#include "widgets/panels/controls.h"

namespace tawami {

/// Fill and stroke. Shows the frontmost selected object, and changes them all.
class StyleSection : public Section {
public:
    explicit StyleSection(Editor& editor);
    void refresh();

private:
    void setFill(const Paint& paint);
    void setStroke(const Paint& paint);
    void setStopColour(const Paint& paint);
    void addColourRows();
    void refreshStops(const Style& style);
    void edit(const QString& name, const std::function<void(Style&)>& change,
              Editor::Step step = Editor::Step::New);
    /// These belong to a selected group as a whole, and not to each member.
    void editLooks(const QString& name,
                   const std::function<void(double& opacity, Effects&)>& change, Editor::Step step);

    Editor& m_editor;
    PaintField* m_fill;
    ChoiceField* m_fillRule;
    PaintField* m_stroke;
    NumberField* m_width;
    ChoiceField* m_cap;
    ChoiceField* m_join;
    ChoiceField* m_dashes;
    NumberField* m_opacity;
    ChoiceField* m_blend;
    HexField* m_fillHex = nullptr;
    HexField* m_strokeHex = nullptr;
    Swatches* m_swatches = nullptr;
    Swatches* m_stops = nullptr;
    PaintField* m_stopPaint = nullptr;
    HexField* m_stopHex = nullptr;
    std::size_t m_stop = 0;
};

} // namespace tawami
