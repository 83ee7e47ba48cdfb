#include "widgets/panels/trace/trace_panel.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/crossings.h"
#include "core/operations/tracing.h"
#include "widgets/tools/region_tool.h"

#include <QMessageBox>

namespace tawami {

TracePanel::TracePanel(Editor& editor, Canvas& canvas, const Commands& commands)
    : m_editor(editor), m_canvas(canvas), m_edit(editor),
      m_invitation(new Section(tr("Trace an image"))) {
    m_invitation->addRow({}, {new Note(tr("Open, drop or paste a scan or a photograph, and its ink "
                                          "becomes an outline that you can drag."))});
    m_invitation->addRow({}, {new ButtonField(*commands["import"])});
    layOutPanel(*this,
                {m_invitation, m_result = makeResultSection(), m_ink = makeInkSection(),
                 m_cleaning = makeCleaningSection(), m_curves = makeCurveSection(),
                 m_methods = makeMethodSection(), new JobBar(m_edit.job(), [this] { refresh(); })});
    connect(&editor, &Editor::documentChanged, this, &TracePanel::refresh);
    connect(&editor, &Editor::selectionChanged, this, &TracePanel::refresh);
    connect(&m_edit.job(), &Job::failed, m_summary, &QLabel::setText);
    display();
}

void TracePanel::decorate(Overlay& overlay) {
    const Item* item = m_item ? m_editor.shown().find(m_item->id()) : nullptr;
    // The image stands in for the fill. Without one, it would only hide the hatching.
    if (item && handles(item->object()) && isPainted(item->object().style.fill))
        paintTrace(overlay, *item, m_report ? &*m_report : nullptr,
                   static_cast<TraceView>(m_view->currentIndex()));
}

bool TracePanel::handles(const Object& object) const {
    return std::holds_alternative<TraceSource>(object.source) && !object.hidden;
}

void TracePanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

Section* TracePanel::makeCurveSection() {
    m_tolerance =
        new SliderField(tr("Tolerance"), tr("How far the outline may be from the edge of the ink"),
                        {0.1, 10, 0.1, tr(" px")}, [this](double value, Editor::Step step) {
                            change([&](TraceOptions& o) { o.tolerance = value; }, step);
                        });
    auto* section = new Section(tr("Curves"));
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
    section->addRow({}, {m_extremes, m_showsMore});
    return section;
}

Section* TracePanel::makeMethodSection() {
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
    auto* section = new Section(tr("Method"));
    section->addRow(tr("Kind"), {m_method});
    section->addRow(tr("Error"), {m_meanError});
    section->addRow(tr("Specks"), {m_speck});
    section->addRow({}, {m_pixelCentres});
    return section;
}

Section* TracePanel::makeInkSection() {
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
        tr("Keep rules"), tr("Trace printed rules and grids too"),
        [this](bool isOn) { change([&](TraceOptions& o) { o.keepsRules = isOn; }); });

    auto* section = new Section(tr("Ink"));
    section->addRow(tr("Threshold"), {m_threshold});
    section->addRow({}, {m_invert, m_keepsRules});
    return section;
}

Section* TracePanel::makeCleaningSection() {
    m_uncrop = new ButtonField(tr("Uncrop"), tr("Trace the whole image"),
                               [this] { change([](TraceOptions& o) { o.crop.reset(); }); });
    auto* section = new Section(tr("Clean up"));
    section->addRow({},
                    {new ButtonField(tr("Drop or Restore"),
                                     tr("Click a blot to drop it, or a lost mark to bring it back"),
                                     [this] { startCleaning(); }),
                     new ButtonField(tr("Straighten"), tr("Turn a tilted scan level"),
                                     [this] { straighten(); })});
    section->addRow({}, {new ButtonField(tr("Crop"), tr("Drag a box around the part to trace"),
                                         [this] { chooseRegion(); }),
                         m_uncrop,
                         new ButtonField(tr("Reset"), tr("Go back to the automatic settings"),
                                         [this] { change([](TraceOptions& o) { o = {}; }); })});
    return section;
}

Section* TracePanel::makeResultSection() {
    m_view =
        new ChoiceField(tr("Trace view"), tr("What the canvas shows"),
                        {tr("Outline on the image"), tr("The image"), tr("The ink that was found"),
                         tr("Errors, green to red"), tr("The result")},
                        [this](int) { m_canvas.update(); });

    m_summary = new Note;
    m_summary->setObjectName("Trace summary");
    auto* section = new Section(tr("Result"));
    section->addRow(tr("Show"), {m_view});
    section->addRow({}, {m_summary});
    return section;
}

void TracePanel::refresh() {
    if (!isVisible())
        return;
    const Item* chosen = nullptr;
    const auto isSelected = [&](const Item* item) {
        return item && m_editor.selection().objects.contains(item->id());
    };
    for (const Item& item : m_editor.document().items()) {
        if (handles(item.object()) && (isSelected(&item) || !isSelected(chosen)))
            chosen = &item;
    }
    if (chosen && !(m_item && m_item->isSameAs(*chosen))) {
        if (!m_item || std::get<TraceSource>(m_item->object().source).image !=
                           std::get<TraceSource>(chosen->object().source).image)
            m_report.reset();
        m_reportJob.start(
            [item = *chosen](const Progress& progress) { return TraceReport::of(item, progress); },
            [this](TraceReport report) {
                m_report = std::move(report);
                display();
            });
    }
    m_item = chosen ? std::optional(*chosen) : std::nullopt;
    if (chosen && !m_edit.job().isRunning())
        m_options = std::get<TraceSource>(chosen->object().source).options;
    display();
}

void TracePanel::display() {
    m_invitation->setVisible(!m_item);
    for (Section* section : {m_curves, m_ink, m_cleaning, m_methods, m_result}) {
        section->setVisible(m_item && (section != m_methods || m_showsMore->isChecked()));
        section->setEnabled(section == m_result || (m_item && m_item->isEditable()));
    }
    const TraceOptions automatic = m_report ? m_report->used : TraceOptions{};
    m_method->display(m_options.method);
    m_tolerance->display(m_options.tolerance.value_or(automatic.tolerance.value_or(0)));
    m_meanError->display(
        m_options.meanSquaredError.value_or(automatic.meanSquaredError.value_or(0)));
    m_curves->setRowVisible(m_tolerance, m_options.method == TraceMethod::Cubic ||
                                             m_options.method == TraceMethod::Conic);
    m_methods->setRowVisible(m_meanError, m_options.method == TraceMethod::BSpline);
    m_threshold->display(100 * m_options.threshold);
    m_speck->display(m_options.speckArea.value_or(automatic.speckArea.value_or(0)));
    // Automatic values are not known until the first report.
    for (SliderField* field : {m_tolerance, m_meanError, m_speck}) {
        if (!m_report && m_options == TraceOptions{})
            field->displayNothing();
    }
    m_invert->setChecked(m_options.invert);
    m_keepsRules->setChecked(m_options.keepsRules);
    m_extremes->setChecked(m_options.nodes == NodePlacement::Extremes);
    m_extremes->setEnabled(m_options.method == TraceMethod::Cubic);
    m_pixelCentres->setChecked(m_options.edge == EdgeModel::PixelCentres);
    m_uncrop->setEnabled(m_options.crop.has_value());
    m_summary->setText(m_report ? m_report->summary : tr("Measuring…"));
    m_canvas.update();
}

void TracePanel::change(const std::function<void(TraceOptions&)>& edit, Editor::Step step) {
    if (!mayReplaceOutline() || !m_item) {
        display();
        return;
    }
    edit(m_options);
    m_edit.start(
        tr("Trace"), step,
        [id = m_item->id(), options = m_options](Document document, const Progress& progress) {
            const Object object = document.at(id).object();
            TraceSource source = std::get<TraceSource>(object.source);
            source.options = options;
            document.replace(
                id, withTrace(object, source, trace(source.image->grey, options, progress)));
            return document;
        });
}

bool TracePanel::mayReplaceOutline() {
    if (!m_report || !m_report->isEdited)
        return true;
    // A slider goes on sending changes, and is asked about once.
    m_report->isEdited = false;
    const bool isAgreed =
        QMessageBox::question(this, tr("Trace Again"),
                              tr("You have edited this outline. Tracing again replaces those "
                                 "edits; Undo brings them back."),
                              QMessageBox::Ok | QMessageBox::Cancel) == QMessageBox::Ok;
    if (m_report)
        m_report->isEdited = !isAgreed;
    return isAgreed;
}

void TracePanel::startCleaning() {
    if (m_canvas.tools().tool() != m_regionTool.get())
        m_regionTool = RegionTool::lendForClicks(
            m_editor, m_canvas.tools(),
            tr("Click a blot to drop it, or a lost mark to bring it back · Esc finishes"),
            [this](const Pointer& pointer) { correctAt(pointer.position, pointer.pixel); });
    m_canvas.setFocus();
}

void TracePanel::correctAt(Vec2 place, double pixel) {
    // In screen pixels.
    constexpr double kReach = 3;
    if (!m_item)
        return;
    const Affine toImage =
        std::get<TraceSource>(m_item->object().source).toDocument.inverse().value_or(Affine{});
    const auto near = closestPointWithin(m_item->outline(), place, kReach * pixel);
    const bool isOnInk = near || contains(m_item->outline(), place, FillRule::NonZero);
    const Vec2 at = toImage.map(near ? near->point : place);
    change([&, size = kReach * pixel * toImage.meanScale()](TraceOptions& o) {
        // A second click takes the first one back.
        if (std::erase_if(isOnInk ? o.restored : o.dropped, [&](Vec2 earlier) {
                return distance(earlier, at) < std::max(2 * size, kReach);
            }) == 0)
            (isOnInk ? o.dropped : o.restored).push_back(at);
    });
}

void TracePanel::straighten() {
    if (!m_item)
        return;
    m_edit.start(tr("Straighten"), Editor::Step::New,
                 [id = m_item->id()](Document document, const Progress&) {
                     const Item item = document.at(id);
                     const Affine turn = Affine::rotation(straighteningAngle(item.outline()));
                     document.replace(
                         id, transformed(item.object(), turn.about(item.paintedBounds().centre())));
                     return document;
                 });
}

void TracePanel::chooseRegion() {
    if (m_canvas.tools().tool() == m_regionTool.get())
        return;
    m_regionTool = RegionTool::lend(
        m_editor, m_canvas.tools(), tr("Drag a box around the part to trace · Esc cancels"),
        [this](const Rect& region) {
            if (!m_item)
                return;
            const auto& source = std::get<TraceSource>(m_item->object().source);
            const Rect crop = source.toDocument.inverse()
                                  .value_or(Affine{})
                                  .mapRect(region)
                                  .roundedOut()
                                  .intersected(source.imageArea());
            if (crop.width() > 0 && crop.height() > 0)
                change([&](TraceOptions& o) { o.crop = crop; });
        });
    m_canvas.setFocus();
}

} // namespace tawami
