#include "widgets/panels/shape_panel.h"

#include "core/geometry/epsilon.h"
#include "core/operations/grouping.h"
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

QStringList blendModeNames() {
    return QObject::tr("Normal,Multiply,Screen,Overlay,Darken,Lighten,Colour dodge,Colour "
                       "burn,Hard light,Soft light,"
                       "Difference,Exclusion,Hue,Saturation,Colour,Luminosity")
        .split(',');
}

int dashChoice(const Stroke& stroke) {
    if (stroke.dashes.empty())
        return 0;
    return stroke.dashes.front() > 1.5 * stroke.width ? 1 : 2;
}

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
    addRow(tr("Rotate by"), {m_rotation});
    addRow(tr("Slant by"), {m_slant});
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

StyleSection::StyleSection(Editor& editor)
    : Section(tr("Appearance")), m_editor(editor),
      m_fill(new PaintField(tr("Fill"), tr("The colour inside the shape"),
                            [this](const Paint& paint) {
                                edit(tr("Set Fill"), [&](Style& style) {
                                    style.fill = paint;
                                    style.fillPattern = {};
                                });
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
                                  edit(tr("Set Stroke"), [&](Style& style) {
                                      style.stroke.paint = paint;
                                      style.stroke.pattern = {};
                                  });
                              })),
      m_width(new NumberField(tr("Stroke width"), tr("The width of the line"), {0, 1e6, 0.5},
                              [this](double width) {
                                  edit(
                                      tr("Set Stroke Width"),
                                      [&](Style& style) { style.stroke.width = width; },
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
      m_opacity(new NumberField(
          tr("Opacity"), tr("How much the object or group hides of what is behind it"),
          {0, 100, 5, "%"},
          [this](double percent) {
              editLooks(
                  tr("Set Opacity"), [&](double& opacity, Effects&) { opacity = percent / 100; },
                  Editor::Step::Continued);
          })),
      m_blend(new ChoiceField(tr("Blend mode"), tr("How its colours mix with those behind it"),
                              blendModeNames(), [this](int mode) {
                                  editLooks(
                                      tr("Set Blend Mode"),
                                      [&](double&, Effects& effects) {
                                          effects.blend = static_cast<BlendMode>(mode);
                                      },
                                      Editor::Step::New);
                              })) {
    m_width->followUnitsOf(editor);

    addRow(tr("Fill"), {m_fill, m_fillRule});
    addRow(tr("Stroke"), {m_stroke, m_width});
    addRow(tr("Ends"), {m_cap, m_dashes});
    addRow(tr("Corners"), {m_join});
    addRow(tr("Opacity"), {m_opacity, m_blend});
}

void StyleSection::refresh() {
    const SelectionFacts& selected = m_editor.selected();
    setEnabled(!selected.movable.isEmpty());
    if (selected.outermost.empty())
        return;
    const auto [opacity, effects] = looksOf(m_editor.document(), selected.outermost.back());
    m_opacity->display(100 * opacity);
    m_blend->display(effects.blend);
    for (QWidget* field : std::initializer_list<QWidget*>{m_fill, m_stroke, m_cap, m_join})
        setRowVisible(field, selected.hasCurves);
    const Item* front = selected.frontmost;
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

    for (QWidget* field : std::initializer_list<QWidget*>{m_width, m_cap, m_join, m_dashes})
        field->setEnabled(isPainted(style.stroke.paint) &&
                          (field == m_width || style.stroke.profile.empty()));
}

void StyleSection::edit(const QString& name, const std::function<void(Style&)>& change,
                        Editor::Step step) {
    m_editor.apply(name,
                   withObjectsEditedInParallel(m_editor.document(), m_editor.selected().editable,
                                               [&](Object& object) { change(object.style); }),
                   step);
}

void StyleSection::editLooks(const QString& name,
                             const std::function<void(double&, Effects&)>& change,
                             Editor::Step step) {
    m_editor.apply(name, withLooksEdited(m_editor.document(), m_editor.selected().movable, change),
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
    layOutPanel(*this, {circle, placement, style, page});
    const auto refresh = [=, &editor] {
        const bool hasSelection = !editor.selection().isEmpty();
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
