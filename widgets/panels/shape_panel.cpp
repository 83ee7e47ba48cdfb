#include "widgets/panels/shape_panel.h"

#include "core/geometry/epsilon.h"
#include "core/operations/structure/grouping.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/circle_section.h"
#include "widgets/panels/style_section.h"
#include "widgets/panels/text_section.h"

#include <QPushButton>

namespace tawami {

namespace {

constexpr double kLeastSize = 0.001;

} // namespace

PlacementSection::PlacementSection(Editor& editor)
    : Section(tr("Placement")), m_editor(editor),
      m_x(new NumberField(tr("X"), tr("The left edge"), {},
                          [this](double x) { moveTo(&Vec2::x, x); })),
      m_y(new NumberField(tr("Y"), tr("The top edge"), {},
                          [this](double y) { moveTo(&Vec2::y, y); })),
      m_width(new NumberField(tr("Width"), tr("The width"), {.least = 0},
                              [this](double w) { resizeTo(&Vec2::x, w); })),
      m_height(new NumberField(tr("Height"), tr("The height"), {.least = 0},
                               [this](double h) { resizeTo(&Vec2::y, h); })),
      m_rotation(
          new NumberField(tr("Rotate"), tr("Turn clockwise by this angle"), {-360, 360, 1, "°"},
                          [this](double degrees) {
                              transformSelection(m_editor, tr("Rotate"),
                                                 Affine::rotation(radiansFromDegrees(degrees)));
                              refresh();
                          })),
      m_slant(new NumberField(tr("Slant"), tr("Lean to the right by this angle"), {-85, 85, 1, "°"},
                              [this](double degrees) {
                                  transformSelection(
                                      m_editor, tr("Shear"),
                                      Affine::shear(-std::tan(radiansFromDegrees(degrees)), 0));
                                  refresh();
                              })) {
    m_x->followUnitsOf(editor);
    m_y->followUnitsOf(editor, &Vec2::y);
    m_width->followUnitsOf(editor);
    m_height->followUnitsOf(editor, &Vec2::y);
    addRow(tr("Position"), {m_x, m_y});
    addRow(tr("Size"), {m_width, m_height});
    addRow(tr("Turn, slant"), {m_rotation, m_slant});
}

void PlacementSection::refresh() {
    const Rect box = selectedBox();
    setEnabled(!box.isEmpty());
    m_x->display(box.isEmpty() ? 0 : box.min.x);
    m_y->display(box.isEmpty() ? 0 : box.min.y);
    m_width->display(box.width());
    m_height->display(box.height());
    m_rotation->display(0);
    m_slant->display(0);
    for (QWidget* field : {m_width, m_height, m_rotation, m_slant})
        field->setEnabled(m_editor.selection().nodes.empty());
}

Rect PlacementSection::selectedBox() const {
    const NodeSet& nodes = m_editor.selection().nodes;
    return nodes.empty() ? m_editor.selected().box : nodeBounds(m_editor.document(), nodes);
}

void PlacementSection::moveTo(double Vec2::* axis, double value) {
    Vec2 move;
    move.*axis = value - selectedBox().min.*axis;
    moveSelection(m_editor, tr("Set Position"), move, Editor::Step::New);
}

void PlacementSection::resizeTo(double Vec2::* axis, double value) {
    const Rect box = selectedBox();
    Rect resized = box;
    if (value > 0)
        resized.max.*axis = box.min.*axis + value;
    m_editor.apply(tr("Set Size"),
                   withPartsTransformed(m_editor.document(), m_editor.selected().movable,
                                        Affine::between(box, resized)));
    refresh();
}

PageSection::PageSection(Editor& editor) : Section(tr("Page")), m_editor(editor) {
    const auto resizer = [this](double Vec2::* axis) {
        return [this, axis](double value) {
            Rect page = m_editor.document().page();
            page.max.*axis = page.min.*axis + value;
            setPage(page, Editor::Step::Continued);
        };
    };
    m_width = new NumberField(tr("Page width"), tr("The width of what is exported"), {kLeastSize},
                              resizer(&Vec2::x));
    m_height = new NumberField(tr("Page height"), tr("The height of what is exported"),
                               {kLeastSize}, resizer(&Vec2::y));
    m_grid =
        new NumberField(tr("Grid spacing"), tr("The distance between grid lines"), {0.001, 1e6},
                        [this](double spacing) { m_editor.setGridSpacing(spacing); });

    auto* fit = new QPushButton(tr("Fit Page to Drawing"));
    nameWidget(*fit, fit->text(),
               tr("Make the page just large enough for everything that is visible"));
    connect(fit, &QPushButton::clicked, this, [this] {
        if (const Rect content = contentBounds(m_editor.document()); !content.isEmpty())
            setPage(content.inflated(1).roundedOut(), Editor::Step::New);
    });
    m_unit = new ChoiceField(
        tr("Unit"),
        tr("What lengths are shown and exported in. Any field also takes another, as in 12 mm"),
        {tr("Pixels"), tr("Millimetres"), tr("Centimetres"), tr("Inches"), tr("Points")},
        [this](int unit) {
            setUnits({static_cast<Unit>(unit), m_editor.document().units().pixelsPerInch});
        });
    m_resolution = new NumberField(
        tr("Resolution"), tr("The pixels to an inch, which give the drawing its size on paper"),
        {10, 1e5, 1, tr(" dpi")}, [this](double across) {
            const Units& units = m_editor.document().units();
            setUnits({units.unit, {across, std::clamp(across / units.pixelAspect(), 1.0, 1e6)}});
        });
    m_width->followUnitsOf(editor);
    m_height->followUnitsOf(editor, &Vec2::y);
    m_grid->followUnitsOf(editor);

    addRow(tr("Size"), {m_width, m_height});
    addRow(tr("Unit"), {m_unit, m_resolution});
    addRow(tr("Grid"), {m_grid});
    addRow({}, {fit});
    addRow({}, {new Note(tr("Select an object to set its position, fill and stroke."))});
}

void PageSection::refresh() {
    m_unit->display(m_editor.document().units().unit);
    m_resolution->display(m_editor.document().units().pixelsPerInch.x);
    m_grid->display(m_editor.snapping().gridSpacing);
    m_width->display(m_editor.document().page().width());
    m_height->display(m_editor.document().page().height());
}

void PageSection::setPage(const Rect& page, Editor::Step step) {
    Document document = m_editor.document();
    document.setPage(page);
    m_editor.apply(tr("Resize Page"), std::move(document), step);
}

void PageSection::setUnits(const Units& units) {
    Document document = m_editor.document();
    document.setUnits(units);
    m_editor.apply(tr("Set Unit"), std::move(document), Editor::Step::Continued);
}

ShapePanel::ShapePanel(Editor& editor) {
    auto* placement = new PlacementSection(editor);
    auto* style = new StyleSection(editor);
    auto* page = new PageSection(editor);
    auto* circle = new CircleSection(editor);
    auto* text = new TextSection(editor);
    layOutPanel(*this, {circle, text, style, placement, page});
    const auto refresh = [=, &editor] {
        const bool hasSelection = !editor.selection().isEmpty();
        page->setVisible(!hasSelection);
        placement->setVisible(hasSelection);
        style->setVisible(hasSelection);
        circle->refresh();
        text->refresh();
        placement->refresh();
        style->refresh();
        page->refresh();
    };
    connect(&editor, &Editor::documentChanged, this, refresh);
    connect(&editor, &Editor::selectionChanged, this, refresh);
    refresh();
}

} // namespace tawami
