
#include "core/operations/sources/strokes.h"
#include "widgets/editor/live_edit.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/panels/stroke/pace_plot.h"

namespace tawami {

namespace {

struct StrokeReport {
    QString summary;
    Pace samples;
    Pace curve;
};

/// The plot is of the frontmost of the strokes.
StrokeReport reportOn(const Document& document, const ObjectSet& ids) {
    StrokeReport report;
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

bool isPenStroke(const Item& item) {
    return std::holds_alternative<StrokeSource>(item->source) && item.isEditable();
}

/// The smoothing of the selected strokes, or of all while the pencil is in hand and nothing is
/// selected. The pencil takes on what is chosen here.
class PencilSection : public InspectorSection {
public:
    explicit PencilSection(const PanelContext& context)
        : InspectorSection(tr("Pencil"), context), m_edit(editor()),
          m_method(new ChoiceField(tr("Stroke method"), tr("The kind of curve to fit"),
                                   {tr("Curves with timing"), tr("Conics with timing"),
                                    tr("Curves, shape only"), tr("Conics, shape only"),
                                    tr("Automatic smoothing")},
                                   [this](int choice) {
                                       change([choice](StrokeOptions& o) {
                                           o.method = static_cast<StrokeMethod>(choice);
                                       });
                                   })),
          m_tolerance(new SliderField(
              tr("Smoothing"), tr("How far the curve may be from where the pen was"),
              {0.1, 40, 0.5, tr(" px")},
              [this](double value, Editor::Step step) {
                  change([value](StrokeOptions& o) { o.tolerance = value; }, step);
              })),
          m_criterion(new ChoiceField(tr("Stop rule"), tr("When there are enough nodes"),
                                      {tr("Only jitter is left"), tr("More nodes do not pay")},
                                      [this](int choice) {
                                          change([choice](StrokeOptions& o) {
                                              o.criterion = static_cast<StopCriterion>(choice);
                                          });
                                      })),
          m_showsSamples(new SwitchField(
              tr("Show samples"),
              tr("Orange for where the pen was, blue for where the curve is at the same moment"),
              [this](bool) {
                  refresh();
                  canvas().update();
              })),
          m_summary(new Note), m_plot(new PacePlot) {
        m_method->explain(
            {tr("Kamikaseda and Saitoh's rational cubics, whose weights carry the speed"),
             tr("The same with rational quadratics"), tr("Lines and cubic Béziers"),
             tr("Lines and rational quadratics"),
             tr("Ichida's C¹ cubics, which need no tolerance")});
        m_criterion->explain({tr("Powell's trend test"), tr("Akaike's information criterion")});
        m_summary->setObjectName("Stroke summary");
        addToHeading(m_showsSamples);
        addRow(tr("Smoothing"), {m_tolerance});
        addRow(tr("Method"), {m_method});
        addRow(tr("Stop when"), {m_criterion});
        addRow({}, {m_summary});
        addRow({}, {m_plot});
        context.watch(m_edit.job(), [this] { refresh(); });
    }

    [[nodiscard]] bool applies() const override {
        return context().isOn("pencil-tool") ||
               (!canvas().showsToolPage() &&
                std::ranges::any_of(editor().selected().editable, [&](ObjectId id) {
                    return isPenStroke(editor().document().at(id));
                }));
    }

    void refresh() override {
        const ObjectSet& selected = editor().selection().objects;
        StrokeOptions options = editor().pencil();
        m_strokes.clear();
        for (const Item& item : editor().document().items()) {
            if (isPenStroke(item) && (selected.empty() || selected.contains(item.id()))) {
                // Of different tolerances, only the largest holds for all.
                const double others = m_strokes.empty() ? 0 : options.tolerance;
                m_strokes.insert(item.id());
                options = std::get<StrokeSource>(item->source).options;
                options.tolerance = std::max(options.tolerance, others);
            }
        }
        if (!m_edit.job().isRunning())
            display(options);
        setRowVisible(m_summary, !m_strokes.empty());
        setRowVisible(m_plot, !m_strokes.empty() && m_showsSamples->isChecked());
        m_measuring.start([document = editor().document(),
                           ids = m_strokes](const Progress&) { return reportOn(document, ids); },
                          [this](StrokeReport report) {
                              m_summary->setText(report.summary);
                              m_plot->display(std::move(report.samples), std::move(report.curve));
                          });
    }

    void decorate(Overlay& overlay) override {
        for (const ObjectId id : m_showsSamples->isChecked() ? m_strokes : ObjectSet()) {
            if (const Item* item = editor().shown().find(id); item && isPenStroke(*item))
                paintSamples(overlay, *item);
        }
    }

private:
    void display(const StrokeOptions& options) {
        m_method->display(options.method);
        m_tolerance->display(options.tolerance);
        m_criterion->display(options.criterion);
        setRowVisible(m_tolerance, options.method != StrokeMethod::Hermite);
        setRowVisible(m_criterion, options.method == StrokeMethod::Hermite);
    }

    void change(const std::function<void(StrokeOptions&)>& edit,
                Editor::Step step = Editor::Step::New) {
        // The pencil's tolerance is in screen pixels, so that drawing feels the same at any zoom.
        const double zoom = m_strokes.empty() ? 1 : canvas().camera().zoom();
        StrokeOptions& pencil = editor().pencil();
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

    LiveEdit m_edit;
    Job m_measuring;
    ObjectSet m_strokes;
    ChoiceField* m_method;
    SliderField* m_tolerance;
    ChoiceField* m_criterion;
    SwitchField* m_showsSamples;
    Note* m_summary;
    PacePlot* m_plot;
};

} // namespace

InspectorSection* makePencilSection(const PanelContext& context) {
    return new PencilSection(context);
}

} // namespace tawami
