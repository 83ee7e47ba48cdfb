#include "app/window/export_dialog.h"

#include "app/window/export_settings.h"
#include "widgets/panels/morph/morph_commands.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QDialogButtonBox>

namespace tawami {

namespace {

QString remarkOn(Holds holds, FormatId format) {
    switch (format) {
    case FormatId::Svg:
        return holds == Holds::Drawing ? tr("Curves for the web, an editor or a cutter.")
                                       : tr("An animation that plays in any browser.");
    case FormatId::Png:
        return holds == Holds::Morph ? tr("A numbered file for each frame.")
                                     : tr("A picture in pixels.");
    case FormatId::Pdf:
        return tr("Curves for print, at their size on paper.");
    case FormatId::Gif:
        return tr("Plays anywhere. Its background is never transparent.");
    case FormatId::Lottie:
        return tr("An animation for apps and web pages.");
    case FormatId::Apng:
        return tr("Plays in any browser, in full colour and with transparency.");
    case FormatId::Mp4:
        return tr("H.264 video, which plays anywhere. Its background is never transparent. Needs "
                  "ffmpeg.");
    case FormatId::WebM:
        return tr("Video for the web, with transparency. Needs ffmpeg.");
    case FormatId::ProRes:
        return tr("Video for an editor, with transparency. Needs ffmpeg.");
    case FormatId::TrueType:
        return tr("A font to install.");
    case FormatId::Woff2:
        return tr("A font for the web.");
    case FormatId::Ufo:
        return tr("The font's source, a folder, for a font editor.");
    default:
        return tr("A watertight mesh, with all the reshaping.");
    }
}

} // namespace

ExportDialog::ExportDialog(QWidget& window, Editor& editor, std::vector<ExportSubject> subjects,
                           std::size_t first)
    : QDialog(&window), m_editor(editor), m_subjects(std::move(subjects)), m_view(new ExportView),
      m_remark(new Note) {
    setWindowTitle(tr("Export"));
    m_remark->setObjectName("Export remark");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(tr("Export…"));
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&m_job, &Job::failed, m_remark, &QLabel::setText);

    auto* side = new QWidget;
    layOutPanel(*side, {makeForm(first), m_remark});
    side->layout()->addWidget(buttons);
    side->setFixedWidth(fontMetrics().horizontalAdvance("Background") * 9 / 2);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_view, 1);
    layout->addWidget(side);
    chooseSubject(first);
    setFocusProxy(buttons->button(QDialogButtonBox::Ok));
    setFocus();
}

Section* ExportDialog::makeForm(std::size_t first) {
    QStringList names;
    for (const ExportSubject& offered : m_subjects)
        names.append(offered.name);
    auto* what = new ChoiceField(tr("Export subject"),
                                 tr("The page; the drawing or the selection, cropped to what is "
                                    "painted; or what else the document has"),
                                 names, [this](int index) { chooseSubject(index); });
    what->display(first);
    m_format = new ChoiceField(tr("Export format"), tr("The kind of file"), {}, [this](int) {
        m_settings.extension = m_format->currentData().toString();
        display();
    });
    m_background = new PaintField(
        tr("Export background"), tr("What lies behind the drawing"), m_editor,
        [this](const PaintField::Edit& edit, Editor::Step) {
            const Paint paint =
                edit(m_settings.background ? Paint(*m_settings.background) : Paint());
            m_settings.background =
                isPainted(paint) ? std::optional(std::get<Colour>(paint)) : std::nullopt;
            display();
        });
    auto* form = new Section({});
    form->setLongestLabel(tr("Background"));
    form->addRow(tr("Export"), {what});
    form->addRow(tr("Format"), {m_format});
    addSizeRows(*form);
    form->addRow(tr("Background"), {m_background});
    addKindRows(*form);
    return form;
}

void ExportDialog::addSizeRows(Section& form) {
    m_scale = new NumberField(tr("Export scale"), tr("Times the document's own size"),
                              {0.001, 1000, 0.25, "×"}, [this](double scale, Editor::Step) {
                                  m_settings.scale = scale;
                                  m_settings.size.reset();
                                  display();
                              });
    const auto makeSide = [this](const QString& name, const QString& caption, double Vec2::* axis) {
        auto* field = new NumberField(
            name, tr("In pixels"), {1, ExportOptions::kLargest},
            [this, axis](double pixels, Editor::Step) {
                m_job.wait();
                if (const double longer =
                        pixels * std::max(m_naturalSize.x, m_naturalSize.y) / m_naturalSize.*axis;
                    std::isfinite(longer))
                    m_settings.size = qRound(std::min<double>(longer, ExportOptions::kLargest));
                display();
            });
        field->setDecimals(0);
        field->setKeyboardTracking(true);
        field->setCaption(caption);
        return field;
    };
    form.addRow(tr("Scale"), {m_scale});
    form.addRow(tr("Size"), {m_width = makeSide(tr("Export width"), tr("W"), &Vec2::x),
                             m_height = makeSide(tr("Export height"), tr("H"), &Vec2::y)});
}

void ExportDialog::addKindRows(Section& form) {
    QStringList precisions{tr("To suit the page")};
    for (int decimals = 0; decimals <= ExportOptions::kMostDecimals; ++decimals)
        precisions.append(decimals == 1 ? tr("1 decimal") : tr("%1 decimals").arg(decimals));
    m_decimals = new ChoiceField(tr("Export precision"), tr("Fewer decimals make a smaller file"),
                                 precisions, [this](int choice) {
                                     m_settings.decimals =
                                         choice > 0 ? std::optional(choice - 1) : std::nullopt;
                                 });
    m_frames = new NumberField(
        tr("Morph frames"), tr("How many frames to export, with both ends"),
        {2, Playback::kMostFrames}, [this](double frames, Editor::Step step) {
            changeMorph(
                m_editor, tr("Set Frames"),
                [&](Morph& morph) { morph.playback.frames = qRound(frames); }, step);
            m_subjects = exportSubjectsOf(m_editor.document(), m_editor.selection());
        });
    m_frames->setDecimals(0);
    m_isCropped = new SwitchField(tr("Crop to what moves"), tr("Otherwise it shows the whole page"),
                                  [this](bool isOn) {
                                      m_settings.isCropped = isOn;
                                      makePreview();
                                  });
    m_style =
        new ChoiceField(tr("Export style"), tr("The Bold is a second file of the same family"),
                        {tr("Regular"), tr("Bold")}, [this](int choice) {
                            m_settings.isBold = choice == 1;
                            makePreview();
                        });
    form.addRow(tr("Precision"), {m_decimals});
    form.addRow(tr("Frames"), {m_frames});
    form.addRow(tr("Style"), {m_style});
    form.addRow({}, {m_isCropped});
}

void ExportDialog::chooseSubject(std::size_t index) {
    m_subject = index;
    m_settings = recalledSettings(subject());
    m_format->clear();
    for (const FileFormat& format : subject().formats())
        m_format->addItem(format.name, format.extensions[0]);
    m_naturalSize = {};
    m_view->display({});
    makePreview();
}

void ExportDialog::makePreview() {
    m_job.start([preview = subject().preview, settings = m_settings](
                    const Progress& progress) { return preview(settings, progress); },
                [this](ExportPreview preview) {
                    m_naturalSize = preview.size;
                    m_view->display(std::move(preview));
                    display();
                });
    display();
}

void ExportDialog::display() {
    const Holds holds = subject().holds;
    const FormatId format = formatOf("name." + m_settings.extension, holds);
    const bool isPicture = holds != Holds::Font && holds != Holds::Mesh;
    for (const auto& [field, isShown] : std::initializer_list<std::pair<QWidget*, bool>>{
             {m_scale, isPicture},
             {m_width, isPicture},
             {m_background, isPicture},
             {m_decimals, format == FormatId::Svg && holds != Holds::Morph},
             {m_frames, holds == Holds::Morph},
             {m_isCropped, holds == Holds::Morph},
             {m_style, holds == Holds::Font}})
        Section::setRowVisible(field, isShown);

    const double longer = std::max(m_naturalSize.x, m_naturalSize.y);
    const double scale =
        m_settings.size && longer > 0 ? *m_settings.size / longer : m_settings.scale;
    const auto pixelsIn = [scale](double side) {
        return std::max(std::ceil(scale * side - 1e-6), 1.0);
    };
    // What is being typed stays, when a preview comes in meanwhile.
    for (const auto& [field, value] : {std::pair{m_scale, scale},
                                       {m_width, pixelsIn(m_naturalSize.x)},
                                       {m_height, pixelsIn(m_naturalSize.y)}}) {
        if (field != focusWidget())
            field->display(value);
    }
    m_format->setCurrentIndex(m_format->findData(m_settings.extension));
    const bool isOpaque = format == FormatId::Gif || format == FormatId::Mp4;
    const Paint bare = isOpaque ? Paint(Colour{255, 255, 255}) : Paint();
    m_background->display(m_settings.background ? *m_settings.background : bare);
    m_decimals->display(m_settings.decimals.value_or(-1) + 1);
    m_frames->display(m_editor.document().morph().playback.frames);
    m_isCropped->setChecked(m_settings.isCropped);
    m_style->display(m_settings.isBold);
    m_remark->setText(remarkOn(holds, format));

    const Colour paper = holds == Holds::Mesh ? Colour{0x2c, 0x33, 0x3b} : Colour{255, 255, 255};
    const bool isOnPaper = !isPicture || (isOpaque && !m_settings.background);
    m_view->setGround(isOnPaper ? paper : m_settings.background);
}

} // namespace tawami
