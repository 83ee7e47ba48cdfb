#include "widgets/panels/trace/trace_panel.h"

#include "core/operations/tracing.h"
#include "widgets/tools/region_tool.h"

namespace tawami {

TracePanel::TracePanel(Editor& editor, Canvas& canvas, const Commands& commands)
    : m_editor(editor), m_canvas(canvas), m_edit(editor),
      m_invitation(new Section(tr("Trace an image"))) {
    m_invitation->addRow({}, {new Note(tr("Open, drop or paste a scan or a photograph, and its ink "
                                          "becomes an outline that you can drag."))});
    m_invitation->addRow({}, {new ButtonField(*commands["import"])});
    layOutPanel(*this,
                {m_invitation, m_curves = makeCurveSection(), m_ink = makeInkSection(),
                 m_result = makeResultSection(), new JobBar(m_edit.job(), [this] { refresh(); })});
    connect(&editor, &Editor::documentChanged, this, &TracePanel::refresh);
    connect(&editor, &Editor::selectionChanged, this, &TracePanel::refresh);
    connect(&m_edit.job(), &Job::failed, m_summary, &QLabel::setText);
    display();
}

void TracePanel::decorate(Overlay& overlay) {
    const Item* item = m_item ? m_editor.shown().find(m_item->id()) : nullptr;
    // The image stands in for the fill. Without one, it would only hide the hatching.
    if (item && handles(item->object()) && isPainted(item->object().style.fill) &&
        m_showsImage->isChecked())
        paintTrace(overlay, *item, m_report ? &*m_report : nullptr, m_showsErrors->isChecked());
}

bool TracePanel::handles(const Object& object) const {
    return std::holds_alternative<TraceSource>(object.source) && !object.hidden;
}

void TracePanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

Section* TracePanel::makeCurveSection() {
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
    m_tolerance =
        new SliderField(tr("Tolerance"), tr("How far the outline may be from the edge of the ink"),
                        {0.1, 10, 0.1, tr(" px")}, [this](double value, Editor::Step step) {
                            change([&](TraceOptions& o) { o.tolerance = value; }, step);
                        });
    m_meanError = new SliderField(
        tr("Mean squared error"), tr("The mean squared distance from the edge of the ink"),
        {0.005, 10, 0.01, tr(" px²")}, [this](double value, Editor::Step step) {
            change([&](TraceOptions& o) { o.meanSquaredError = value; }, step);
        });
    auto* section = new Section(tr("Curves"));
    section->addRow(tr("Method"), {m_method});
    section->addRow(tr("Tolerance"), {m_tolerance});
    section->addRow(tr("Error"), {m_meanError});
    return section;
}

Section* TracePanel::makeInkSection() {
    m_threshold = new SliderField(
        tr("Threshold"), tr("How dark counts as ink: less makes the strokes bolder"),
        {0, 100, 1, "%"}, [this](double percent, Editor::Step step) {
            change([&](TraceOptions& o) { o.threshold = std::clamp(percent, 1.0, 99.0) / 100; },
                   step);
        });
    m_speck = new SliderField(tr("Speck size"),
                              tr("Specks and pinholes of less than this area are dropped"),
                              {0, 200, 1, tr(" px²")}, [this](double area, Editor::Step step) {
                                  change([&](TraceOptions& o) { o.speckArea = area; }, step);
                              });
    m_invert =
        new SwitchField(tr("Invert"), tr("Trace what seems to be the paper"),
                        [this](bool isOn) { change([&](TraceOptions& o) { o.invert = isOn; }); });
    m_pixelCentres = new SwitchField(
        tr("Whole pixels"),
        tr("Follow the centres of the border pixels, as the papers do; this thins the strokes"),
        [this](bool isOn) {
            change([&](TraceOptions& o) {
                o.edge = isOn ? EdgeModel::PixelCentres : EdgeModel::Subpixel;
            });
        });
    m_uncrop = new ButtonField(tr("Uncrop"), tr("Trace the whole image"),
                               [this] { change([](TraceOptions& o) { o.crop.reset(); }); });
    auto* section = new Section(tr("Ink"));
    section->addRow(tr("Threshold"), {m_threshold});
    section->addRow(tr("Specks"), {m_speck});
    section->addRow({}, {m_invert, m_pixelCentres});
    section->addRow({}, {new ButtonField(tr("Crop"), tr("Drag a box around the part to trace"),
                                         [this] { chooseRegion(); }),
                         m_uncrop,
                         new ButtonField(tr("Reset"), tr("Go back to the automatic settings"),
                                         [this] { change([](TraceOptions& o) { o = {}; }); })});
    return section;
}

Section* TracePanel::makeResultSection() {
    const auto repaint = [this](bool) { m_canvas.update(); };
    m_showsImage = new SwitchField(
        tr("Show image"), tr("Show the outline over the image, in place of the filled shape"),
        repaint);
    m_showsImage->setChecked(true);
    m_showsErrors = new SwitchField(
        tr("Colour errors"), tr("From green for the least error to red for the largest"), repaint);
    connect(m_showsImage, &QCheckBox::toggled, m_showsErrors, &QWidget::setEnabled);
    m_summary = new Note;
    m_summary->setObjectName("Trace summary");
    auto* section = new Section(tr("Result"));
    section->addRow({}, {m_showsImage, m_showsErrors});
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
        m_reportJob.start([item = *chosen](const Progress&) { return TraceReport::of(item); },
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
    for (Section* section : {m_curves, m_ink, m_result}) {
        section->setVisible(m_item.has_value());
        section->setEnabled(section == m_result || (m_item && m_item->isEditable()));
    }
    const TraceOptions automatic = m_report ? m_report->used : TraceOptions{};
    m_method->display(m_options.method);
    m_tolerance->display(m_options.tolerance.value_or(automatic.tolerance.value_or(0)));
    m_meanError->display(
        m_options.meanSquaredError.value_or(automatic.meanSquaredError.value_or(0)));
    m_curves->setRowVisible(m_tolerance, m_options.method == TraceMethod::Cubic ||
                                             m_options.method == TraceMethod::Conic);
    m_curves->setRowVisible(m_meanError, m_options.method == TraceMethod::BSpline);
    m_threshold->display(100 * m_options.threshold);
    m_speck->display(m_options.speckArea.value_or(automatic.speckArea.value_or(0)));
    // Automatic values are not known until the first report.
    for (SliderField* field : {m_tolerance, m_meanError, m_speck}) {
        if (!m_report && m_options == TraceOptions{})
            field->displayNothing();
    }
    m_invert->setChecked(m_options.invert);
    m_pixelCentres->setChecked(m_options.edge == EdgeModel::PixelCentres);
    m_uncrop->setEnabled(m_options.crop.has_value());
    m_summary->setText(m_report ? m_report->summary : tr("Measuring…"));
    m_canvas.update();
}

void TracePanel::change(const std::function<void(TraceOptions&)>& edit, Editor::Step step) {
    if (!m_item)
        return;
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
