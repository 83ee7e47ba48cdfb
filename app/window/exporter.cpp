#include "app/window/exporter.h"

#include "app/window/export_dialog.h"
#include "app/window/export_settings.h"
#include "core/io/files.h"
#include "core/io/morph_files.h"
#include "core/operations/morph/sequence.h"

#include <QAction>
#include <QDir>
#include <QImageReader>

namespace tawami {

namespace {

QStringList frameNames(const QString& path, const Playback& playback) {
    QStringList names;
    for (std::size_t i = 0; i < frameFileCount(playback); ++i)
        names.append(frameName(path, i));
    return names;
}

/// Such as "logo.png, 800 × 600 px, 12 kB".
QString describeFiles(const QStringList& paths) {
    const QFileInfo first(paths.first());
    QStringList facts{paths.size() == 1
                          ? first.fileName()
                          : tr("%1 files from %2 on").arg(paths.size()).arg(first.fileName())};
    if (QImageReader image(first.filePath());
        (image.format() == "png" || image.format() == "gif") && image.size().isValid())
        facts.append(tr("%1 × %2 px").arg(image.size().width()).arg(image.size().height()));
    qint64 bytes = 0;
    for (const QString& path : paths)
        bytes += QFileInfo(path).size();
    if (!first.isDir())
        facts.append(QLocale().formattedDataSize(bytes, 1, QLocale::DataSizeSIFormat));
    return facts.join(", ");
}

} // namespace

Exporter::Exporter(Commands& commands, FileSession& files, Editor& editor, QWidget& window)
    : m_commands(commands), m_files(files), m_editor(editor), m_window(window) {
    commands.add({"export", tr("&Export…"),
                  tr("Write the drawing, its morph, its font or its solid for other programs"),
                  "Ctrl+E; Ctrl+Shift+E"},
                 [this] { ask(); });
    commands.add({"export-again", tr("Export A&gain"),
                  tr("Write the last export's file anew, with the same settings"), "Ctrl+Alt+E"},
                 [this] { repeat(); });
    connect(&editor, &Editor::wasReset, this, [this] { m_last.reset(); });
}

void Exporter::ask() {
    emit m_files.documentNeeded();
    const std::vector<ExportSubject> subjects =
        exportSubjectsOf(m_editor.document(), m_editor.selection());
    const auto likely = std::ranges::find(subjects, likelySubject(), &ExportSubject::id);
    ExportDialog dialog(m_window, m_editor, subjects,
                        likely == subjects.end() ? 0 : likely - subjects.begin());
    if (dialog.exec() != QDialog::Accepted)
        return;
    Export wanted{dialog.subject().id, dialog.settings(),
                  choosePath(dialog.subject(), dialog.settings()), m_editor.selection()};
    if (wanted.path.isEmpty())
        return;
    wanted.settings.extension = extensionOf(wanted.path);
    rememberSettings(dialog.subject(), wanted.settings);
    write(dialog.subject(), wanted);
}

void Exporter::repeat() {
    emit m_files.documentNeeded();
    const std::vector<ExportSubject> subjects =
        exportSubjectsOf(m_editor.document(), existingPart(m_last ? m_last->selection : Selection(),
                                                           m_editor.document()));
    const auto subject =
        std::ranges::find(subjects, m_last ? m_last->subject : QString(), &ExportSubject::id);
    if (m_last && subject != subjects.end())
        write(*subject, Export(*m_last));
    else
        ask();
}

QString Exporter::likelySubject() const {
    for (const auto& [mode, subject] :
         {std::pair{"font-workspace", "font"}, {"solid-tool", "solid"}, {"morph-tool", "morph"}}) {
        if (m_commands[mode]->isChecked())
            return subject;
    }
    if (std::ranges::any_of(shapesOf(m_editor.document().morph()), &MorphEnd::isLent))
        return "morph";
    return m_last ? m_last->subject : QString();
}

QString Exporter::choosePath(const ExportSubject& subject, const ExportSettings& settings) {
    std::vector<FileKind> kinds;
    for (const FileFormat& format : subject.formats()) {
        FileKind kind{format.name, format.extensions[0]};
        if (subject.holds == Holds::Morph && format.id == FormatId::Png)
            kind.filesFor = [playback = m_editor.document().morph().playback](const QString& path) {
                return frameNames(path, playback);
            };
        if (format.id != FormatId::Ufo)
            kinds.insert(kind.extension == settings.extension ? kinds.begin() : kinds.end(), kind);
    }
    const QString name = subject.isOwnName ? QDir(m_files.folder()).filePath(subject.fileName)
                                           : m_files.suggestedName(kinds) + subject.fileName;
    const QString suggestion = name + (settings.isBold ? "-Bold" : "");
    if (formatOf("name." + settings.extension, subject.holds) == FormatId::Ufo)
        return chooseOutputFolder(m_window, tr("Export"), suggestion, settings.extension);
    return chooseOutputFile(m_window, tr("Export"), suggestion, kinds);
}

void Exporter::write(const ExportSubject& subject, const Export& wanted) {
    const QString name = QFileInfo(wanted.path).fileName();
    const bool isFrames =
        subject.holds == Holds::Morph && formatOf(wanted.path, subject.holds) == FormatId::Png;
    const QStringList paths = isFrames
                                  ? frameNames(wanted.path, m_editor.document().morph().playback)
                                  : QStringList{wanted.path};
    const auto notices = m_files.run(tr("Writing %1…").arg(name),
                                     [write = subject.write, wanted](const Progress& progress) {
                                         return write(wanted.path, wanted.settings, progress);
                                     });
    if (!notices)
        return;
    m_last = wanted;
    m_files.tell(name, *notices + (formatOf(wanted.path, subject.holds) == FormatId::Svg
                                       ? m_files.unexported()
                                       : QStringList()));
    emit m_editor.remarked(
        tr("Wrote %1 · %2 writes it again")
            .arg(describeFiles(paths),
                 m_commands["export-again"]->shortcut().toString(QKeySequence::NativeText)));
}

} // namespace tawami
