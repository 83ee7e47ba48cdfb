#include "core/model/shape_kind.h"
#include "core/operations/structure/grouping.h"
#include "widgets/controls/paint_field.h"
#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

QStringList blendModeNames() {
    return tr("Normal,Multiply,Screen,Overlay,Darken,Lighten,Colour dodge,Colour burn,Hard "
              "light,Soft light,Difference,Exclusion,Hue,Saturation,Colour,Luminosity")
        .split(',');
}

/// The gradient whose stops are shown.
template <class AnyStyle>
auto* gradientOf(AnyStyle& style) {
    auto* fill = std::get_if<Gradient>(&style.fill);
    return fill ? fill : std::get_if<Gradient>(&style.stroke.paint);
}

/// Fill and opacity.
class AppearanceSection : public InspectorSection {
public:
    explicit AppearanceSection(const PanelContext& context)
        : InspectorSection(tr("Appearance"), context) {
        addFillRows();

        addBlendingRow();
    }

    [[nodiscard]] bool applies() const override {
        return !editor().selected().movable.isEmpty() && !canvas().showsToolPage();
    }

    void refresh() override {
        const Document& document = editor().document();
        const SelectionFacts& selected = editor().selected();
        m_opacity->display(sharedBy(
            selected.outermost, [&](ObjectId id) { return 100 * looksOf(document, id).first; }));
        m_blend->display(sharedBy(selected.outermost,
                                  [&](ObjectId id) { return looksOf(document, id).second.blend; }));

        std::vector<const Style*> styles;
        bool canOverlap = false;

        for (const ObjectId id : selected.editable) {
            const Object& object = document.at(id).object();
            if (traitsOf(object.shape).isCurve)
                styles.push_back(&object.style);
            canOverlap =
                canOverlap || (isPainted(object.style.fill) && !object.live && !object.text);
        }
        setRowVisible(m_fill, !styles.empty());
        m_fill->display(sharedBy(styles, [](const Style* style) { return style->fill; }));
        m_fillRule->display(sharedBy(styles, [](const Style* style) { return style->fillRule; }));
        setRowVisible(m_fillRule, canOverlap);

        showStops(sharedBy(styles, [](const Style* style) {
                      return gradientOf(*style) ? gradientOf(*style)->stops
                                                : std::vector<GradientStop>();
                  }).value_or(std::vector<GradientStop>()));
    }

private:
    void addFillRows() {
        m_fill = new PaintField(tr("Fill"), tr("The colour inside the shape"), editor(),
                                [this](const PaintField::Edit& change, Editor::Step step) {
                                    editStyles(tr("Set Fill"), step, [&](Style& style) {
                                        style.fill = change(style.fill);
                                        style.fillPattern = {};
                                    });
                                });
        m_stops = new Swatches(tr("Gradient stops"), tr("Click a stop to change its colour"),
                               [this](std::size_t index, Qt::KeyboardModifiers) {
                                   m_stop = index;
                                   refresh();
                               });
        m_stopPaint =
            new PaintField(tr("Stop"), tr("The colour of the chosen stop"), editor(),
                           [this](const PaintField::Edit& change, Editor::Step step) {
                               editStyles(tr("Set Stop Colour"), step, [&](Style& style) {
                                   Gradient* gradient = gradientOf(style);
                                   if (!gradient || m_stop >= gradient->stops.size())
                                       return;
                                   Colour& colour = gradient->stops[m_stop].colour;
                                   const Paint paint = change(colour);
                                   colour = isPainted(paint)
                                                ? std::get<Colour>(paint)
                                                : Colour{colour.red, colour.green, colour.blue, 0};
                               });
                           });
        m_fillRule = new ChoiceField(
            tr("Fill rule"),
            tr("Where contours overlap: non-zero fills by their direction, even-odd always leaves "
               "a hole"),
            {tr("Fill (non-zero)"), tr("Leave holes (even-odd)")}, [this](int rule) {
                editStyles(tr("Set Fill Rule"), Editor::Step::New,
                           [&](Style& style) { style.fillRule = static_cast<FillRule>(rule); });
            });
        addRow(tr("Fill"), {m_fill});
        addRow(tr("Stops"), {m_stops});
        addRow(tr("Stop"), {m_stopPaint});
        addRow(tr("Overlaps"), {m_fillRule});
    }

    /// These belong to a selected group as a whole, and not to each member.
    void addBlendingRow() {
        m_opacity = new NumberField(
            tr("Opacity"), tr("How much the object or group hides of what is behind it"),
            {0, 100, 1, "%"}, [this](double percent, Editor::Step step) {
                editor().apply(
                    tr("Set Opacity"),
                    withLooksEdited(editor().document(), editor().selected().movable,
                                    [&](double& opacity, Effects&) { opacity = percent / 100; }),
                    step);
            });
        m_blend = new ChoiceField(
            tr("Blend mode"), tr("How its colours mix with those behind it"), blendModeNames(),
            [this](int mode) {
                editor().apply(tr("Set Blend Mode"),
                               withLooksEdited(editor().document(), editor().selected().movable,
                                               [&](double&, Effects& effects) {
                                                   effects.blend = static_cast<BlendMode>(mode);
                                               }));
            });
        addRow(tr("Opacity"), {m_opacity, m_blend});
    }

    void showStops(const std::vector<GradientStop>& stops) {
        setRowVisible(m_stops, !stops.empty());
        setRowVisible(m_stopPaint, !stops.empty());
        if (stops.empty())
            return;
        std::vector<Colour> colours(stops.size());
        std::ranges::transform(stops, colours.begin(), &GradientStop::colour);
        m_stop = std::min(m_stop, colours.size() - 1);
        m_stopPaint->display(colours[m_stop]);
        m_stops->setCurrent(m_stop);
        m_stops->display(std::move(colours));
    }

    PaintField* m_fill = nullptr;
    ChoiceField* m_fillRule = nullptr;
    Swatches* m_stops = nullptr;
    PaintField* m_stopPaint = nullptr;
    std::size_t m_stop = 0;
    NumberField* m_opacity = nullptr;
    ChoiceField* m_blend = nullptr;
};

} // namespace

InspectorSection* makeAppearanceSection(const PanelContext& context) {
    return new AppearanceSection(context);
}

} // namespace tawami
