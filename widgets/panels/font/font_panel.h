#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/panels/font/glyph_grid.h"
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

private:
    [[nodiscard]] Section* makeGlyphSection();
    [[nodiscard]] Section* makeFontSection(Commands& commands);
    /// 0 unless a glyph is selected.
    [[nodiscard]] char32_t currentCharacter() const;
    void openGlyph(char32_t character);
    void changeFont(const std::function<void(FontSettings&)>& edit);
    void refresh();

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
    LetterHeights m_heights;
};

} // namespace tawami
