#include "core/operations/morph/morphing.h"
#include "core/operations/morph/sequence.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/panels/morph/morph_commands.h"
#include "widgets/tools/morph/morph_tool.h"

namespace tawami {

namespace {

/// What the morph is between, and which way it goes. Its timing is in the strip under the canvas.
class MorphSection : public InspectorSection {
public:
    explicit MorphSection(const PanelContext& context)
        : InspectorSection(tr("Morph"), context),
          m_stage(toolOfKind<MorphTool>(context.tools).stage()), m_summary(new Note),
          m_another(new ButtonField(command("try-another-plan"))),
          m_pair(new ButtonField(command("morph-pair"))),
          m_swap(new ButtonField(command("reverse-morph"), tr("Swap"))),
          m_route(new ChoiceField(tr("Morph route"), tr("Which way the parts travel"),
                                  {tr("Straight"), tr("Along the guides")},
                                  [this](int choice) {
                                      changeMorph(editor(), tr("Set Route"), [&](Morph& morph) {
                                          morph.options.route = static_cast<MorphRoute>(choice);
                                      });
                                  })),
          m_isAdjusted(new SwitchField(tr("Keep the outline clean"),
                                       tr("Without this, shapes are fitted with circles that only "
                                          "move to their partners: Nishita's original method"),
                                       [this](bool isOn) {
                                           changeMorph(editor(), tr("Set Morph Method"),
                                                       [&](Morph& morph) {
                                                           morph.options.isLiteral = !isOn;
                                                       });
                                       })) {
        const auto button = [&](const char* id, const QString& text) {
            return new ButtonField(command(id), text);
        };
        addToHeading(m_swap);
        addToHeading(m_remove = button("remove-morph", tr("Remove")));
        // Above the words, whose height changes with the plan.
        addRow({}, {m_another});
        addRow({}, {m_summary});
        addRow({}, {m_pair});
        addRow(tr("From"), {m_from = button("morph-source-file", tr("File…")),
                            button("morph-source", tr("Selection"))});
        addRow(tr("To"), {m_to = button("morph-destination-file", tr("File…")),
                          button("morph-destination", tr("Selection"))});
        addRow(tr("Route"), {m_route});
        addRow({}, {m_isAdjusted});
        connect(&m_stage, &MorphStage::changed, this, [this] { refresh(); });
    }

    [[nodiscard]] bool applies() const override { return context().isOn("morph-tool"); }

    void refresh() override {
        const Morph& morph = editor().document().morph();
        const bool isOfShapes = !obstacleTo(morph) && morph.source && !isPicture(*morph.source);
        m_route->display(morph.options.route);
        m_isAdjusted->setChecked(!morph.options.isLiteral);
        setRowVisible(m_route, isOfShapes && m_stage.step().guides.size() > 0);
        setRowVisible(m_another, isOfShapes);
        setRowVisible(m_from, morph.laterShapes.empty());
        setRowVisible(m_to, morph.laterShapes.empty());
        setRowVisible(m_isAdjusted, isOfShapes);
        setRowVisible(m_pair, !canvas().showsToolPage() &&
                                  (obstacleTo(morph) || editor().selected().outermost.size() == 2));
        m_swap->setVisible(!obstacleTo(morph));
        m_remove->setVisible(morph.source || morph.destination);
        m_summary->setText(summaryOf(morph));
    }

private:
    [[nodiscard]] QString summaryOf(const Morph& morph) const {
        if (!morph.source && !morph.destination)
            return tr("Select two shapes, or choose two drawings or photographs.");
        if (!morph.source || !morph.destination)
            return morph.source ? tr("Now choose what it becomes.")
                                : tr("Now choose what it starts from.");
        if (obstacleTo(morph))
            return tr("One end is a shape and the other a picture. Choose two of a kind.");
        if (hasLostEnd(morph, editor().document()))
            return tr("An end was deleted from the drawing. The morph keeps it as it was when you "
                      "chose it.");
        if (const std::size_t guides = m_stage.step().guides.size(); guides > 0)
            return tr("Guides: %1. Drag each into place on both ends.").arg(guides);
        if (!m_stage.animation())
            return tr("Planning…");
        const std::optional<PlanChoice>& plan = m_stage.animation()->plan();
        if (!plan)
            return tr("One picture dissolves into the other. Guides warp them to match.");
        return wordsFor(plan->approach) + tr(" Drag from a part to another to pair them.");
    }

    static QString wordsFor(MorphApproach approach) {
        const std::array words{tr("Each part becomes the one most like it."),
                               tr("Lines part at the middle, to keep the symmetry."),
                               tr("Shared lines stay, and the rest draw on or off."),
                               tr("What is shared stays, and the rest is wiped."),
                               tr("What is shared moves as one, and the rest comes or goes."),
                               tr("The drawing turns as one."),
                               tr("Each circle moves to the nearest one like it."),
                               tr("Each circle keeps its identity.")};
        return words.at(static_cast<std::size_t>(approach));
    }

    MorphStage& m_stage;
    Note* m_summary;
    ButtonField* m_another;
    ButtonField* m_from = nullptr;
    ButtonField* m_to = nullptr;
    ButtonField* m_pair;
    ButtonField* m_swap;
    ButtonField* m_remove = nullptr;
    ChoiceField* m_route;
    SwitchField* m_isAdjusted;
};

} // namespace

InspectorSection* makeMorphSection(const PanelContext& context) {
    return new MorphSection(context);
}

} // namespace tawami
