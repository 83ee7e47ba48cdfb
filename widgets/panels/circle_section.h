#pragma once

#include "widgets/editor/editor.h"
#include "widgets/panels/colour_controls.h"
#include "widgets/panels/controls.h"

namespace tawami {

/// The selected metacircles' own settings. It hides while none is selected.
class CircleSection : public Section {
public:
    explicit CircleSection(Editor& editor);
    void refresh();

private:
    void edit(const std::function<void(Metacircle&)>& change);

    Editor& m_editor;
    NumberField* m_radius;
    NumberField* m_density;
    PaintField* m_colour;
};

} // namespace tawami
