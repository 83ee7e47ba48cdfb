#include "widgets/panels/morph/morph_strip.h"

#include "widgets/panels/morph/morph_commands.h"
#include "widgets/theme/theme.h"
#include "widgets/tools/morph/morph_tool.h"

#include <QBoxLayout>

namespace tawami {

MorphStrip::MorphStrip(const PanelContext& context)
    : m_context(context), m_stage(toolOfKind<MorphTool>(context.tools).stage()),
      m_keeping(context.editor), m_player(new Player(tr("Morph"))),
      m_easing(new ChoiceField(tr("Morph easing"), tr("How the morph gathers and loses speed"),
                               {tr("Linear"), tr("Ease in-out"), tr("Ease in"), tr("Ease out")},
                               [this](int choice) {
                                   changeMorph(
                                       m_context.editor, tr("Set Easing"), [&](Morph& morph) {
                                           morph.playback.easing = static_cast<Easing>(choice);
                                       });
                               })),
      m_repeat(
          new ChoiceField(tr("Morph repeat"), tr("What happens when it reaches the destination"),
                          {tr("Once"), tr("Loop"), tr("There and back")},
                          [this](int choice) {
                              changeMorph(m_context.editor, tr("Set Repeat"), [&](Morph& morph) {
                                  morph.playback.repeat = static_cast<Repeat>(choice);
                              });
                          })),
      m_seconds(new NumberField(tr("Morph length"), tr("From the first frame to the last"),
                                {Playback::kShortest, Playback::kLongest, 0.05, tr(" s")},
                                [this](double seconds, Editor::Step step) {
                                    changeMorph(
                                        m_context.editor, tr("Set Length"),
                                        [&](Morph& morph) { morph.playback.seconds = seconds; },
                                        step);
                                })) {
    nameWidget(*this, tr("Morph strip"), {});
    context.commands.add(
        {"keep-frame", tr("&Keep Frame"),
         tr("Add the moment that is shown to the drawing, as shapes that can be edited")},
        [this] { keepFrame(); },
        [this] { return !obstacleTo(m_context.editor.document().morph()); });
    layOut();
    m_player->showShare(m_stage.share());
    context.watch(m_keeping.job(), {});
    context.watch(m_stage.job(), {});

    connect(m_player, &Player::timeChanged, this, &MorphStrip::showMoment);
    connect(&m_stage, &MorphStage::arrived, this, [this] {
        refresh();
        if (m_context.isOn("morph-tool"))
            m_player->playThereAndBack();
    });
    connect(&context.commands, &Commands::modeChanged, this, &MorphStrip::stopLooking);
    connect(&context.canvas, &Canvas::pressed, this, &MorphStrip::stopLooking);
    connect(&context.editor, &Editor::documentChanged, this, &MorphStrip::refresh);
    refresh();
}

void MorphStrip::decorate(Overlay& overlay) {
    constexpr double kFaint = 0.35;
    if (!m_stage.isInPlace() || !m_stage.animation())
        return;
    // Either the moment or the drawing is faint, or the moment would pass for a third shape.
    const bool isInFront = m_isLookedAt || m_context.isOn("morph-tool");
    if (isInFront)
        overlay.box(m_context.editor.document().page(), Qt::transparent,
                    QColor::fromRgbF(1, 1, 1, 1 - static_cast<float>(kFaint)));
    overlay.drawing(m_stage.artwork(), isInFront ? 1 : kFaint);
}

void MorphStrip::layOut() {
    m_seconds->setCaption(tr("Length"));
    m_seconds->setFixedWidth(fontMetrics().horizontalAdvance(tr("Length") + "00000.00 s"));
    auto* row = new QHBoxLayout;
    row->setContentsMargins(kFieldGap, kFieldGap, kPanelMargin, kFieldGap);
    row->setSpacing(kFieldGap);
    row->addWidget(m_player, 1);
    row->addWidget(m_seconds);
    for (ChoiceField* field : {m_easing, m_repeat}) {
        field->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        row->addWidget(field);
    }
    row->addWidget(new ButtonField(*m_context.commands["keep-frame"]));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeRule(Qt::Horizontal));
    layout->addLayout(row);
}

void MorphStrip::showMoment(double seconds) {
    m_isLookedAt = true;
    m_stage.setTime(std::min(seconds / m_context.editor.document().morph().playback.seconds, 1.0));
    // With any other tool in hand, a morph between files has no place on the canvas.
    if (!m_stage.isInPlace() && !m_context.isOn("morph-tool") && m_stage.animation())
        m_context.canvas.setStandIn(m_stage.animation()->frameAt(m_stage.share()));
}

void MorphStrip::stopLooking() {
    if (!std::exchange(m_isLookedAt, false) || (m_stage.isInPlace() && m_player->isPlaying()))
        return;
    m_context.canvas.setStandIn({});
    if (!m_context.isOn("morph-tool"))
        m_player->setPlaying(false);
}

void MorphStrip::keepFrame() {
    if (!m_stage.animation())
        return;
    m_keeping.start(tr("Keep Frame"), Editor::Step::New,
                    [animation = *m_stage.animation(),
                     share = m_stage.share()](Document document, const Progress& progress) {
                        if (document.items().empty())
                            document.setPage(animation.page());
                        for (Object& object : animation.objectsAt(share, progress))
                            document.add(std::move(object));
                        return document;
                    });
}

void MorphStrip::refresh() {
    const Morph& morph = m_context.editor.document().morph();
    setVisible(!obstacleTo(morph));
    m_easing->display(morph.playback.easing);
    m_repeat->display(morph.playback.repeat);
    m_seconds->display(morph.playback.seconds);
    m_player->setRepeat(morph.playback.repeat);
    m_player->setDuration(morph.playback.seconds);
    m_player->setEnabled(m_stage.animation() != nullptr);
    if (!m_stage.animation())
        m_player->setPlaying(false);
    if (!m_player->isPlaying())
        stopLooking();
}

} // namespace tawami
