#include "widgets/panels/trace/trace_section.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/crossings.h"
#include "core/io/image/source_pixels.h"
#include "core/io/traced_drawing.h"
#include "core/operations/sources/trace_words.h"
#include "core/operations/sources/tracing.h"
#include "widgets/tools/region_tool.h"

#include <QListView>
#include <QMessageBox>

namespace tawami {

TraceSection::TraceSection(const PanelContext& context)
    : InspectorSection(tr("Trace"), context), m_edit(editor()) {
    addResultRows();
    addRow({},
           {m_palette = new PaletteSection(
                editor(), [this](const auto& edit, Editor::Step step) { change(edit, step); })});
    addRow({}, {m_ink = makeInkRows()});
    addRow({}, {m_curves = makeCurveRows()});
    addRow({}, {m_methods = makeMethodRows()});
    addRow({}, {m_cleaning = makeCleaningRows()});
    context.watch(m_edit.job(), [this] { refresh(); });
}

bool TraceSection::applies() const {
    return !canvas().showsToolPage() && Traced::chosenIn(editor());
}

void TraceSection::decorate(Overlay& overlay) {
    const std::optional<Traced> traced =
        m_traced ? Traced::find(editor().shown(), m_traced->id) : std::nullopt;
    // The image stands in for the fill. Without one, it would only hide the hatching.
    if (traced && (traced->source.options.kind != TraceKind::Outline ||
                   std::ranges::all_of(traced->items, [](const Item& item) {
                       return isPainted(item->style.fill);
                   })))
        paintTrace(overlay, *traced, m_report ? &*m_report : nullptr,
                   static_cast<TraceView>(m_view->currentIndex()));
    if (traced && m_report && m_doubt)
        paintDoubt(overlay, *traced, m_report->findings->check, *m_doubt);
}

Section* TraceSection::makeCurveRows() {
    m_tolerance =
        new SliderField(tr("Tolerance"), tr("How far the outline may be from the edge of the ink"),
                        {0.1, 10, 0.1, tr(" px")}, [this](double value, Editor::Step step) {
                            change([&](TraceOptions& o) { o.tolerance = value; }, step);
                        });
    auto* section = new Section({});
    m_extremes = new SwitchField(
        tr("Nodes at extremes"),
        tr("Put smooth nodes where the outline is level or upright, as type designers do"),
        [this](bool isOn) {
            change([&](TraceOptions& o) {
                o.nodes = isOn ? NodePlacement::Extremes : NodePlacement::Fewest;
            });
        });
    m_showsMore =
        new SwitchField(tr("More settings"), tr("Other kinds of curve, and the size of specks"),
                        [this](bool) { display(); });
    section->addRow(tr("Tolerance"), {m_tolerance});
    addToHeading(m_showsMore);
    return section;
}

Section* TraceSection::makeMethodRows() {
    m_method = new ChoiceField(
        tr("Trace method"), tr("The kind of curve to fit"),
        {tr("Lines and curves"), tr("One flowing spline"), tr("Conic arcs"),
         tr("Automatic smoothing")},
        [this](int choice) {
            change([&](TraceOptions& o) { o.method = static_cast<TraceMethod>(choice); });
        });
    m_method->explain({tr("Cubic Béziers with sharp corners, as a type designer would draw them"),
                       tr("Tasaki and Yamasaki's B-spline with free knots"),
                       tr("Saito and Hosaka's rational quadratics"),
                       tr("Ichida's C¹ cubics, which need no tolerance")});
    m_meanError = new SliderField(
        tr("Mean squared error"), tr("The mean squared distance from the edge of the ink"),
        {0.005, 10, 0.01, tr(" px²")}, [this](double value, Editor::Step step) {
            change([&](TraceOptions& o) { o.meanSquaredError = value; }, step);
        });
    m_speck = new SliderField(tr("Speck size"),
                              tr("Specks and pinholes of less than this area are dropped"),
                              {0, 200, 1, tr(" px²")}, [this](double area, Editor::Step step) {
                                  change([&](TraceOptions& o) { o.speckArea = area; }, step);
                              });
    m_pixelCentres = new SwitchField(
        tr("Whole pixels"),
        tr("Follow the centres of the border pixels, as the papers do; this thins the strokes"),
        [this](bool isOn) {
            change([&](TraceOptions& o) {
                o.edge = isOn ? EdgeModel::PixelCentres : EdgeModel::Subpixel;
            });
        });
    auto* section = new Section({});
    section->addRow(tr("Kind"), {m_method});
    section->addRow(tr("Error"), {m_meanError});
    section->addRow(tr("Specks"), {m_speck});
    m_exact =
        new SwitchField(tr("Exact geometry"),
                        tr("Make exactly round, straight or symmetric what is so within the noise"),
                        [this](bool isOn) { change([&](TraceOptions& o) { o.isFree = !isOn; }); });
    section->addRow({}, {m_exact});
    section->addRow({}, {m_extremes});
    section->addRow({}, {m_pixelCentres});
    return section;
}

Section* TraceSection::makeInkRows() {
    m_threshold = new SliderField(
        tr("Threshold"),
        tr("How dark counts as ink: less makes strokes bolder, and finds fainter ones"),
        {0, 100, 1, "%"}, [this](double percent, Editor::Step step) {
            change([&](TraceOptions& o) { o.threshold = std::clamp(percent, 1.0, 99.0) / 100; },
                   step);
        });
    m_invert =
        new SwitchField(tr("Invert"), tr("Trace what seems to be the paper"),
                        [this](bool isOn) { change([&](TraceOptions& o) { o.invert = isOn; }); });
    m_keepsRules = new SwitchField(
        tr("Keep ruled lines"), tr("Trace printed rules and grids too"),
        [this](bool isOn) { change([&](TraceOptions& o) { o.keepsRules = isOn; }); });

    auto* section = new Section({});
    section->addRow(tr("Threshold"), {m_threshold});
    m_silhouette = new SwitchField(
        tr("Silhouette"), tr("Trace only the outer edge of all that is drawn"),
        [this](bool isOn) { change([&](TraceOptions& o) { o.isSilhouette = isOn; }); });
    section->addRow({}, {m_invert, m_keepsRules});
    section->addRow({}, {m_silhouette});
    return section;
}

Section* TraceSection::makeCleaningRows() {
    m_uncrop = new ButtonField(tr("Uncrop"), tr("Trace the whole image"),
                               [this] { change([](TraceOptions& o) { o.crop.reset(); }); });
    auto* section = new Section({});
    section->addRow({}, {m_corrects = new ButtonField(
                             tr("Erase or Restore"),
                             tr("Click a blot to drop it, or a lost mark to bring it back"),
                             [this] { startCleaning(); }),
                         new ButtonField(tr("Straighten"), tr("Turn a tilted scan level"),
                                         [this] { straighten(); })});
    section->addRow({},
                    {new ButtonField(tr("Crop"), tr("Drag a box around the part to trace"),
                                     [this] { chooseRegion(); }),
                     m_uncrop,
                     new ButtonField(tr("Reset"), tr("Go back to the automatic settings"), [this] {
                         change([](TraceOptions& o) {
                             o = {.kind = o.kind, .straightening = o.straightening};
                         });
                     })});
    m_corrects->setCheckable(true);
    connect(&canvas().tools(), &ToolDriver::changed, this, [this] {
        if (canvas().tools().tool() != m_regionTool.get())
            m_corrects->setChecked(false);
    });
    return section;
}

void TraceSection::addResultRows() {
    m_kinds = new QButtonGroup(this);
    const auto addKind = [&](TraceKind kind, const QString& text, const QString& tip) {
        auto* button = new ButtonField(text, tip, [this, kind] {
            change([kind](TraceOptions& o) {
                o.kind = kind;
                o.tolerance.reset();
            });
        });
        button->setCheckable(true);
        m_kinds->addButton(button, static_cast<int>(kind));
        return button;
    };

    m_view =
        new ChoiceField(tr("Trace view"), tr("What the canvas shows"),
                        {tr("Outline on the image"), tr("The image"), tr("The ink that was found"),
                         tr("Errors, green to red"), tr("The result")},
                        [this](int) { canvas().update(); });

    m_imageKind = new ChoiceField(
        tr("Kind of image"), tr("What the image is taken for, if the automatic choice is wrong"),
        {tr("Automatic"), tr("Artwork"), tr("Scan or photo of marks"), tr("Photograph"),
         tr("Pixel art"), tr("Dithered")},
        [this](int choice) {
            change([&](TraceOptions& o) {
                o.imageKind =
                    choice == 0 ? std::nullopt : std::optional(static_cast<ImageKind>(choice - 1));
            });
        });
    m_imageKind->explain({tr("As its survey finds"), tr("Its pixels are taken as they are"),
                          tr("Uneven light, grain and stains are no marks"),
                          tr("In Colour, all of it is simplified to a poster"),
                          tr("The squares of its pixels are kept"),
                          tr("Its dots are run together into tones")});
    m_nextDoubt = new ButtonField(tr("Next Place"),
                                  tr("Go to the next place where the trace and the image differ"),
                                  [this] { showNextDoubt(); });
    m_survey = new Note;
    m_survey->setObjectName("Trace survey");
    m_summary = new Note;
    m_summary->setObjectName("Trace summary");
    addRow({},
           {addKind(TraceKind::Outline, tr("Outline"),
                    tr("The edge of the ink, in one colour: for glyphs and stencils")),
            addKind(TraceKind::Colour, tr("Colour"),
                    tr("Stacked shapes of flat colours: for logos and icons")),
            addKind(
                TraceKind::Line, tr("Line"),
                tr("Strokes along the middle of the ink: for plotters, engravers and animation"))});
    addRow(tr("Image"), {m_imageKind});
    addRow({}, {m_survey});
    addRow(tr("Show"), {m_view});
    addRow({}, {m_summary});
    addRow({}, {m_nextDoubt});
}

TraceView TraceSection::viewFor(const Traced& chosen) const {
    const bool isSame = m_traced && m_traced->source.image == chosen.source.image &&
                        m_traced->source.options.kind == chosen.source.options.kind;
    // The image would hide the colour that was just chosen, or the rest of a design.
    if (isSame) {
        const auto fillOf = [](const Traced& traced) {
            return traced.items.empty() ? Paint() : traced.items.front()->style.fill;
        };
        return fillOf(chosen) == fillOf(*m_traced) ? static_cast<TraceView>(m_view->currentIndex())
                                                   : TraceView::Result;
    }
    return chosen.source.options.kind == TraceKind::Outline &&
                   editor().document().items().size() == 1
               ? TraceView::OutlineOnImage
               : TraceView::Result;
}

void TraceSection::refresh() {
    std::optional<Traced> chosen = Traced::chosenIn(editor());
    if (chosen && !(m_traced && m_traced->isSameAs(*chosen))) {
        const TraceKind kind = chosen->source.options.kind;
        if (!m_traced || m_traced->source.image != chosen->source.image ||
            m_traced->source.options.kind != kind)
            m_report.reset();
        m_doubt.reset();
        m_view->display(viewFor(*chosen));
        Traced known = *chosen;
        if (m_report && !known.source.findings)
            known.source.findings = m_report->findings;
        m_reportJob.start(
            [traced = std::move(known)](const Progress& progress) {
                return TraceReport::of(traced, progress);
            },
            [this](TraceReport report) {
                m_report = std::move(report);
                m_doubt.reset();
                display();
            });
    }
    if (chosen && !m_edit.job().isRunning())
        m_options = chosen->source.options;
    m_traced = std::move(chosen);
    display();
}

void TraceSection::display() {
    const bool isOutline = m_options.kind == TraceKind::Outline;
    const bool isColour = m_options.kind == TraceKind::Colour;
    for (const auto& [rows, isShown] :
         std::initializer_list<std::pair<Section*, bool>>{{m_palette, isColour},
                                                          {m_ink, !isColour},
                                                          {m_cleaning, true},
                                                          {m_curves, true},
                                                          {m_methods, m_showsMore->isChecked()}}) {
        setRowVisible(rows, isShown);
        rows->setEnabled(m_traced && m_traced->isEditable);
    }
    m_kinds->button(static_cast<int>(m_options.kind))->setChecked(true);
    for (QAbstractButton* button : m_kinds->buttons())
        button->setEnabled(m_traced && m_traced->isEditable);
    for (const TraceView view : {TraceView::Ink, TraceView::Errors})
        qobject_cast<QListView*>(m_view->view())->setRowHidden(static_cast<int>(view), !isOutline);
    m_palette->display(m_options,
                       m_report ? m_report->findings->palette : std::vector<Recolouring>());

    m_corrects->setVisible(!isColour);
    setRowVisible(m_extremes, isOutline);
    setRowVisible(m_silhouette, isOutline);
    setRowVisible(m_method, isOutline);
    setRowVisible(m_pixelCentres, isOutline);

    const TraceOptions automatic = m_report ? m_report->findings->used : TraceOptions{};
    m_method->display(m_options.method);
    m_tolerance->display(m_options.tolerance.value_or(automatic.tolerance.value_or(0)));
    m_meanError->display(
        m_options.meanSquaredError.value_or(automatic.meanSquaredError.value_or(0)));
    setRowVisible(m_tolerance, !isOutline || m_options.method == TraceMethod::Cubic ||
                                   m_options.method == TraceMethod::Conic);
    setRowVisible(m_meanError, isOutline && m_options.method == TraceMethod::BSpline);
    m_threshold->display(100 * m_options.threshold);
    m_speck->display(m_options.speckArea.value_or(automatic.speckArea.value_or(0)));
    // Automatic values are not known until the first report.
    for (SliderField* field : {m_tolerance, m_meanError, m_speck}) {
        if (!m_report && m_options == TraceOptions{})
            field->displayNothing();
    }
    m_invert->setChecked(m_options.invert);
    m_exact->setChecked(!m_options.isFree);
    setRowVisible(m_exact, m_options.kind != TraceKind::Line);
    m_silhouette->setChecked(m_options.isSilhouette);
    m_imageKind->display(m_options.imageKind ? static_cast<int>(*m_options.imageKind) + 1 : 0);
    m_imageKind->setEnabled(m_traced && m_traced->isEditable);
    m_survey->setText(m_report ? QString::fromStdString(describe(m_report->findings->survey))
                               : QString());
    setRowVisible(m_nextDoubt, m_report && !m_report->findings->check.doubts.empty());
    m_keepsRules->setChecked(m_options.keepsRules);
    m_extremes->setChecked(m_options.nodes == NodePlacement::Extremes);
    m_extremes->setEnabled(m_options.method == TraceMethod::Cubic);
    m_pixelCentres->setChecked(m_options.edge == EdgeModel::PixelCentres);
    m_uncrop->setVisible(m_options.crop.has_value());
    m_summary->setText(m_report ? m_report->summary : tr("Measuring…"));
    canvas().update();
}

void TraceSection::change(const std::function<void(TraceOptions&)>& edit, Editor::Step step) {
    if (!mayReplaceOutline() || !m_traced) {
        display();
        return;
    }
    edit(m_options);
    // What was said of the last trace no longer holds. The summary speaks of the next.
    emit editor().noticed({});
    const TraceSource source{m_traced->source.image, m_traced->source.toDocument, m_options};
    const auto retracing = [id = m_traced->id, source](bool isDraft) {
        return LiveEdit::Work([=](Document document, const Progress& progress) {
            return withTraceReplaced(
                std::move(document), id,
                traceDrawing(isDraft ? draftOf(source) : source, {}, progress));
        });
    };
    m_edit.start(tr("Trace"), step, retracing(false),
                 wantsDraft(source) ? retracing(true) : nullptr);
}

bool TraceSection::mayReplaceOutline() {
    if (!m_report || !m_report->isEdited)
        return true;
    // A slider goes on sending changes, and is asked about once.
    m_report->isEdited = false;
    const bool isAgreed =
        QMessageBox::question(this, tr("Trace Again"),
                              tr("You have edited this trace. Tracing again replaces those "
                                 "edits; Undo brings them back."),
                              QMessageBox::Ok | QMessageBox::Cancel) == QMessageBox::Ok;
    if (m_report)
        m_report->isEdited = !isAgreed;
    return isAgreed;
}

void TraceSection::startCleaning() {
    if (canvas().tools().tool() != m_regionTool.get())
        m_regionTool = RegionTool::lendForClicks(
            editor(), canvas().tools(),
            tr("Click a blot to drop it, or a lost mark to bring it back · Esc finishes"),
            [this](const Pointer& pointer) { correctAt(pointer.position, pointer.pixel); });
    m_corrects->setChecked(true);
    canvas().setFocus();
}

void TraceSection::correctAt(Vec2 place, double pixel) {
    // In screen pixels.
    constexpr double kReach = 3;
    if (!m_traced)
        return;
    const Affine toImage = m_traced->source.toDocument.inverse().value_or(Affine{});
    const Path outline = m_traced->outline();
    const auto near = closestPointWithin(outline, place, kReach * pixel);
    const bool isOnInk = near || std::ranges::any_of(m_traced->items, [&](const Item& item) {
                             return isPainted(item->style.fill) &&
                                    contains(item.outline(), place, FillRule::NonZero);
                         });
    const Vec2 at = toImage.map(near ? near->point : place);
    change([&, size = kReach * pixel * toImage.meanScale()](TraceOptions& o) {
        // A second click takes the first one back.
        if (std::erase_if(isOnInk ? o.restored : o.dropped, [&](Vec2 earlier) {
                return distance(earlier, at) < std::max(2 * size, kReach);
            }) == 0)
            (isOnInk ? o.dropped : o.restored).push_back(at);
    });
}

void TraceSection::straighten() {
    if (!m_traced)
        return;
    m_edit.start(
        tr("Straighten"), Editor::Step::New,
        [traced = *m_traced, isEdited = !m_report || m_report->isEdited](Document document,
                                                                         const Progress& progress) {
            Path outline = traced.outline();
            // The ground is as level as the image, however the marks on it lie.
            if (const Rect image = traced.source.toDocument.mapRect(
                    traced.source.options.crop.value_or(traced.source.imageArea()));
                outline.contours.size() > 1 &&
                bounds(outline.contours.front()).inflated(1).contains(image))
                outline.contours.erase(outline.contours.begin());
            if (outline.contours.empty())
                return document;
            const Affine turn =
                Affine::rotation(straighteningAngle(outline)).about(bounds(outline).centre());
            document = withPartsTransformed(document, partsOf(document, {traced.id}), turn);
            // Traced again, its lines and extremes are level as it now lies.
            TraceSource source{traced.source.image, turn * traced.source.toDocument,
                               traced.source.options};
            source.options.straightening = angleOf(source.toDocument);
            return isEdited ? document
                            : withTraceReplaced(std::move(document), traced.id,
                                                traceDrawing(source, {}, progress));
        });
}

void TraceSection::showNextDoubt() {
    // In the image's pixels: enough of its surroundings to know a small place by.
    constexpr double kMargin = 40;
    if (!m_traced || !m_report || m_report->findings->check.doubts.empty())
        return;
    const std::vector<TraceDoubt>& doubts = m_report->findings->check.doubts;
    m_doubt = m_doubt ? (*m_doubt + 1) % doubts.size() : 0;
    m_view->display(TraceView::OutlineOnImage);
    canvas().fit(m_traced->source.toDocument.mapRect(doubts[*m_doubt].box.inflated(kMargin)));
    canvas().update();
}

void TraceSection::chooseRegion() {
    if (canvas().tools().tool() == m_regionTool.get())
        return;
    m_regionTool = RegionTool::lend(editor(), canvas().tools(),
                                    tr("Drag a box around the part to trace · Esc cancels"),
                                    [this](const Rect& region) {
                                        if (!m_traced)
                                            return;
                                        const auto& source = m_traced->source;
                                        const Rect crop = source.toDocument.inverse()
                                                              .value_or(Affine{})
                                                              .mapRect(region)
                                                              .roundedOut()
                                                              .intersected(source.imageArea());
                                        if (crop.width() > 0 && crop.height() > 0)
                                            change([&](TraceOptions& o) { o.crop = crop; });
                                    });
    canvas().setFocus();
}

InspectorSection* makeTraceSection(const PanelContext& context) {
    return new TraceSection(context);
}

} // namespace tawami
