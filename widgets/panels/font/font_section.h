#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/controls/fields.h"
#include "widgets/editor/job.h"
#include "widgets/panels/font/glyph_grid.h"
#include "widgets/panels/font/text_preview.h"
#include "widgets/panels/inspector_section.h"

class QLineEdit;

namespace tawami {

/// The document's glyphs and their metrics, and the settings of the font that they make.
class FontSection : public InspectorSection {
public:
    explicit FontSection(const PanelContext& context);

    [[nodiscard]] Workspace workspace() const override { return Workspace::Font; }
    [[nodiscard]] bool applies() const override { return true; }
    void refresh() override;
    void decorate(Overlay& overlay) override;

private:
    [[nodiscard]] Section* makeGlyphRows();
    [[nodiscard]] Section* makeFontRows();
    /// Of no glyph unless one is selected.
    [[nodiscard]] GlyphId currentGlyph() const;
    void openGlyph(const GlyphId& id);
    void changeFont(Editor::Step step, const std::function<void(FontSettings&)>& edit);
    void correctKerning(double value, Editor::Step step);

    void display();
    void refreshPreview();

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
    /// The state of the document that the font is made from.
    std::optional<History::Revision> m_built;
    Job m_building;
};

} // namespace tawami
