#include "core/operations/shaping/warping.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/editor/live_edit.h"
#include "widgets/panels/inspector_section.h"

#include <QAction>

namespace tawami {

namespace {

/// The settings of the document's warp, and the commands that start, reset and apply it.
class WarpSection : public InspectorSection {
public:
    explicit WarpSection(const PanelContext& context)
        : InspectorSection(tr("Warp"), context), m_applying(editor()),
          m_falloff(new SliderField(
              tr("Falloff"),
              tr("The higher, the more the nearest guide alone decides: Beier and Neely's b"),
              {1, 8, 0.5},
              [this](double value, Editor::Step step) {
                  change(
                      tr("Set Falloff"), [&](Warp& warp) { warp.options.falloff = value; }, step);
              })),
          m_isLiteral(new SwitchField(
              tr("Allow tears"),
              tr("Follow each guide's closest point only, which tears the drawing inside a bend: "
                 "Nishita's original map, for comparison"),
              [this](bool isOn) {
                  change(tr("Set Warp Map"), [&](Warp& warp) { warp.options.isLiteral = isOn; });
              })),
          m_isUpright(new SwitchField(tr("Keep upright"),
                                      tr("What lies beside a guide moves with it without turning, "
                                         "as the stems of letters should"),
                                      [this](bool isOn) {
                                          change(tr("Set Warp Map"), [&](Warp& warp) {
                                              warp.options.isUpright = isOn;
                                          });
                                      })),
          m_summary(new Note) {
        addCommands(context.commands);
        m_take = new ButtonField(command("make-guides"), tr("Use Selection as Guide"));
        addRow({}, {m_summary});
        addRow({}, {m_take});
        addRow(tr("Falloff"), {m_falloff});
        addRow({}, {m_isUpright, m_isLiteral});
        addRow({},
               {new ButtonField(command("reset-warp")), new ButtonField(command("apply-warp"))});
        context.watch(m_applying.job(), {});
    }

    [[nodiscard]] bool applies() const override {
        return context().isOn("warp-tool") ||
               (editor().selection().isEmpty() && editor().document().warp().isBent());
    }

    void refresh() override {
        const Warp& warp = editor().document().warp();
        m_falloff->display(warp.options.falloff);
        m_isLiteral->setChecked(warp.options.isLiteral);
        m_isUpright->setChecked(warp.options.isUpright);
        setRowVisible(m_take, editor().selected().hasCurves);
        m_summary->setText(warp.rest.contours.empty()
                               ? tr("Draw a guide over the drawing, and then drag it. Locked "
                                    "objects stay as they are.")
                               : tr("Until it is applied, the warp shows with the Warp tool (W) "
                                    "and in exports. Other tools edit the drawing at rest."));
    }

private:
    void addCommands(Commands& commands) {
        commands.add(
            {"make-guides", tr("&Warp with Selected Path"),
             tr("Take the selected paths out of the drawing, and bend it by them")},
            [this] {
                const ObjectSet paths = selectedPaths(editor());
                const Document& document = editor().document();
                editor().apply(tr("Warp with Path"),
                               withGuidesAdded(withoutObjects(document, paths),
                                               guidesIn(excerpt(document, paths))));
                command("warp-tool").trigger();
            },
            [this] { return editor().selected().hasCurves; });
        commands.add(
            {"reset-warp", tr("Re&set Warp"), tr("Put every guide back at rest")},
            [this] { change(tr("Reset Warp"), [](Warp& warp) { warp.bent = warp.rest; }); },
            [this] { return editor().document().warp().isBent(); });
        commands.add(
            {"apply-warp", tr("Appl&y Warp"), tr("Make the warp permanent, and remove the guides")},
            [this] {
                m_applying.start(tr("Apply Warp"), Editor::Step::New,
                                 [](Document document, const Progress& progress) {
                                     return withWarpApplied(std::move(document), {}, progress);
                                 });
            },
            [this] { return !editor().document().warp().rest.contours.empty(); });
    }

    void change(const QString& name, const std::function<void(Warp&)>& edit,
                Editor::Step step = Editor::Step::New) {
        Document document = editor().document();
        Warp warp = document.warp();
        edit(warp);
        document.setWarp(std::move(warp));
        editor().apply(name, std::move(document), step);
    }

    LiveEdit m_applying;
    SliderField* m_falloff;
    SwitchField* m_isLiteral;
    SwitchField* m_isUpright;
    Note* m_summary;
    ButtonField* m_take = nullptr;
};

} // namespace

InspectorSection* makeWarpSection(const PanelContext& context) {
    return new WarpSection(context);
}

} // namespace tawami
