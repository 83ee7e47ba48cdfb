#pragma once

#include "widgets/editor/editor.h"
#include "widgets/panels/controls.h"
#include "widgets/panels/task_panel.h"

namespace tawami {

/// Typed position, size, rotation and slant of the selected objects or nodes.
class PlacementSection : public Section {
public:
    explicit PlacementSection(Editor& editor);
    void refresh();

private:
    /// Of the selected nodes, or of the objects if there are none.
    [[nodiscard]] Rect selectedBox() const;
    void moveTo(double Vec2::* axis, double value);
    void resizeTo(double Vec2::* axis, double value);

    Editor& m_editor;
    NumberField* m_x;
    NumberField* m_y;
    NumberField* m_width;
    NumberField* m_height;
    NumberField* m_rotation;
    NumberField* m_slant;
};

/// The page's size and unit, and the grid.
class PageSection : public Section {
public:
    explicit PageSection(Editor& editor);
    void refresh();

private:
    void setPage(const Rect& page, Editor::Step step);
    void setUnits(const Units& units);

    Editor& m_editor;
    NumberField* m_width;
    NumberField* m_height;
    NumberField* m_grid;
    ChoiceField* m_unit;
    NumberField* m_resolution;
};

/// The selection's placement and style, or the page while nothing is selected.
class ShapePanel : public TaskPanel {
public:
    explicit ShapePanel(Editor& editor);
};

} // namespace tawami
