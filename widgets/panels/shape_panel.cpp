#include "widgets/panels/shape_panel.h"

#include "core/geometry/epsilon.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/circle_section.h"

#include <QPushButton>

namespace tawami {

namespace {

constexpr double kLeastSize = 0.001;

/// In stroke widths: solid, dashed and dotted.
std::vector<double> dashPattern(int choice, double width) {
    if (choice == 0)
        return {};
    return choice == 1 ? std::vector{4 * width, 3 * width} : std::vector{width, 2 * width};
}

int dashChoice(const Stroke& stroke) {
    if (stroke.dashes.empty())
        return 0;
    return stroke.dashes.front() > 1.5 * stroke.width ? 1 : 2;
}

} // namespace

PlacementSection::PlacementSection(Editor& editor)
    : Section(tr("Placement")), m_editor(editor),
      m_x(new NumberField(tr("X"), tr("The left edge, in pixels"), {},
                          [this](double x) { moveTo(&Vec2::x, x); })),
      m_y(new NumberField(tr("Y"), tr("The top edge, in pixels"), {},
                          [this](double y) { moveTo(&Vec2::y, y); })),
      m_width(new NumberField(tr("Width"), tr("The width, in pixels"), {.least = 0},
                              [this](double w) { resizeTo(&Vec2::x, w); })),
      m_height(new NumberField(tr("Height"), tr("The height, in pixels"), {.least = 0},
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
    addRow(tr("Position"), {m_x, m_y});
    addRow(tr("Size"), {m_width, m_height});
    addRow(tr("Rotate by"), {m_rotation});
    addRow(tr("Slant by"), {m_slant});
}

void PlacementSection::refresh() {
    const Rect box = selectedBox(m_editor.shown());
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

Rect PlacementSection::selectedBox(const Document& document) const {
    const NodeSet& nodes = m_editor.selection().nodes;
    return nodes.empty() ? outlineBounds(document, editableSelection(m_editor))
                         : nodeBounds(document, nodes);
}

void PlacementSection::moveTo(double Vec2::* axis, double value) {
    Vec2 move;
    move.*axis = value - selectedBox(m_editor.document()).min.*axis;
    moveSelection(m_editor, tr("Set Position"), move, Editor::Step::New);
}

void PlacementSection::resizeTo(double Vec2::* axis, double value) {
    const Rect box = selectedBox(m_editor.document());
    Rect resized = box;
    if (value > 0)
        resized.max.*axis = box.min.*axis + value;
    m_editor.apply(tr("Set Size"),
                   withObjectsTransformed(m_editor.document(), editableSelection(m_editor),
                                          Affine::between(box, resized)));
    refresh();
}

StyleSection::StyleSection(Editor& editor)
    : Section(tr("Appearance")), m_editor(editor),
      m_fill(new PaintField(tr("Fill"), tr("The colour inside the shape"),
                            [this](const Paint& paint) {
                                edit(tr("Set Fill"), [&](Style& style) { style.fill = paint; });
                            })),
      m_fillRule(new ChoiceField(tr("Fill rule"),
                                 tr("Where contours overlap: non-zero fills by their direction, "
                                    "even-odd always leaves a hole"),
                                 {tr("Non-zero"), tr("Even-odd")},
                                 [this](int rule) {
                                     edit(tr("Set Fill Rule"), [&](Style& style) {
                                         style.fillRule = static_cast<FillRule>(rule);
                                     });
                                 })),
      m_stroke(new PaintField(tr("Stroke"), tr("The colour of the line"),
                              [this](const Paint& paint) {
                                  edit(tr("Set Stroke"),
                                       [&](Style& style) { style.stroke.paint = paint; });
                              })),
      m_width(new NumberField(
          tr("Stroke width"), tr("The width of the line"), {0, 1e6, 0.5, tr(" px")},
          [this](double width) {
              edit(
                  tr("Set Stroke Width"), [&](Style& style) { style.stroke.width = width; },
                  Editor::Step::Continued);
          })),
      m_cap(new ChoiceField(tr("Line ends"), tr("The shape of the line's ends"),
                            {tr("Flat"), tr("Round"), tr("Square")},
                            [this](int cap) {
                                edit(tr("Set Line Ends"), [&](Style& style) {
                                    style.stroke.cap = static_cast<LineCap>(cap);
                                });
                            })),
      m_join(new ChoiceField(tr("Line corners"), tr("The shape of the line's corners"),
                             {tr("Sharp"), tr("Round"), tr("Bevel")},
                             [this](int join) {
                                 edit(tr("Set Line Corners"), [&](Style& style) {
                                     style.stroke.join = static_cast<LineJoin>(join);
                                 });
                             })),
      m_dashes(new ChoiceField(
          tr("Dashes"), tr("The pattern of the line"), {tr("Solid"), tr("Dashed"), tr("Dotted")},
          [this](int choice) {
              edit(tr("Set Dashes"), [&](Style& style) {
                  style.stroke.dashes = dashPattern(choice, style.stroke.width);
              });
          })),
      m_opacity(new NumberField(tr("Opacity"), tr("How much the object hides of what is behind it"),
                                {0, 100, 5, "%"}, [this](double percent) {
                                    edit(
                                        tr("Set Opacity"),
                                        [&](Style& style) { style.opacity = percent / 100; },
                                        Editor::Step::Continued);
                                })) {
    addRow(tr("Fill"), {m_fill, m_fillRule});
    addRow(tr("Stroke"), {m_stroke, m_width});
    addRow(tr("Ends"), {m_cap, m_dashes});
    addRow(tr("Corners"), {m_join});
    addRow(tr("Opacity"), {m_opacity});
}

void StyleSection::refresh() {
    const ObjectSet ids = editableSelection(m_editor);
    setEnabled(!ids.empty());
    const Item* front = m_editor.frontmostSelected();
    if (!front)
        return;
    const Style& style = front->object().style;
    m_fill->display(style.fill);
    m_fillRule->display(style.fillRule);
    m_fillRule->setEnabled(isPainted(style.fill));
    m_stroke->display(style.stroke.paint);
    m_width->display(style.stroke.width);
    m_cap->display(style.stroke.cap);
    m_join->display(style.stroke.join);
    m_dashes->display(dashChoice(style.stroke));
    m_opacity->display(100 * style.opacity);
    for (QWidget* field : std::initializer_list<QWidget*>{m_width, m_cap, m_join, m_dashes})
        field->setEnabled(isPainted(style.stroke.paint) &&
                          (field == m_width || style.stroke.profile.empty()));
}

void StyleSection::edit(const QString& name, const std::function<void(Style&)>& change,
                        Editor::Step step) {
    m_editor.apply(name,
                   withObjectsEdited(m_editor.document(), editableSelection(m_editor),
                                     [&](Object& object) { change(object.style); }),
                   step);
}

PageSection::PageSection(Editor& editor) : Section(tr("Page")), m_editor(editor) {
    const auto resizer = [this](double Vec2::* axis) {
        return [this, axis](double value) {
            Rect page = m_editor.document().page();
            page.max.*axis = page.min.*axis + value;
            setPage(page, Editor::Step::Continued);
        };
    };
    m_width = new NumberField(tr("Page width"), tr("The width of what is exported, in pixels"),
                              {kLeastSize}, resizer(&Vec2::x));
    m_height = new NumberField(tr("Page height"), tr("The height of what is exported, in pixels"),
                               {kLeastSize}, resizer(&Vec2::y));
    m_grid = new NumberField(tr("Grid spacing"), tr("The distance between grid lines"),
                             {0.001, 1e6, 1, tr(" px")},
                             [this](double spacing) { m_editor.setGridSpacing(spacing); });

    auto* fit = new QPushButton(tr("Fit Page to Drawing"));
    nameWidget(*fit, fit->text(),
               tr("Make the page just large enough for everything that is visible"));
    connect(fit, &QPushButton::clicked, this, [this] {
        if (const Rect content = contentBounds(m_editor.document()); !content.isEmpty())
            setPage(content.inflated(1).roundedOut(), Editor::Step::New);
    });
    addRow(tr("Size"), {m_width, m_height});
    addRow(tr("Grid"), {m_grid});
    addRow({}, {fit});
    addRow({}, {new Note(tr("Select an object to set its position, fill and stroke."))});
}

void PageSection::refresh() {
    m_grid->display(m_editor.snapping().gridSpacing);
    m_width->display(m_editor.document().page().width());
    m_height->display(m_editor.document().page().height());
}

void PageSection::setPage(const Rect& page, Editor::Step step) {
    Document document = m_editor.document();
    document.setPage(page);
    m_editor.apply(tr("Resize Page"), std::move(document), step);
}

ShapePanel::ShapePanel(Editor& editor) {
    auto* placement = new PlacementSection(editor);
    auto* style = new StyleSection(editor);
    auto* page = new PageSection(editor);
    auto* circle = new CircleSection(editor);
    layOutPanel(*this, {circle, placement, style, page});
    const auto refresh = [=, &editor] {
        const bool hasSelection = !editor.selection().objects.empty();
        page->setVisible(!hasSelection);
        placement->setVisible(hasSelection);
        style->setVisible(hasSelection);
        circle->refresh();
        placement->refresh();
        style->refresh();
        page->refresh();
    };
    connect(&editor, &Editor::documentChanged, this, refresh);
    connect(&editor, &Editor::selectionChanged, this, refresh);
    refresh();
}

} // namespace tawami
