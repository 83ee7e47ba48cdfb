#include "widgets/panels/morph/morph_strip.h"

#include "core/operations/morph/sequence.h"
#include "core/operations/morph/style_blend.h"
#include "widgets/panels/morph/morph_commands.h"
#include "widgets/theme/theme.h"
#include "widgets/tools/morph/morph_tool.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>

namespace tawami {

MorphStrip::MorphStrip(const PanelContext& context)
    : m_context(context), m_stage(toolOfKind<MorphTool>(context.tools).stage()),
      m_keeping(context.editor), m_player(new Player(tr("Morph"))) {
    nameWidget(*this, tr("Morph strip"), {});
    const auto canPlay = [this] { return !obstacleTo(m_context.editor.document().morph()); };
    const auto playOrPause = [this] {
        m_player->setPlaying(m_stage.film() && !m_player->isPlaying());
    };
    context.commands.add(
        {"keep-frame", tr("&Keep Frame"),
         tr("Add the moment that is shown to the drawing, as shapes that can be edited")},
        [this] { keepFrame(); }, canPlay);
    context.commands.add(
        {"play-morph", tr("Pla&y Morph"), tr("Play or pause, as a tap on Space does")}, playOrPause,
        canPlay);
    addShapeCommands(context.commands, context.editor, m_stage);
    addPlanCommands(context.commands, context.editor, m_stage, m_planning, [this] {
        m_stage.job().wait();
        if (!m_player->isPlaying())
            m_player->playThereAndBack();
    });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeRule(Qt::Horizontal));
    layout->addLayout(makeShapeRow());
    layout->addLayout(makePlayerRow());
    m_player->showShare(m_stage.time());
    for (Job* job : {&m_keeping.job(), &m_stage.job(), &m_planning})
        context.watch(*job, {});

    connect(m_player, &Player::timeChanged, this, &MorphStrip::showMoment);
    connect(&m_stage, &MorphStage::changed, this, &MorphStrip::refresh);
    connect(&m_stage, &MorphStage::arrived, this, [this] {
        if (!m_context.isOn("morph-tool"))
            return;
        if (m_stage.morph().playback.repeat == Repeat::Cycle)
            m_player->setPlaying(true);
        else
            m_player->playThereAndBack();
    });
    connect(&m_stage, &MorphStage::wentToShape, this, [this] {
        m_player->setPlaying(false);
        m_player->showShare(m_stage.time());
        stopLooking();
    });
    connect(&context.commands, &Commands::modeChanged, this, &MorphStrip::stopLooking);
    connect(&context.canvas, &Canvas::pressed, this, &MorphStrip::stopLooking);
    connect(&context.canvas, &Canvas::spaceTapped, this, playOrPause);
    connect(&context.editor, &Editor::documentChanged, this, [this] {
        if (!m_player->isPlaying())
            stopLooking();
    });
    refresh();
}

void MorphStrip::decorate(Overlay& overlay) {
    constexpr double kFaint = 0.35;
    constexpr double kFainter = 0.18;
    if (!m_stage.isInPlace() || !m_stage.film())
        return;
    const std::vector<const MorphEnd*> shapes = shapesOf(m_stage.morph());
    const auto lent = std::ranges::find_if(shapes, &MorphEnd::isLent);
    if (lent != shapes.end() && !m_isLookedAt && !m_player->isPlaying()) {
        const std::size_t edited = lent - shapes.begin();
        std::vector<Item> parts;
        for (std::size_t step = 0; step < stepCountOf(m_stage.morph()); ++step) {
            const std::size_t next = (step + 1) % shapes.size();
            const MorphEnd& other = *shapes[step == edited ? next : step];
            for (const Item& part : (step == edited || next == edited) && other.objects.empty()
                                        ? other.contents()
                                        : std::span<const Item>())
                parts.push_back(part.withId(parts.size() + 1));
        }
        Document neighbours;
        neighbours.setItems(std::move(parts));
        overlay.drawing(neighbours, kFainter);
        // They lie behind it, unless painting it twice would show.
        if (const std::span contents = (*lent)->contents();
            std::ranges::all_of(contents, [](const Item& part) { return isOpaque(part->style); })) {
            neighbours.setItems({contents.begin(), contents.end()});
            overlay.drawing(neighbours, 1);
        }
        return;
    }
    // Either the moment or the drawing is faint, or the moment would pass for a third shape.
    const bool isInFront = m_isLookedAt || m_context.isOn("morph-tool");
    if (isInFront)
        overlay.box(
            m_context.editor.document().page(), Qt::transparent,
            QColor::fromRgbF(1, 1, 1, lent != shapes.end() ? 1 : 1 - static_cast<float>(kFaint)));
    overlay.drawing(m_stage.artwork(), isInFront ? 1 : kFaint);
}

QLayout* MorphStrip::makeShapeRow() {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(kFieldGap, kFieldGap, kPanelMargin, 0);
    row->setSpacing(kFieldGap);
    m_shapes =
        new ShapeRow([this](std::size_t shape) { editShape(shape); },
                     [this](std::size_t from, std::size_t to) {
                         changeMorph(m_context.editor, tr("Reorder Shapes"), [&](Morph& morph) {
                             morph = withShapeMoved(morph, from, to);
                         });
                         m_stage.goToShape(to);
                     });
    // These come first, so that they stay under the pointer as shapes come and go.
    auto* add =
        new IconButton("add", tr("Add shape"), tr("Go on to the selection, or to a file"), [] {});
    add->setMenu(new QMenu(add));
    add->menu()->addActions(
        {m_context.commands["add-morph-shape"], m_context.commands["add-morph-file"]});
    add->setPopupMode(QToolButton::InstantPopup);
    row->addWidget(add);
    for (const auto& [icon, id] :
         {std::pair{"duplicate", "duplicate-morph-shape"}, {"dismiss", "remove-morph-shape"}}) {
        QAction* action = m_context.commands[id];
        auto* button = new IconButton(icon, action->iconText(), action->toolTip(),
                                      [action] { action->trigger(); });
        button->setEnabled(action->isEnabled());
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        row->addWidget(button);
    }
    row->addWidget(m_shapes);
    row->addWidget(m_done = new ButtonField(*m_context.commands["finish-morph-shape"], tr("Done")));
    row->addStretch();

    const auto makeSeconds = [&](const QString& name, const QString& caption, const QString& tip,
                                 double least, const NumberField::Changed& changed) {
        auto* field =
            new NumberField(name, tip, {least, Playback::kLongest, 0.05, tr(" s")}, changed);
        field->setCaption(caption);
        field->setFixedWidth(fontMetrics().horizontalAdvance(caption + "00000.00 s"));
        row->addWidget(field);
        return field;
    };
    m_hold = makeSeconds(tr("Morph hold"), tr("Hold"), tr("How long this shape stands still"), 0,
                         [this](double seconds, Editor::Step step) {
                             changeTiming(
                                 tr("Set Hold"), m_stage.shape(),
                                 [&](ShapeTiming& timing) { timing.hold = seconds; }, step);
                         });
    m_length = makeSeconds(tr("Morph length"), tr("Length"),
                           tr("How long the step from this shape takes, or to the last one"),
                           Playback::kShortest, [this](double seconds, Editor::Step step) {
                               changeTiming(
                                   tr("Set Length"), m_stage.stepNumber(),
                                   [&](ShapeTiming& timing) { timing.step = seconds; }, step);
                           });
    const auto setEasing = [this](const EasingCurve& curve, Editor::Step step) {
        changeTiming(
            tr("Set Easing"), m_stage.stepNumber(),
            [&](ShapeTiming& timing) { timing.easing = curve; }, step);
    };
    m_easing = new ChoiceField(
        tr("Morph easing"), tr("How this step gathers and loses speed"),
        {tr("Linear"), tr("Ease in-out"), tr("Ease in"), tr("Ease out"), tr("Overshoot")},
        [setEasing](int choice) {
            setEasing(curveOf(static_cast<Easing>(choice)), Editor::Step::New);
        });
    m_easing->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_easing->setPlaceholderText(tr("Custom"));
    m_curve = new EasingEditor(*this, setEasing);
    row->addWidget(m_easing);
    row->addWidget(new IconButton("easing", tr("Edit easing"), tr("Drag the easing's curve"),
                                  [this] { m_curve->popUpAbove(*m_easing); }));
    return row;
}

QLayout* MorphStrip::makePlayerRow() {
    constexpr double kPercent = 100;
    m_stagger = new SliderField(
        tr("Morph stagger"), tr("The parts set out one after another, from the left"),
        {0, kPercent * Playback::kMostStagger, 5, tr("%")},
        [this](double percent, Editor::Step step) {
            changeMorph(
                m_context.editor, tr("Set Stagger"),
                [&](Morph& morph) { morph.playback.stagger = percent / kPercent; }, step);
        });
    m_stagger->setFixedWidth(fontMetrics().horizontalAdvance(QString(18, '0')));
    m_repeat = new ChoiceField(
        tr("Morph repeat"), tr("What happens after the last shape"),
        {tr("Once"), tr("Loop"), tr("There and back"), tr("Cycle")}, [this](int choice) {
            changeMorph(m_context.editor, tr("Set Repeat"), [&](Morph& morph) {
                std::vector<ShapeTiming> timings = timingsOf(morph);
                const std::size_t steps = stepCountOf(morph);
                morph.playback.repeat = static_cast<Repeat>(choice);
                if (stepCountOf(morph) != steps)
                    morph = withTimings(morph, std::move(timings));
            });
        });
    m_repeat->explain({tr("It stays there"), tr("It starts again"), tr("It plays backwards"),
                       tr("That becomes the first shape, and it goes on")});
    m_repeat->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(kFieldGap, kFieldGap, kPanelMargin, kFieldGap);
    row->setSpacing(kFieldGap);
    row->addWidget(m_player, 1);
    row->addWidget(new QLabel(tr("Stagger")));
    row->addWidget(m_stagger);
    row->addWidget(m_repeat);
    row->addWidget(new ButtonField(*m_context.commands["keep-frame"]));
    return row;
}

void MorphStrip::changeTiming(const QString& name, std::size_t shape,
                              const std::function<void(ShapeTiming&)>& edit, Editor::Step step) {
    changeMorph(
        m_context.editor, name,
        [&](Morph& morph) {
            std::vector<ShapeTiming> timings = timingsOf(morph);
            edit(timings.at(shape));
            morph = withTimings(morph, std::move(timings));
        },
        step);
}

void MorphStrip::editShape(std::size_t shape) {
    Editor& editor = m_context.editor;
    editor.apply(tr("Edit Shape"), withShapeAtHand(editor.document(), shape));
    const MorphEnd edited = *shapesOf(editor.document().morph()).at(shape);
    editor.select({{edited.objects.begin(), edited.objects.end()}});
    m_stage.goToShape(shape);
    // The Morph tool moves circles, but would draw guides on anything else.
    if (m_context.isOn("morph-tool") && !std::holds_alternative<Metacircles>(edited.item->shape))
        m_context.commands["drag-tool"]->trigger();
    m_context.canvas.setFocus();
}

void MorphStrip::showMoment(double seconds) {
    m_isLookedAt = true;
    m_stage.setTime(std::min(seconds / m_stage.morph().playback.seconds, 1.0));
    if (!m_stage.film())
        return;
    if (!m_player->isPlaying() && !m_done->isEnabled())
        m_stage.setShape(m_stage.film()->stepAt(m_stage.time()));
    // With any other tool in hand, a morph between files has no place on the canvas.
    if (!m_stage.isInPlace() && !m_context.isOn("morph-tool"))
        m_context.canvas.setStandIn(m_stage.film()->frameAt(m_stage.time()));
}

void MorphStrip::stopLooking() {
    if (!std::exchange(m_isLookedAt, false) ||
        (m_stage.isInPlace() && m_player->isPlaying() && !m_done->isEnabled()))
        return;
    m_context.canvas.setStandIn({});
    if (!m_context.isOn("morph-tool") || m_done->isEnabled())
        m_player->setPlaying(false);
}

void MorphStrip::keepFrame() {
    if (!m_stage.film())
        return;
    m_keeping.start(tr("Keep Frame"), Editor::Step::New,
                    [film = m_stage.film(), time = m_stage.time()](Document document,
                                                                   const Progress& progress) {
                        if (document.items().empty())
                            document.setPage(film->page());
                        for (Object& object : film->objectsAt(time, progress))
                            document.add(std::move(object));
                        return document;
                    });
}

void MorphStrip::refresh() {
    const Morph& morph = m_stage.morph();
    const std::vector<ShapeTiming> timings = timingsOf(morph);
    // Even with a picture among shapes, so that it can be taken out.
    setVisible(timings.size() > 2 || !obstacleTo(morph));
    m_player->setEnabled(m_stage.film() != nullptr);
    if (!m_stage.film())
        m_player->setPlaying(false);
    if (timings.size() < 2)
        return;
    const ShapeTiming& step = timings[m_stage.stepNumber()];
    m_shapes->display(morph, m_stage.shape());
    m_done->setVisible(std::ranges::any_of(shapesOf(morph), &MorphEnd::isLent));
    m_hold->display(timings[m_stage.shape()].hold);
    m_length->display(step.step);
    const std::optional<Easing> preset = easingOf(step.easing);
    m_easing->setCurrentIndex(preset ? static_cast<int>(*preset) : -1);
    m_curve->display(step.easing);
    m_stagger->display(100 * morph.playback.stagger);
    m_repeat->display(morph.playback.repeat);
    m_player->setRepeat(morph.playback.repeat == Repeat::Cycle ? Repeat::Loop
                                                               : morph.playback.repeat);
    m_player->setDuration(morph.playback.seconds);
}

} // namespace tawami
