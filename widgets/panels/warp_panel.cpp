#include "widgets/panels/warp_panel.h"

#include "core/operations/shaping/warping.h"
#include "widgets/editor/edit_commands.h"

namespace tawami {

WarpPanel::WarpPanel(Editor& editor, Commands& commands)
    : m_editor(editor), m_applying(editor),
      m_falloff(new SliderField(
          tr("Falloff"),
          tr("The higher, the more the nearest guide alone decides: Beier and Neely's b"),
          {1, 8, 0.5},
          [this](double value, Editor::Step step) {
              change(tr("Set Falloff"), [&](Warp& warp) { warp.options.falloff = value; }, step);
          })),
      m_isLiteral(new SwitchField(
          tr("Allow tears"),
          tr("Follow each guide's closest point only, which tears the drawing inside a bend: "
             "Nishita's original map, for comparison"),
          [this](bool isOn) {
              change(tr("Set Warp Map"), [&](Warp& warp) { warp.options.isLiteral = isOn; });
          })),
      m_summary(new Note) {
    addCommands(commands);
    auto* guides = new Section(tr("Guides"));
    guides->addRow({}, {m_summary});
    guides->addRow({}, {new SwitchField(*commands["place-guides"])});
    guides->addRow({}, {new ButtonField(*commands["make-guides"])});
    auto* bending = new Section(tr("Bending"));
    bending->addRow(tr("Falloff"), {m_falloff});
    bending->addRow({}, {new SwitchField(*commands["warp-grid"]), m_isLiteral});
    bending->addRow(
        {}, {new ButtonField(*commands["reset-warp"]), new ButtonField(*commands["apply-warp"])});
    layOutPanel(*this, {guides, bending, new JobBar(m_applying.job())});
    connect(&editor, &Editor::documentChanged, this, &WarpPanel::refresh);
    connect(&m_applying.job(), &Job::failed, m_summary, &QLabel::setText);
    refresh();
}

void WarpPanel::addCommands(Commands& commands) {
    commands.add(
        {"make-guides", tr("&Make Guides from Selection"),
         tr("Take the selected paths out of the drawing, and use them as warp guides")},
        [this, tool = commands["warp-tool"]] {
            const ObjectSet paths = selectedPaths(m_editor);
            const Document& document = m_editor.document();
            m_editor.apply(tr("Make Guides"), withGuidesAdded(withoutObjects(document, paths),
                                                              guidesIn(excerpt(document, paths))));
            tool->trigger();
        },
        [this] { return m_editor.selected().hasCurves; });
    commands.add(
        {"reset-warp", tr("Re&set Warp"), tr("Put every guide back at rest")},
        [this] { change(tr("Reset Warp"), [](Warp& warp) { warp.bent = warp.rest; }); },
        [this] { return m_editor.document().warp().isBent(); });
    commands.add(
        {"apply-warp", tr("Appl&y Warp"), tr("Make the warp permanent, and remove the guides")},
        [this] {
            m_applying.start(tr("Apply Warp"), Editor::Step::New,
                             [](Document document, const Progress& progress) {
                                 return withWarpApplied(std::move(document), {}, progress);
                             });
        },
        [this] { return !m_editor.document().warp().rest.contours.empty(); });
}

void WarpPanel::refresh() {
    const Warp& warp = m_editor.document().warp();
    m_falloff->display(warp.options.falloff);
    m_isLiteral->setChecked(warp.options.isLiteral);
    m_summary->setText(warp.rest.contours.empty()
                           ? tr("With the Warp tool (W), draw a guide over the drawing, and then "
                                "drag it. Locked objects stay as they are.")
                           : tr("Guides: %1. Until the warp is applied, it shows with the Warp "
                                "tool (W) and in exports; "
                                "the other tools edit the drawing at rest.")
                                 .arg(warp.rest.contours.size()));
}

void WarpPanel::change(const QString& name, const std::function<void(Warp&)>& edit,
                       Editor::Step step) {
    Document document = m_editor.document();
    Warp warp = document.warp();
    edit(warp);
    document.setWarp(std::move(warp));
    m_editor.apply(name, std::move(document), step);
}

} // namespace tawami
