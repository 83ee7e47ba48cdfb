#include "core/operations/shaping/simple_filters.h"
#include "core/operations/structure/grouping.h"
#include "widgets/controls/paint_field.h"
#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

/// A drop shadow or a blur, for each selected object or group.
class EffectSection : public InspectorSection {
public:
    explicit EffectSection(const PanelContext& context)
        : InspectorSection(tr("Effect"), context),
          m_kind(new ChoiceField(tr("Effect"), tr("A drop shadow or a blur"),
                                 {tr("None"), tr("Drop shadow"), tr("Blur")},
                                 [this](int choice) { chooseKind(choice); })),
          m_x(makeLength(tr("Shadow X"), tr("X"), {},
                         [](SimpleFilter& filter) -> double& { return filter.offset.x; })),
          m_y(makeLength(tr("Shadow Y"), tr("Y"), {},
                         [](SimpleFilter& filter) -> double& { return filter.offset.y; })),
          m_blur(makeLength(tr("Blur"), {}, {0, 1e5, 0.5},
                            [](SimpleFilter& filter) -> double& { return filter.blur; })),
          m_colour(new PaintField(
              tr("Shadow"), tr("The shadow's colour"), editor(),
              [this](const PaintField::Edit& change, Editor::Step step) {
                  edit(step, [&](std::optional<SimpleFilter> filter) {
                      if (const Paint paint = filter ? change(filter->colour) : Paint(); filter)
                          filter->colour = isPainted(paint) ? std::get<Colour>(paint) : kNoColour;
                      return filter;
                  });
              })) {
        m_kind->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        const auto canAdd = [this] { return !editor().selected().box.isEmpty(); };
        context.commands.add(
            {"add-shadow", tr("Drop Sha&dow"), tr("Give the selection a shadow")},
            [this] { chooseKind(1); }, canAdd);
        context.commands.add(
            {"add-blur", tr("&Blur"), tr("Blur the selection")}, [this] { chooseKind(2); }, canAdd);
        addToHeading(m_kind);
        addRow(tr("Offset"), {m_x, m_y});
        addRow(tr("Blur"), {m_blur});
        addRow(tr("Colour"), {m_colour});
    }

    [[nodiscard]] bool applies() const override {
        return !editor().selected().box.isEmpty() && editor().selection().nodes.empty() &&
               !canvas().showsToolPage();
    }

    void refresh() override {
        std::vector<SimpleFilter> filters;
        std::set<int> kinds;
        for (const ObjectId id : editor().selected().outermost) {
            const Shared<Filter> filter = looksOf(editor().document(), id).second.filter;
            const std::optional<SimpleFilter> simple =
                filter ? simpleFilterOf(*filter) : std::nullopt;
            kinds.insert(simple ? 1 + static_cast<int>(simple->kind) : filter ? -1 : 0);
            if (simple)
                filters.push_back(*simple);
        }
        m_kind->display(sharedBy(kinds, std::identity()));
        if (kinds == std::set{-1})
            m_kind->setPlaceholderText(tr("SVG filter"));
        setRowVisible(m_blur, !filters.empty());
        m_blur->display(sharedBy(filters, std::mem_fn(&SimpleFilter::blur)));
        std::erase_if(filters, [](const SimpleFilter& filter) {
            return filter.kind != SimpleFilter::Kind::Shadow;
        });
        setRowVisible(m_x, !filters.empty());
        setRowVisible(m_colour, !filters.empty());
        m_x->display(sharedBy(filters, [](const SimpleFilter& filter) { return filter.offset.x; }));
        m_y->display(sharedBy(filters, [](const SimpleFilter& filter) { return filter.offset.y; }));
        m_colour->display(
            sharedBy(filters, [](const SimpleFilter& filter) { return Paint(filter.colour); }));
    }

private:
    NumberField* makeLength(const QString& name, const QString& caption,
                            const NumberField::Range& range, double& (*measureOf)(SimpleFilter&)) {
        auto* field =
            new NumberField(name, name, range, [this, measureOf](double value, Editor::Step step) {
                edit(step, [&](std::optional<SimpleFilter> filter) {
                    if (filter)
                        measureOf(*filter) = value;
                    return filter;
                });
            });
        if (!caption.isEmpty())
            field->setCaption(caption);
        field->followUnitsOf(editor());
        return field;
    }

    void chooseKind(int choice) {
        if (choice == 0) {
            command("remove-filter").trigger();
            return;
        }
        // A round size that shows on the page, be it an icon's or a poster's.
        const double usual =
            std::exp2(std::round(std::log2(length(editor().document().page().size()) / 250)));
        edit(Editor::Step::New, [&](const std::optional<SimpleFilter>& old) {
            const auto kind = static_cast<SimpleFilter::Kind>(choice - 1);
            return old && old->kind == kind
                       ? *old
                       : SimpleFilter{
                             kind, usual, {0, kind == SimpleFilter::Kind::Shadow ? usual : 0}};
        });
        scrollIntoView(*this);
    }

    /// Where `change` gives nothing, the filter stays as it is.
    void
    edit(Editor::Step step,
         const std::function<std::optional<SimpleFilter>(std::optional<SimpleFilter>)>& change) {
        editor().apply(tr("Set Effect"),
                       withSimpleFilters(editor().document(), editor().selected().movable, change),
                       step);
    }

    ChoiceField* m_kind;
    NumberField* m_x;
    NumberField* m_y;
    NumberField* m_blur;
    PaintField* m_colour;
};

} // namespace

InspectorSection* makeEffectSection(const PanelContext& context) {
    return new EffectSection(context);
}

} // namespace tawami
