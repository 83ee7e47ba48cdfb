#pragma once

#include "core/trace/trace.h"
#include "widgets/panels/colour_controls.h"
#include "widgets/panels/live_controls.h"

namespace tawami {

/// The colours of a colour trace, to change, merge, drop and count.
class PaletteSection : public Section {
public:
    using Change = std::function<void(const std::function<void(TraceOptions&)>&)>;

    explicit PaletteSection(Change change);
    void display(const TraceOptions& options, std::vector<Recolouring> palette);

private:
    /// Repaints the chosen colour, and those that were merged with it.
    void repaintCurrent(Colour painted);
    void mergeCurrent();
    void showCurrent();

    Change m_change;
    std::vector<Recolouring> m_palette;
    std::size_t m_current = 0;
    NumberField* m_count;
    Swatches* m_swatches;
    PaintField* m_paint;
    HexField* m_hex;
    ButtonField* m_drop;
};

} // namespace tawami
