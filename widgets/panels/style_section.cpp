#include "widgets/panels/style_section.h"

#include "core/operations/shaping/gradient_edits.h"
#include "core/operations/structure/grouping.h"

namespace tawami {

namespace {

/// In stroke widths: solid, dashed and dotted.
std::vector<double> dashPattern(int choice, double width) {
    if (choice == 0)
        return {};
    return choice == 1 ? std::vector{4 * width, 3 * width} : std::vector{width, 2 * width};
}

QStringList blendModeNames() {
    return tr("Normal,Multiply,Screen,Overlay,Darken,Lighten,Colour dodge,Colour "
              "burn,Hard light,Soft light,"
              "Difference,Exclusion,Hue,Saturation,Colour,Luminosity")
        .split(',');
}

int dashChoice(const Stroke& stroke) {
    if (stroke.dashes.empty())
        return 0;
    return stroke.dashes.front() > 1.5 * stroke.width ? 1 : 2;
}

/// The gradient whose stops the panel shows.
template <class AnyStyle>
auto* gradientOf(AnyStyle& style) {
    auto* fill = std::get_if<Gradient>(&style.fill);
    return fill ? fill : std::get_if<Gradient>(&style.stroke.paint);
}

} // namespace

StyleSection::StyleSection(Editor& editor)
    : Section(tr("Appearance")), m_editor(editor),
      m_fill(new PaintField(tr("Fill"), tr("The colour inside the shape"),
                            [this](const Paint& paint) { setFill(paint); })),

      m_fillRule(new ChoiceField(tr("Fill rule"),
                                 tr("Where contours overlap: non-zero fills by their direction, "
                                    "even-odd always leaves a hole"),
                                 {tr("Fill (non-zero)"), tr("Leave holes (even-odd)")},
                                 [this](int rule) {
                                     edit(tr("Set Fill Rule"), [&](Style& style) {
                                         style.fillRule = static_cast<FillRule>(rule);
                                     });
                                 })),
      m_stroke(new PaintField(tr("Stroke"), tr("The colour of the line"),
                              [this](const Paint& paint) { setStroke(paint); })),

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

    addColourRows();
    addRow(tr("Line"), {m_width, m_dashes});
    addRow(tr("Ends"), {m_cap, m_join});

    addRow(tr("Overlaps"), {m_fillRule});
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
    for (QWidget* field : std::initializer_list<QWidget*>{m_fill, m_stroke, m_swatches})
        setRowVisible(field, selected.hasCurves);
    const Style style =
        selected.hasCurves && selected.frontmost ? selected.frontmost->object().style : Style{};
    setRowVisible(m_width, isPainted(style.stroke.paint));
    setRowVisible(m_cap, isPainted(style.stroke.paint) && style.stroke.profile.empty());
    refreshStops(style);
    // As many as fit one row.
    constexpr std::size_t kMostSwatches = 8;
    m_swatches->display(coloursOf(m_editor.document(), kMostSwatches));
    m_fillHex->display(style.fill);
    m_strokeHex->display(style.stroke.paint);
    m_fill->display(style.fill);
    m_fillRule->display(style.fillRule);
    setRowVisible(m_fillRule, isPainted(style.fill));
    m_stroke->display(style.stroke.paint);
    m_width->display(style.stroke.width);
    m_cap->display(style.stroke.cap);
    m_join->display(style.stroke.join);
    m_dashes->display(dashChoice(style.stroke));

    m_dashes->setEnabled(style.stroke.profile.empty());
}

void StyleSection::addColourRows() {
    m_fillHex = new HexField(tr("Fill hex"), [this](const Paint& paint) { setFill(paint); });
    m_strokeHex = new HexField(tr("Stroke hex"), [this](const Paint& paint) { setStroke(paint); });
    m_swatches = new Swatches(
        tr("Swatches"),
        tr("The drawing's own colours. Click for the fill, Shift+click for the stroke"),
        [this](std::size_t index, Qt::KeyboardModifiers modifiers) {
            const Colour colour = m_swatches->colours()[index];
            if (modifiers.testFlag(Qt::ShiftModifier))
                setStroke(colour);
            else
                setFill(colour);
        });
    m_stops = new Swatches(tr("Gradient stops"), tr("Click a stop to change its colour"),
                           [this](std::size_t index, Qt::KeyboardModifiers) {
                               m_stop = index;
                               refresh();
                           });
    m_stopPaint = new PaintField(tr("Stop colour"), tr("The colour of the chosen stop"),
                                 [this](const Paint& paint) { setStopColour(paint); });
    m_stopHex = new HexField(tr("Stop hex"), [this](const Paint& paint) { setStopColour(paint); });
    addRow(tr("Fill"), {m_fill, m_fillHex});
    addRow(tr("Stops"), {m_stops, m_stopPaint, m_stopHex});
    addRow(tr("Swatches"), {m_swatches});
    addRow(tr("Stroke"), {m_stroke, m_strokeHex});
}

void StyleSection::refreshStops(const Style& style) {
    const Gradient* gradient = gradientOf(style);
    setRowVisible(m_stops, gradient && !gradient->stops.empty());
    if (!gradient || gradient->stops.empty())
        return;
    std::vector<Colour> colours(gradient->stops.size());
    std::ranges::transform(gradient->stops, colours.begin(), &GradientStop::colour);
    m_stop = std::min(m_stop, colours.size() - 1);
    m_stopPaint->display(colours[m_stop]);
    m_stopHex->display(colours[m_stop]);
    m_stops->setCurrent(m_stop);
    m_stops->display(std::move(colours));
}

void StyleSection::setFill(const Paint& paint) {
    edit(tr("Set Fill"), [&](Style& style) {
        style.fill = paint;
        style.fillPattern = {};
    });
}

void StyleSection::setStroke(const Paint& paint) {
    edit(tr("Set Stroke"), [&](Style& style) {
        style.stroke.paint = paint;
        style.stroke.pattern = {};
    });
}

void StyleSection::setStopColour(const Paint& paint) {
    edit(tr("Set Stop Colour"), [&](Style& style) {
        Gradient* gradient = gradientOf(style);
        if (!gradient || m_stop >= gradient->stops.size())
            return;
        Colour& colour = gradient->stops[m_stop].colour;
        const auto* chosen = std::get_if<Colour>(&paint);
        colour = chosen ? *chosen : Colour{colour.red, colour.green, colour.blue, 0};
    });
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

} // namespace tawami
