#include "widgets/panels/stroke/stroke_panel.h"

#include "core/operations/sources/strokes.h"
#include "widgets/panels/player.h"
#include "widgets/panels/stroke/pace_plot.h"

namespace tawami {

namespace {

struct StrokeReport {
    QString summary;
    Pace samples;
    Pace curve;
    Replay replay;
};

/// The plot is of the frontmost of the strokes.
StrokeReport reportOn(const Document& document, const ObjectSet& ids) {
    StrokeReport report{.replay = Replay(document)};
    const Document strokes = excerpt(document, ids);
    if (strokes.items().empty())
        return report;
    const StrokeFigures figures = measureStrokes(document, ids);
    report.summary = tr("Strokes: %1, segments: %2\nError: %3 px")
                         .arg(ids.size())
                         .arg(segmentCount(strokes))
                         .arg(figures.shapeError, 0, 'f', 2) +
                     (figures.timedError ? tr(", %1 px in time").arg(*figures.timedError, 0, 'f', 2)
                                         : QString()) +
                     tr("\nCompression: %1 to 1").arg(figures.compression(), 0, 'f', 1);
    const Item& front = strokes.items().back();
    report.samples = paceOf(*std::get<StrokeSource>(front->source).pen);
    if (front.outline().contours.size() == 1 && hasTimes(front.outline().contours.front()))
        report.curve = paceOf(front);
    return report;
}

/// Each sample, and the curve's point at the same time.
void paintSamples(Overlay& overlay, const Item& item) {
    const auto& source = std::get<StrokeSource>(item->source);
    std::vector<Vec2> samples;
    for (const PenSample& sample : source.pen->samples)
        samples.push_back(sample.point);
    overlay.dots(samples, kHighlightColour, 6);
    if (item.outline().contours.size() != 1 || !hasTimes(item.outline().contours.front()))
        return;
    std::vector<Vec2> timed;
    for (const double time : orderedTimes(*source.pen, source.options.tolerance))
        timed.push_back(
            pointAt(item.outline(), locationAtTime(item.outline().contours.front(), time)));
    overlay.dots(timed, Qt::white, 5);
    overlay.dots(timed, kAccentColour, 3.5);
}

} // namespace

StrokePanel::StrokePanel(Editor& editor, Canvas& canvas, const Commands& commands)
    : m_editor(editor), m_canvas(canvas), m_edit(editor) {
    layOutPanel(*this, {m_smoothing = makeSmoothingSection(),
                        new JobBar(m_edit.job(), [this] { refresh(); }),
                        m_replaying = makeReplaySection(commands)});
    connect(&editor, &Editor::documentChanged, this, &StrokePanel::refresh);
    connect(&editor, &Editor::selectionChanged, this, &StrokePanel::refresh);
    connect(&canvas, &Canvas::pressed, this, &StrokePanel::stopReplay);
    connect(m_player, &Player::timeChanged, this, &StrokePanel::showMoment);
}

void StrokePanel::decorate(Overlay& overlay) {
    for (const Item& item : m_editor.shown().items()) {
        if (m_showsSamples->isChecked() && m_strokes.contains(item.id()) && handles(item.object()))
            paintSamples(overlay, item);
    }
}

bool StrokePanel::handles(const Object& object) const {
    return std::holds_alternative<StrokeSource>(object.source) && !object.hidden;
}

void StrokePanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void StrokePanel::hideEvent(QHideEvent* /*event*/) {
    stopReplay();
}

Section* StrokePanel::makeSmoothingSection() {
    m_method = new ChoiceField(
        tr("Stroke method"), tr("The kind of curve to fit"),
        {tr("Curves with timing"), tr("Conics with timing"), tr("Curves, shape only"),
         tr("Conics, shape only"), tr("Automatic smoothing")},
        [this](int choice) {
            change([choice](StrokeOptions& o) { o.method = static_cast<StrokeMethod>(choice); });
        });
    m_method->explain({tr("Kamikaseda and Saitoh's rational cubics, whose weights carry the speed"),
                       tr("The same with rational quadratics"), tr("Lines and cubic Béziers"),
                       tr("Lines and rational quadratics"),
                       tr("Ichida's C¹ cubics, which need no tolerance")});
    m_tolerance =
        new SliderField(tr("Smoothing"), tr("How far the curve may be from where the pen was"),
                        {0.1, 40, 0.5, tr(" px")}, [this](double value, Editor::Step step) {
                            change([value](StrokeOptions& o) { o.tolerance = value; }, step);
                        });
    m_criterion = new ChoiceField(tr("Stop rule"), tr("When there are enough nodes"),
                                  {tr("Only jitter is left"), tr("More nodes do not pay")},
                                  [this](int choice) {
                                      change([choice](StrokeOptions& o) {
                                          o.criterion = static_cast<StopCriterion>(choice);
                                      });
                                  });
    m_criterion->explain({tr("Powell's trend test"), tr("Akaike's information criterion")});
    m_showsSamples = new SwitchField(
        tr("Show samples"),
        tr("Orange for where the pen was, blue for where the curve is at the same moment"),
        [this](bool) { m_canvas.update(); });
    m_summary = new Note;
    m_summary->setObjectName("Stroke summary");
    auto* section = new Section(tr("Curves"));
    section->addRow(tr("Method"), {m_method});
    section->addRow(tr("Smoothing"), {m_tolerance});
    section->addRow(tr("Stop when"), {m_criterion});
    section->addRow({}, {m_showsSamples});
    section->addRow({}, {m_summary});
    return section;
}

Section* StrokePanel::makeReplaySection(const Commands& commands) {
    m_plot = new PacePlot;
    m_player = new Player(tr("Replay"));
    auto* section = new Section(tr("Replay"));
    section->addRow({}, {m_plot});
    section->addRow({}, {m_player});
    section->addRow({}, {new ButtonField(*commands["export-animation"])});
    return section;
}

void StrokePanel::replay() {
    refresh();
    m_measuring.wait();
    if (m_replay && !m_replay->isEmpty())
        m_player->setPlaying(true);
}

void StrokePanel::refresh() {
    stopReplay();
    if (!isVisible())
        return;
    const ObjectSet& selected = m_editor.selection().objects;
    StrokeOptions options = m_editor.pencil();
    m_strokes.clear();
    for (const Item& item : m_editor.document().items()) {
        if (handles(item.object()) && item.isEditable() &&
            (selected.empty() || selected.contains(item.id()))) {
            // Of different tolerances, only the largest holds for all.
            const double others = m_strokes.empty() ? 0 : options.tolerance;
            m_strokes.insert(item.id());
            options = std::get<StrokeSource>(item->source).options;
            options.tolerance = std::max(options.tolerance, others);
        }
    }
    if (!m_edit.job().isRunning())
        display(options);
    m_measuring.start(
        [document = m_editor.document(), ids = m_strokes](const Progress&) {
            return reportOn(document, ids);
        },
        [this](StrokeReport report) {
            m_summary->setText(
                m_strokes.empty()
                    ? tr("Draw with the pencil (B), or import CSV, InkML or Quick, Draw! strokes.")
                    : report.summary);
            m_plot->display(std::move(report.samples), std::move(report.curve));
            m_replaying->setEnabled(!report.replay.isEmpty());
            m_player->reset(report.replay.duration());
            m_replay = std::move(report.replay);
        });
}

void StrokePanel::display(const StrokeOptions& options) {
    m_method->display(options.method);
    m_tolerance->display(options.tolerance);
    m_criterion->display(options.criterion);
    m_smoothing->setRowVisible(m_tolerance, options.method != StrokeMethod::Hermite);
    m_smoothing->setRowVisible(m_criterion, options.method == StrokeMethod::Hermite);
}

void StrokePanel::change(const std::function<void(StrokeOptions&)>& edit, Editor::Step step) {
    // The pencil's tolerance is in screen pixels, so that drawing feels the same at any zoom.
    const double zoom = m_strokes.empty() ? 1 : m_canvas.camera().zoom();
    StrokeOptions& pencil = m_editor.pencil();
    pencil.tolerance /= zoom;
    edit(pencil);
    pencil.tolerance *= zoom;
    if (m_strokes.empty()) {
        display(pencil);
        return;
    }
    m_edit.start(tr("Smooth Strokes"), step,
                 [edit, ids = m_strokes](Document document, const Progress& progress) {
                     return withStrokesRefitted(std::move(document), ids, edit, progress);
                 });
}

void StrokePanel::showMoment(double seconds) {
    m_canvas.setStandIn(m_replay && seconds < m_replay->duration()
                            ? std::optional(m_replay->at(seconds))
                            : std::nullopt);
}

void StrokePanel::stopReplay() {
    m_player->reset(m_replay ? m_replay->duration() : 0);
    m_canvas.setStandIn({});
}

} // namespace tawami
