#include "app/window/file_session.h"

#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/model/warping.h"
#include "widgets/editor/edit_commands.h"

#include <QDir>
#include <QFileDialog>
#include <QSettings>

namespace tawami {

namespace {

constexpr const char* kRecentFilesKey = "recentFiles";

bool isBuiltIn(const QString& path) {
    return path.startsWith(":/");
}

void remember(const QString& path) {
    constexpr int kMostRecent = 10;
    QStringList paths = FileSession::recentFiles();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue(kRecentFilesKey, paths.mid(0, kMostRecent));
}

QString readableFiles() {
    const QString drawings = "*.tawami *.svg";
    const QString strokes = "*.csv *.tsv *.txt *.inkml *.json *.ndjson";
    return QObject::tr("All that Tawami reads (%1 %2 %3);;Drawings (%1);;Images to trace (%2);;Pen "
                       "strokes (%3);;All files (*)")
        .arg(drawings, kImagePatterns, strokes);
}

QString filterFor(const QString& description, const QString& patterns) {
    return QObject::tr("%1 (%2);;All files (*)").arg(description, patterns);
}

struct Encoded {
    QByteArray bytes;
    bool isCropped = false;
};

Encoded encode(const QString& path, const Document& document, const ExportOptions& options) {
    if (extensionOf(path) == "tawami")
        return {encodeDrawing(path, document, options)};
    const Document shown = blaming(path, [&] { return withWarpApplied(document); });
    // A trace of ink at its image's edge overshoots a little, and loses nothing by that.
    const Rect room = shown.page().inflated(1);
    const Rect content = contentBounds(shown);
    return {encodeDrawing(path, shown, options), !content.isEmpty() && !room.contains(content)};
}

} // namespace

FileSession::FileSession(Editor& editor, QWidget& window)
    : m_editor(editor), m_window(window), m_recovery(editor) {
    connect(&m_recovery, &Recovery::failed, this, &FileSession::noticed);
}

FileSession::Loader FileSession::fileLoader(const QString& path) {
    return [path](const Progress& progress) { return loadAnyFile(path, progress); };
}

QString FileSession::displayNameOf(const QString& path) {
    return path.isEmpty() ? tr("Untitled") : QFileInfo(path).fileName();
}

QStringList FileSession::recentFiles() {
    return QSettings().value(kRecentFilesKey).toStringList();
}

bool FileSession::mayDiscard() {
    if (m_job.isRunning())
        return false;
    emit documentNeeded();
    if (m_editor.history().isClean())
        return true;
    const Unsaved answer = askAboutUnsaved(m_window, displayName());
    return answer == Unsaved::Discard || (answer == Unsaved::Keep && save());
}

bool FileSession::close() {
    if (!mayDiscard())
        return false;
    // Clean, so that nothing which is still queued writes the draft again.
    m_editor.history().setClean();
    m_recovery.discard();
    return true;
}

bool FileSession::recover(std::shared_ptr<Draft> draft) {
    auto drawing = mayDiscard()
                       ? load(displayNameOf(draft->origin()), fileLoader(draft->documentPath()))
                       : std::nullopt;
    if (!drawing)
        return false;
    m_editor.reset(std::move(drawing->document));
    m_editor.history().resetClean();
    setPath(draft->origin());
    m_recovery.adopt(std::move(draft));
    announceArrival();
    return true;
}

void FileSession::startNew() {
    if (!mayDiscard())
        return;
    m_editor.reset({});
    setPath({});
    emit noticed({});
}

bool FileSession::open(const QString& path, const Loader& loader) {
    if (!mayDiscard())
        return false;
    auto drawing = load(QFileInfo(path).fileName(), loader ? loader : fileLoader(path));
    if (!drawing)
        return false;
    m_editor.reset(std::move(drawing->document));
    if (const Document& document = m_editor.document();
        document.items().size() == 1 &&
        std::holds_alternative<TraceSource>(document.items()[0]->source))
        m_editor.select({allObjects(document)});
    setPath(path);
    announceArrival();
    return true;
}

void FileSession::chooseAndOpen() {
    const QString path = QFileDialog::getOpenFileName(
        &m_window, tr("Open"), QFileInfo(suggestedPath({})).path(), readableFiles());
    if (!path.isEmpty())
        open(path);
}

bool FileSession::save() {
    return isDocument() ? saveAs(m_path) : chooseAndSave();
}

bool FileSession::saveAs(const QString& path) {
    if (!write(path))
        return false;
    if (extensionOf(path) == "tawami") {
        m_editor.history().setClean();
        setPath(path);
    }
    return true;
}

bool FileSession::chooseAndSave() {
    const QString path = chooseOutputFile(m_window, tr("Save As"), suggestedPath("tawami"),
                                          {{tr("Tawami document"), "tawami"}});
    return !path.isEmpty() && saveAs(path);
}

void FileSession::chooseAndExport() {
    const QString path = chooseOutputFile(
        m_window, tr("Export"), suggestedPath("svg"),
        {{tr("SVG drawing"), "svg"}, {tr("PNG picture"), "png"}, {tr("PDF document"), "pdf"}});
    if (path.isEmpty())
        return;
    const auto scale =
        extensionOf(path) == "png" ? askForScale(m_window, m_editor.document().page()) : 1;
    if (scale)
        write(path, {*scale});
}

void FileSession::chooseAndExportAnimation() {
    const QString path =
        chooseOutputFile(m_window, tr("Export Animation"), suggestedPath("animated.svg"),
                         {{tr("Animated SVG"), "svg"}});
    if (!path.isEmpty())
        write(path, {.isAnimated = true});
}

QString FileSession::chooseInput(const QString& title, const QString& description,
                                 const QString& patterns) {
    return QFileDialog::getOpenFileName(&m_window, title, QFileInfo(suggestedPath({})).path(),
                                        filterFor(description, patterns));
}

QStringList FileSession::chooseInputs(const QString& title, const QString& description,
                                      const QString& patterns) {
    return QFileDialog::getOpenFileNames(&m_window, title, QFileInfo(suggestedPath({})).path(),
                                         filterFor(description, patterns));
}

QStringList FileSession::chooseReadable(const QString& title) {
    return QFileDialog::getOpenFileNames(&m_window, title, QFileInfo(suggestedPath({})).path(),
                                         readableFiles());
}

QString FileSession::chooseFolder(const QString& title) {
    return QFileDialog::getExistingDirectory(&m_window, title, QFileInfo(suggestedPath({})).path());
}

void FileSession::exportAs(const QString& title, const std::vector<FileKind>& kinds,
                           const Exporter& exporter) {
    emit documentNeeded();
    const QString path =
        chooseOutputFile(m_window, title, suggestedPath(kinds.front().extension), kinds);
    if (path.isEmpty())
        return;
    run(tr("Writing %1…").arg(QFileInfo(path).fileName()),
        [path, exporter, document = m_editor.document()](const Progress& progress) {
            exporter(path, document, progress);
            return true;
        });
}

std::optional<LoadedDrawing> FileSession::load(const QString& name, const Loader& loader) {
    auto drawing = waitFor(m_job, m_window, tr("Reading %1…").arg(name), loader);
    if (drawing)
        emit noticed(drawing->notices.isEmpty() ? QString()
                                                : name + ": " + drawing->notices.join("; ") + '.');
    return drawing;
}

bool FileSession::write(const QString& path, const ExportOptions& options) {
    emit documentNeeded();
    const QString name = QFileInfo(path).fileName();
    const auto encoded = waitFor(m_job, m_window, tr("Writing %1…").arg(name),
                                 [path, options, document = m_editor.document()](const Progress&) {
                                     return encode(path, document, options);
                                 });
    if (!encoded)
        return false;
    try {
        writeFile(path, encoded->bytes);
        if (encoded->isCropped)
            emit noticed(tr("%1 shows only the page, and some of the drawing lies outside it. With "
                            "nothing selected, the Shape panel can enlarge the page.")
                             .arg(name));
        return true;
    } catch (const FileError& error) {
        showError(m_window,
                  tr("%1.\n\nNothing is lost. Choose another place with Save As or Export.")
                      .arg(error.what()));
        return false;
    }
}

void FileSession::announceArrival() {
    if (const std::vector<Item>& items = m_editor.document().items(); !items.empty())
        emit arrived(items.back().object());
}

bool FileSession::isDocument() const {
    return extensionOf(m_path) == "tawami" && !isBuiltIn(m_path);
}

void FileSession::setPath(const QString& path) {
    m_path = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    m_recovery.setOrigin(m_path);
    if (!path.isEmpty() && !isBuiltIn(path))
        remember(m_path);
    emit nameChanged();
}

QString FileSession::suggestedPath(const QString& extension) const {
    const QString neighbour =
        m_path.isEmpty() || isBuiltIn(m_path) ? recentFiles().value(0) : m_path;
    const QDir folder = neighbour.isEmpty() ? QDir::current() : QFileInfo(neighbour).dir();
    const QString stem = folder.filePath(QFileInfo(displayName()).completeBaseName());
    // An export in place of the original would lose whatever the import left out.
    const bool isOriginal = !isDocument() && stem + '.' + extension == m_path;
    return stem + (isOriginal ? "-edited." : ".") + extension;
}

} // namespace tawami
