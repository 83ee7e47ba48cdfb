#include "core/operations/structure/grouping.h"
#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

/// The page's size and unit, and the grid.
class PageSection : public InspectorSection {
public:
    explicit PageSection(const PanelContext& context)
        : InspectorSection(tr("Page"), context),
          m_width(makeSide(tr("Page width"), tr("W"), &Vec2::x)),
          m_height(makeSide(tr("Page height"), tr("H"), &Vec2::y)),
          m_grid(new NumberField(
              tr("Grid spacing"), tr("The distance between grid lines"), {0.001, 1e6},
              [this](double spacing, Editor::Step) { editor().setGridSpacing(spacing); })),
          m_unit(new ChoiceField(
              tr("Unit"),
              tr("What lengths are shown and exported in. Any field also takes another, as in 12 "
                 "mm"),
              {tr("Pixels"), tr("Millimetres"), tr("Centimetres"), tr("Inches"), tr("Points")},
              [this](int unit) {
                  setUnits({static_cast<Unit>(unit), editor().document().units().pixelsPerInch},
                           Editor::Step::New);
              })),
          m_resolution(new NumberField(
              tr("Resolution"),
              tr("The pixels to an inch, which give the drawing its size on paper"),
              {10, 1e5, 1, tr(" dpi")}, [this](double across, Editor::Step step) {
                  const Units& units = editor().document().units();
                  setUnits(
                      {units.unit, {across, std::clamp(across / units.pixelAspect(), 1.0, 1e6)}},
                      step);
              })) {
        m_grid->followUnitsOf(editor());
        m_resolution->setFixedWidth(fontMetrics().horizontalAdvance("00000 dpi"));
        addToHeading(new ButtonField(
            tr("Fit to Drawing"),
            tr("Make the page just large enough for everything that is visible"), [this] {
                if (const Rect content = contentBounds(editor().document()); !content.isEmpty())
                    setPage(content.inflated(1).roundedOut(), Editor::Step::New);
            }));
        addRow({}, {m_width, m_height});
        addRow(tr("Unit"), {m_unit, m_resolution});
        addRow(tr("Grid"), {m_grid});
    }

    [[nodiscard]] bool applies() const override {
        return editor().selection().isEmpty() && !context().isOn("morph-tool");
    }

    void refresh() override {
        const Document& document = editor().document();
        m_unit->display(document.units().unit);
        m_resolution->display(document.units().pixelsPerInch.x);
        m_grid->display(editor().snapping().gridSpacing);
        m_width->display(document.page().width());
        m_height->display(document.page().height());
    }

private:
    NumberField* makeSide(const QString& name, const QString& caption, double Vec2::* axis) {
        auto* field =
            new NumberField(name, name, {0.001}, [this, axis](double value, Editor::Step step) {
                Rect page = editor().document().page();
                page.max.*axis = page.min.*axis + value;
                setPage(page, step);
            });
        field->setCaption(caption);
        field->followUnitsOf(editor(), axis);
        return field;
    }

    void setPage(const Rect& page, Editor::Step step) {
        Document document = editor().document();
        document.setPage(page);
        editor().apply(tr("Resize Page"), std::move(document), step);
    }

    void setUnits(const Units& units, Editor::Step step) {
        Document document = editor().document();
        document.setUnits(units);
        editor().apply(tr("Set Unit"), std::move(document), step);
    }

    NumberField* m_width;
    NumberField* m_height;
    NumberField* m_grid;
    ChoiceField* m_unit;
    NumberField* m_resolution;
};

} // namespace

InspectorSection* makePageSection(const PanelContext& context) {
    return new PageSection(context);
}

} // namespace tawami
