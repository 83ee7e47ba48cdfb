#include "core/operations/solid/solids.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/panels/solid/solid_view.h"
#include "widgets/tools/solid/solid_tool.h"

#include <QAction>

namespace tawami {

namespace {

/// The document's solid in the round, and the settings for reshaping it.
class SolidSection : public InspectorSection {
public:
    explicit SolidSection(const PanelContext& context)
        : InspectorSection(tr("Solid Maker"), context),
          m_stage(toolOfKind<SolidTool>(context.tools).stage()), m_view(new SolidView(m_stage)),
          m_summary(new Note),
          m_section(new NumberField(
              tr("Solid section"), tr("The section on the canvas, counted from the bottom"),
              {1, Solid::kMostSections},
              [this](double number, Editor::Step) {
                  m_stage.setSection(static_cast<std::size_t>(qRound(number) - 1));
              })),
          m_width(new NumberField(
              tr("Drag width"),
              tr("How far a drag reaches along the outline, in the solid's units"), {0.001, 1e9},
              [this](double width, Editor::Step) {
                  m_stage.setReach({width, m_stage.reach().falloff});
              })),
          m_falloff(new NumberField(tr("Drag falloff"),
                                    tr("How far a drag reaches up and down, in the solid's units"),
                                    {0.001, 1e9}, [this](double falloff, Editor::Step) {
                                        m_stage.setReach({m_stage.reach().width, falloff});
                                    })) {
        context.commands.add(
            {"remove-solid", tr("&Remove Solid"), tr("Take the solid out of the document")},
            [this] {
                Document document = editor().document();
                document.setSolid({});
                editor().apply(tr("Remove Solid"), std::move(document));
            },
            [this] { return editor().document().solid().current != nullptr; });
        addToHeading(new ButtonField(command("leave-workspace"), tr("Back to Drawing")));
        addRow({}, {m_view});
        addRow({}, {m_summary});
        addRow({}, {new ButtonField(command("solid-from-points"), tr("Points…")),
                    new ButtonField(command("solid-from-slices"), tr("Slices…")),
                    new ButtonField(command("solid-from-selection"), tr("Selection…"))});
        addRow(tr("Section"), {m_section});
        addRow(tr("Reach"), {m_width});
        addRow(tr("Falloff"), {m_falloff});
        context.watch(m_view->job(), {});
        context.watch(m_stage.job(), [this] { m_stage.cancel(); });
        connect(&m_stage, &SolidStage::changed, this, &SolidSection::refresh);
    }

    [[nodiscard]] Workspace workspace() const override { return Workspace::Solid; }
    [[nodiscard]] bool applies() const override { return true; }

    void refresh() override {
        const std::shared_ptr<const Solid> solid = m_stage.solid();
        for (QWidget* field :
             std::initializer_list<QWidget*>{m_view, m_section, m_width, m_falloff})
            setRowVisible(field, solid != nullptr);
        if (!solid) {
            m_measuring.cancel();
            m_described.reset();
            m_summary->setText(tr("Build a solid from a table of x, y, z points, from a stack of "
                                  "images, or from two or more selected outlines."));
            return;
        }
        m_section->setMost(static_cast<double>(solid->sections.size()));
        m_section->display(static_cast<double>(m_stage.section() + 1));
        for (const auto& [field, value] :
             {std::pair{m_width, m_stage.reach().width}, {m_falloff, m_stage.reach().falloff}}) {
            field->setSingleStep(std::pow(10, std::floor(std::log10(value / 3))));
            field->display(value);
        }
        if (std::exchange(m_described, solid) == solid)
            return;
        m_measuring.start(
            [solid](const Progress&) { return measureErrors(*solid); },
            [this, balls = solid->balls.size()](SolidErrors errors) {
                m_summary->setText(
                    tr("%1 balls. The samples lie %2 from the surface (RMS), and %3 at most.")
                        .arg(balls)
                        .arg(errors.rootMeanSquare, 0, 'g', 2)
                        .arg(errors.largest, 0, 'g', 2));
            });
    }

private:
    SolidStage& m_stage;
    /// The solid that the summary is about.
    std::shared_ptr<const Solid> m_described;
    SolidView* m_view;
    Note* m_summary;
    NumberField* m_section;
    NumberField* m_width;
    NumberField* m_falloff;
    Job m_measuring;
};

} // namespace

InspectorSection* makeSolidSection(const PanelContext& context) {
    return new SolidSection(context);
}

} // namespace tawami
