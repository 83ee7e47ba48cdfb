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

/// Fill and stroke. Shows the frontmost selected object, and changes them all.
class StyleSection : public Section {
public:
    explicit StyleSection(Editor& editor);
    void refresh();

private:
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
