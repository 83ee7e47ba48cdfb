#include "widgets/panels/solid/solid_panel.h"

#include "core/operations/solid/solids.h"
#include "widgets/panels/solid/solid_view.h"

namespace tawami {

SolidPanel::SolidPanel(Editor& editor, SolidStage& stage, Commands& commands)
    : m_stage(stage), m_summary(new Note),
      m_section(new NumberField(
          tr("Solid section"), tr("The section on the canvas, counted from the bottom"),
          {1, Solid::kMostSections},
          [this](double number) {
              m_stage.setSection(static_cast<std::size_t>(qRound(number) - 1));
          })),
      m_width(new NumberField(
          tr("Drag width"), tr("How far a drag reaches along the outline, in the solid's units"),
          {0.001, 1e9},
          [this](double width) { m_stage.setReach({width, m_stage.reach().falloff}); })),
      m_falloff(new NumberField(
          tr("Drag falloff"), tr("How far a drag reaches up and down, in the solid's units"),
          {0.001, 1e9},
          [this](double falloff) { m_stage.setReach({m_stage.reach().width, falloff}); })) {
    commands.add(
        {"remove-solid", tr("&Remove Solid"), tr("Take the solid out of the document")},
        [&editor] {
            Document document = editor.document();
            document.setSolid({});
            editor.apply(tr("Remove Solid"), std::move(document));
        },
        [&editor] { return editor.document().solid().current != nullptr; });

    auto* view = new SolidView(stage);
    auto* input = new Section(tr("Sections"));
    input->addRow({}, {new ButtonField(*commands["solid-from-points"], tr("Points…")),
                       new ButtonField(*commands["solid-from-slices"], tr("Slices…")),
                       new ButtonField(*commands["solid-from-selection"], tr("Selection…"))});
    input->addRow({}, {m_summary});
    auto* reshaping = new Section(tr("Reshaping"));
    reshaping->addRow(tr("Section"), {m_section});
    reshaping->addRow(tr("Drag width"), {m_width});
    reshaping->addRow(tr("Falloff"), {m_falloff});
    reshaping->addRow({}, {new ButtonField(*commands["export-solid"])});
    layOutPanel(*this, {view, input, reshaping, new JobBar(view->job()),
                        new JobBar(stage.job(), [&stage] { stage.cancel(); })});

    connect(&stage, &SolidStage::changed, this, &SolidPanel::refresh);
    for (const Job* job : {&stage.job(), &view->job()})
        connect(job, &Job::failed, m_summary, &QLabel::setText);
    refresh();
}

void SolidPanel::refresh() {
    const std::shared_ptr<const Solid> solid = m_stage.solid();
    for (NumberField* field : {m_section, m_width, m_falloff})
        field->setEnabled(solid != nullptr);
    if (!solid) {
        m_measuring.cancel();
        m_described.reset();
        for (NumberField* field : {m_section, m_width, m_falloff})
            field->clear();
        m_summary->setText(tr("Build a solid from a table of x, y, z points, from a stack of "
                              "images, or from two or more selected outlines."));
        return;
    }
    {
        const QSignalBlocker quiet(m_section);
        m_section->setMaximum(static_cast<double>(solid->sections.size()));
    }
    m_section->display(static_cast<double>(m_stage.section() + 1));
    for (const auto& [field, value] :
         {std::pair{m_width, m_stage.reach().width}, {m_falloff, m_stage.reach().falloff}}) {
        field->setSingleStep(std::pow(10, std::floor(std::log10(value / 3))));
        field->display(value);
    }
    if (std::exchange(m_described, solid) != solid)
        m_measuring.start([solid](const Progress&) { return measureErrors(*solid); },
                          [this, balls = solid->balls.size()](SolidErrors errors) {
                              m_summary->setText(
                                  tr("%1 balls. The samples lie %2 from the surface (RMS), and %3 "
                                     "at most.")
                                      .arg(balls)
                                      .arg(errors.rootMeanSquare, 0, 'g', 2)
                                      .arg(errors.largest, 0, 'g', 2));
                          });
}

} // namespace tawami
