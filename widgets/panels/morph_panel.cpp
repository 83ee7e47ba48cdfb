#include "widgets/panels/morph_panel.h"

#include "widgets/editor/edit_commands.h"

namespace tawami {

namespace {

/// The selected objects or groups, or else all of a drawing's if those are few.
std::vector<ObjectId> obviousPair(const Editor& editor) {
    if (const std::vector<ObjectId>& selected = editor.selected().outermost; selected.size() > 1)
        return selected.size() == 2 ? selected : std::vector<ObjectId>();
    const std::vector<Item>& items = editor.document().items();
    return items.size() == 2 ? std::vector{items[0].id(), items[1].id()} : std::vector<ObjectId>();
}

} // namespace

MorphPanel::MorphPanel(Editor& editor, MorphStage& stage, Commands& commands)
    : m_editor(editor), m_stage(stage), m_keeping(editor), m_summary(new Note),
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
      m_repeat(new ChoiceField(tr("Morph repeat"),
                               tr("What happens when it reaches the destination"),
                               {tr("Once"), tr("Loop"), tr("There and back")},
                               [this](int choice) {
                                   change(tr("Set Repeat"), [&](Morph& morph) {
                                       morph.playback.repeat = static_cast<Repeat>(choice);
                                   });
                               })),
      m_isAdjusted(new SwitchField(tr("Keep the outline clean"),
                                   tr("Without this, shapes are fitted with circles that only move "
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
      m_size(new NumberField(tr("Morph size"), tr("The longer side of an export"),
                             {1, Playback::kLargest, 50, tr(" px")},
                             [this](double pixels) {
                                 change(tr("Set Size"), [&](Morph& morph) {
                                     morph.playback.size = qRound(pixels);
                                 });
                             })),
      m_isTransparent(new SwitchField(tr("Transparent PNG frames"),
                                      tr("Leave their ground clear, not white"), [this](bool isOn) {
                                          change(tr("Set Ground"), [&](Morph& morph) {
                                              morph.playback.isTransparent = isOn;
                                          });
                                      })) {
    addEndCommands(commands);
    addCommands(commands);
    layOut(commands);

    m_player->showShare(stage.share());
    connect(m_player, &Player::timeChanged, this,
            [this, tool = commands["morph-tool"]](double seconds) {
                if (!tool->isChecked() && !m_stage.isInPlace())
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
        if (!isOn && !m_stage.isInPlace())
            m_player->setPlaying(false);
    });
    connect(&editor, &Editor::documentChanged, this, &MorphPanel::refresh);
    for (const Job* job : {&m_keeping.job(), &stage.job()})
        connect(job, &Job::failed, m_summary, &QLabel::setText);
    refresh();
}

void MorphPanel::paintInPlace(Overlay& overlay) {
    constexpr double kFaint = 0.35;
    if (m_stage.isInPlace() && m_stage.animation())
        overlay.drawing(m_stage.artwork(), isVisible() ? 1 : kFaint);
}

void MorphPanel::layOut(Commands& commands) {
    const auto button = [&](const char* id, const QString& text) {
        return new ButtonField(*commands[id], text);
    };
    auto* ends = new Section(tr("Ends"));
    ends->addRow({}, {button("morph-pair", tr("Morph These Two"))});
    ends->addRow(tr("Source"), {button("morph-source-file", tr("File…")),
                                button("morph-source", tr("Selection"))});
    ends->addRow(tr("Destination"), {button("morph-destination-file", tr("File…")),
                                     button("morph-destination", tr("Selection"))});
    ends->addRow({}, {button("reverse-morph", tr("Swap")),
                      button("clear-morph-guides", tr("Clear Guides")),
                      button("remove-morph", tr("Remove"))});
    ends->addRow({}, {m_summary});
    auto* motion = new Section(tr("Motion"));
    motion->addRow({}, {m_player});
    motion->addRow(tr("Easing"), {m_easing});
    motion->addRow(tr("Repeat"), {m_repeat});
    motion->addRow(tr("Length"), {m_seconds, m_frames});
    motion->addRow(
        {}, {new ButtonField(*commands["keep-frame"]), new ButtonField(*commands["export-morph"])});
    motion->addRow(tr("Size"), {m_size});
    motion->addRow(tr("Route"), {m_route});
    motion->addRow({}, {m_isAdjusted});
    motion->addRow({}, {m_isTransparent});
    layOutPanel(*this, {ends, motion, new JobBar(m_keeping.job()), new JobBar(m_stage.job())});
}

void MorphPanel::addEndCommands(Commands& commands) {
    const auto hasSelection = [this] { return !m_editor.selection().objects.empty(); };
    const auto taking = [this, tool = commands["morph-tool"]](const std::function<void()>& take) {
        return [take, tool] {
            take();
            tool->trigger();
        };
    };
    commands.add({"morph-pair", tr("Morph These T&wo"),
                  tr("Morph the two selected shapes where they stand, or the only two there are")},
                 taking([this] {
                     const std::vector<ObjectId> pair = obviousPair(m_editor);
                     takeObjects(partsOf(m_editor.document(), {pair.at(0)}).objects,
                                 partsOf(m_editor.document(), {pair.at(1)}).objects);
                 }),
                 [this] { return obviousPair(m_editor).size() == 2; });
    commands.add({"morph-source", tr("Morph &from Selection"),
                  tr("Take the selected shapes, or picture, as the morph's source")},
                 taking([this] { takeObjects(m_editor.selection().objects, {}); }), hasSelection);
    commands.add({"morph-destination", tr("Morph &to Selection"),
                  tr("Take the selected shapes, or picture, as the morph's destination")},
                 taking([this] { takeObjects({}, m_editor.selection().objects); }), hasSelection);
}

void MorphPanel::addCommands(Commands& commands) {
    const auto canPlay = [this] { return !obstacleTo(m_editor.document().morph()); };
    commands.add(
        {"reverse-morph", tr("&Swap Ends"), tr("Swap the source and the destination")},
        [this] { change(tr("Swap Ends"), [](Morph& morph) { morph = reversed(morph); }); },
        canPlay);
    commands.add(
        {"clear-morph-guides", tr("Clear &Guides"), tr("Remove all the morph's guides")},
        [this] { change(tr("Clear Guides"), [](Morph& morph) { morph.guides = {}; }); },
        [this] { return m_editor.document().morph().guides.size() > 0; });
    commands.add(
        {"remove-morph", tr("&Remove Morph"),
         tr("Forget the ends and the guides; the drawing stays")},
        [this] { change(tr("Remove Morph"), [](Morph& morph) { morph = {}; }); },
        [this] {
            return m_editor.document().morph().source || m_editor.document().morph().destination;
        });
    commands.add(
        {"keep-frame", tr("&Keep Frame"),
         tr("Add the moment that is shown to the drawing, as shapes that can be edited")},
        [this, tool = commands["drag-tool"]] {
            keepFrame();
            tool->trigger();
        },
        canPlay);
}

void MorphPanel::takeObjects(const ObjectSet& source, const ObjectSet& destination) {
    const Document& document = m_editor.document();
    Morph morph = document.morph();
    for (const auto& [objects, end] :
         {std::pair{&source, &morph.source}, {&destination, &morph.destination}}) {
        if (objects->empty())
            continue;
        *end = liveEndOf(document, std::vector(objects->begin(), objects->end()));
        if (!*end) {
            emit m_editor.noticed(tr("The selection has no shape, line or picture to morph."));
            return;
        }
    }
    if (!source.empty() && !destination.empty())
        morph.guides = {};
    m_editor.apply(tr("Choose Morph End"), withMorph(document, std::move(morph)));
}

void MorphPanel::keepFrame() {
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
    m_repeat->display(morph.playback.repeat);
    m_player->setRepeat(morph.playback.repeat);
    const Rect page = m_stage.areaOf(MorphStage::View::Frame);
    m_size->display(morph.playback.size.value_or(qRound(std::max(page.width(), page.height()))));
    m_frames->display(morph.playback.frames);
    m_seconds->display(morph.playback.seconds);
    m_isTransparent->setChecked(morph.playback.isTransparent);
    m_player->setDuration(morph.playback.seconds);
    m_player->setEnabled(m_stage.animation() != nullptr);
    if (!m_stage.animation())
        m_player->setPlaying(false);
    m_summary->setText(summary());
}

QString MorphPanel::summary() const {
    const Morph& morph = m_editor.document().morph();
    if (!morph.source && !morph.destination)
        return tr("Draw or select two shapes, or choose two drawings or photographs.");
    if (!morph.source || !morph.destination)
        return morph.source ? tr("Now choose the destination.") : tr("Now choose the source.");
    if (obstacleTo(morph))
        return tr("One end is a shape and the other a picture. Choose two of a kind.");
    if (hasLostEnd(morph, m_editor.document()))
        return tr(
            "An end was deleted from the drawing. The morph keeps it as it was when you chose it.");
    if (morph.guides.size() > 0)
        return tr("Guides: %1. Drag each into place on both ends.").arg(morph.guides.size());
    return tr("Show Partners tells which part becomes which. To change that, draw a guide on "
              "either end.");
}

} // namespace tawami
