#pragma once

#include "widgets/editor/editor.h"
#include "widgets/panels/live_controls.h"

namespace tawami {

/// The font and the setting of the selected text. It hides while there is none.
class TextSection : public Section {
public:
    explicit TextSection(Editor& editor);
    void refresh();

private:
    void edit(const std::function<void(Text&)>& change, Editor::Step step = Editor::Step::New);

    Editor& m_editor;
    ChoiceField* m_family;
    ChoiceField* m_face;
    NumberField* m_size;
    ChoiceField* m_alignment;
    NumberField* m_lineHeight;
    NumberField* m_letterSpacing;
    SliderField* m_anchor;
    ButtonField* m_flip;
};

} // namespace tawami
