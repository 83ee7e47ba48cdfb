#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/editor/job.h"
#include "widgets/panels/font/glyph_grid.h"
#include "widgets/panels/font/text_preview.h"
#include "widgets/panels/live_controls.h"
#include "widgets/panels/task_panel.h"

class QLineEdit;

namespace tawami {

/// The document's glyphs and their metrics, and the settings of the font that they make.
class FontPanel : public TaskPanel {
public:
    FontPanel(Editor& editor, Canvas& canvas, Commands& commands);

    void decorate(Overlay& overlay) override;
    [[nodiscard]] bool handles(const Object& object) const override {
        return object.glyph.has_value();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { rebuild(); }

private:
    [[nodiscard]] Section* makeGlyphSection();
    [[nodiscard]] Section* makeFontSection(Commands& commands);
    /// Of no glyph unless one is selected.
    [[nodiscard]] GlyphId currentGlyph() const;
    void openGlyph(const GlyphId& id);
    void changeFont(const std::function<void(FontSettings&)>& edit);
    void correctKerning(double value);
    /// Makes the font again, off this thread.
    void rebuild();
    void refresh();
    void refreshPreview();

    Editor& m_editor;
    Canvas& m_canvas;
    Note* m_advice;
    GlyphGrid* m_grid;
    Section* m_glyphSection = nullptr;
    Section* m_fontSection = nullptr;
    std::vector<std::pair<NumberField*, double GlyphMeasures::*>> m_measures;
    QLineEdit* m_family = nullptr;
    NumberField* m_letterSpacing = nullptr;
    NumberField* m_wordSpacing = nullptr;
    NumberField* m_weight = nullptr;
    NumberField* m_kerning = nullptr;
    TextPreview* m_preview = nullptr;
    Note* m_missing = nullptr;
    LetterHeights m_heights;
    std::shared_ptr<const Font> m_font;
    Job m_building;
};

} // namespace tawami
