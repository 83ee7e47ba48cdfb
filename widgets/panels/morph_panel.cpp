#include "widgets/panels/morph_panel.h"

#include "widgets/editor/edit_commands.h"

namespace tawami {

MorphPanel::MorphPanel(Editor& editor, MorphStage& stage, Commands& commands)
    : m_editor(editor), m_stage(stage), m_fitting(editor), m_summary(new Note),
      m_player(new Player(tr("Morph"))),
      m_route(new ChoiceField(tr("Morph route"), tr("Which way the parts travel"),
                              {tr("Straight"), tr("Along the guides")},
                              [this](int choice) {
                                  change(tr("Set Route"), [&](Morph& morph) {
                                      morph.options.route = static_cast<MorphRoute>(choice);
                                  });
                              })),
      m_easing(new ChoiceField(tr("Morph easing"), tr("How the morph gathers and loses speed"),
                               {tr("None"), tr("In and out"), tr("In"), tr("Out")},
                               [this](int choice) {
                                   change(tr("Set Easing"), [&](Morph& morph) {
                                       morph.playback.easing = static_cast<Easing>(choice);
                                   });
                               })),
      m_isAdjusted(new SwitchField(tr("Keep the outline clean"),
                                   tr("Adjust the circles on the way. Without this they only move "
                                      "to their partners: Nishita's original method"),
                                   [this](bool isOn) {
                                       change(tr("Set Morph Method"), [&](Morph& morph) {
                                           morph.options.isLiteral = !isOn;
                                       });
                                   })),
      m_frames(new NumberField(tr("Morph frames"), tr("How many frames to export, with both ends"),
                               {2, Playback::kMostFrames, 1, tr(" frames")},
                               [this](double frames) {
                                   change(tr("Set Frames"), [&](Morph& morph) {
                                       morph.playback.frames = qRound(frames);
                                   });
                               })),
      m_seconds(new NumberField(tr("Morph length"), tr("From the first frame to the last"),
                                {Playback::kShortest, Playback::kLongest, 0.25, tr(" s")},
                                [this](double seconds) {
                                    change(tr("Set Length"),
                                           [&](Morph& morph) { morph.playback.seconds = seconds; });
                                })),
      m_isTransparent(new SwitchField(tr("Transparent PNG frames"),
                                      tr("Leave their ground clear, not white"), [this](bool isOn) {
                                          change(tr("Set Ground"), [&](Morph& morph) {
                                              morph.playback.isTransparent = isOn;
                                          });
                                      })) {
    addCommands(commands);
    const auto selectionButton = [&](const char* id) {
        return new ButtonField(*commands[id], tr("Selection"));
    };
    auto* ends = new Section(tr("Ends"));
    ends->addRow(tr("Source"), {new ButtonField(*commands["morph-source-file"], tr("File…")),
                                selectionButton("morph-source")});
    ends->addRow(tr("Destination"),
                 {new ButtonField(*commands["morph-destination-file"], tr("File…")),
                  selectionButton("morph-destination")});
    ends->addRow({}, {m_summary});
    auto* motion = new Section(tr("Motion"));
    motion->addRow({}, {m_player});
    motion->addRow(tr("Route"), {m_route});
    motion->addRow(tr("Easing"), {m_easing});
    motion->addRow(tr("Length"), {m_seconds, m_frames});
    motion->addRow({}, {m_isAdjusted});
    motion->addRow({}, {m_isTransparent});
    motion->addRow(
        {}, {new ButtonField(*commands["keep-frame"]), new ButtonField(*commands["export-morph"])});
    layOutPanel(*this, {ends, motion, new JobBar(m_fitting.job()), new JobBar(stage.job())});

    m_player->showShare(stage.share());
    connect(m_player, &Player::timeChanged, this,
            [this, tool = commands["morph-tool"]](double seconds) {
                if (!tool->isChecked())
                    tool->trigger();
                m_stage.setTime(
                    std::min(seconds / m_editor.document().morph().playback.seconds, 1.0));
            });
    connect(&stage, &MorphStage::arrived, this, [this, tool = commands["morph-tool"]] {
        refresh();
        if (tool->isChecked())
            m_player->playThereAndBack();
    });
    connect(commands["morph-tool"], &QAction::toggled, this, [this](bool isOn) {
        if (!isOn)
            m_player->setPlaying(false);
    });
    connect(&editor, &Editor::documentChanged, this, &MorphPanel::refresh);
    for (const Job* job : {&m_fitting.job(), &stage.job()})
        connect(job, &Job::failed, m_summary, &QLabel::setText);
    refresh();
}

void MorphPanel::addCommands(Commands& commands) {
    const auto hasSelection = [this] { return !m_editor.selection().objects.empty(); };
    const auto canPlay = [this] { return !obstacleTo(m_editor.document().morph()); };
    commands.add(
        {"morph-source", tr("Morph &from Selection"),
         tr("Take the selected shapes, or picture, as the morph's source")},
        [this, tool = commands["morph-tool"]] {
            takeSelection(&Morph::source);
            tool->trigger();
        },
        hasSelection);
    commands.add(
        {"morph-destination", tr("Morph &to Selection"),
         tr("Take the selected shapes, or picture, as the morph's destination")},
        [this, tool = commands["morph-tool"]] {
            takeSelection(&Morph::destination);
            tool->trigger();
        },
        hasSelection);
    commands.add(
        {"reverse-morph", tr("&Reverse Morph"), tr("Swap the source and the destination")},
        [this] { change(tr("Reverse Morph"), [](Morph& morph) { morph = reversed(morph); }); },
        canPlay);
    commands.add(
        {"keep-frame", tr("&Keep Frame"),
         tr("Add the moment that is shown to the drawing, as a shape that can be edited")},
        [this, tool = commands["drag-tool"]] {
            if (const MorphAnimation* animation = m_stage.animation()) {
                Document document = m_editor.document();
                if (document.items().empty())
                    document.setPage(animation->page());
                const ObjectId id = document.add(animation->at(m_stage.share()));
                m_editor.apply(tr("Keep Frame"), std::move(document), {{id}});
                tool->trigger();
            }
        },
        canPlay);
}

void MorphPanel::takeSelection(std::optional<MorphEnd> Morph::* end) {
    m_fitting.start(tr("Choose Morph End"), Editor::Step::New,
                    [end, objects = m_editor.selection().objects](const Document& document,
                                                                  const Progress& progress) {
                        Document chosen = excerpt(document, objects);
                        chosen.setPage(document.page());
                        Morph morph = document.morph();
                        morph.*end = morphEndOf(chosen, {}, progress);
                        if (!(morph.*end))
                            throw std::runtime_error(
                                tr("The selection has no filled shape or picture.").toStdString());
                        return withMorph(document, std::move(morph));
                    });
}

void MorphPanel::change(const QString& name, const std::function<void(Morph&)>& edit) {
    Morph morph = m_editor.document().morph();
    edit(morph);
    m_editor.apply(name, withMorph(m_editor.document(), std::move(morph)));
}

void MorphPanel::refresh() {
    const Morph& morph = m_editor.document().morph();
    const bool isOfShapes = !morph.source || !isPicture(*morph.source);
    m_route->display(morph.options.route);
    m_route->setEnabled(isOfShapes);
    m_easing->display(morph.playback.easing);
    m_isAdjusted->setChecked(!morph.options.isLiteral);
    m_isAdjusted->setEnabled(isOfShapes);
    m_frames->display(morph.playback.frames);
    m_seconds->display(morph.playback.seconds);
    m_isTransparent->setChecked(morph.playback.isTransparent);
    m_player->setDuration(morph.playback.seconds);
    m_player->setEnabled(m_stage.animation() != nullptr);
    if (!m_stage.animation())
        m_player->setPlaying(false);
    if (!morph.source && !morph.destination)
        m_summary->setText(tr("Choose two silhouettes, drawings or photographs."));
    else if (!morph.source || !morph.destination)
        m_summary->setText(morph.source ? tr("Now choose the destination.")
                                        : tr("Now choose the source."));
    else if (obstacleTo(morph))
        m_summary->setText(tr("One end is a shape and the other a picture. Choose two of a kind."));
    else if (morph.guides.size() == 0)
        m_summary->setText(tr("Draw a guide on either end to say which part becomes which."));
    else
        m_summary->setText(
            tr("Guides: %1. Drag each into place on both ends.").arg(morph.guides.size()));
}

} // namespace tawami
