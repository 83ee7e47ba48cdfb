#pragma once

#include "core/trace/trace.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/paint_field.h"

namespace tawami {

/// The colours of a colour trace, to change, merge, drop and count.
class PaletteSection : public Section {
public:
    using Change = std::function<void(const std::function<void(TraceOptions&)>&, Editor::Step)>;

    PaletteSection(const Editor& editor, Change change);
    void display(const TraceOptions& options, std::vector<Recolouring> palette);

private:
    /// Repaints the chosen colour, and those that were merged with it.
    void repaintCurrent(Colour painted, Editor::Step step = Editor::Step::New);
    void mergeCurrent();
    void showCurrent();

    Change m_change;
    std::vector<Recolouring> m_palette;
    std::size_t m_current = 0;
    NumberField* m_count;
    SwitchField* m_background = nullptr;
    SwitchField* m_gradients = nullptr;
    Swatches* m_swatches;
    PaintField* m_paint;

    ButtonField* m_drop;
};

} // namespace tawami
