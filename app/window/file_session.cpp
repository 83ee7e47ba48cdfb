#include "app/window/file_session.h"

#include "core/io/any_file.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/svg_in_place.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/trace/traced.h"

#include <QApplication>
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

std::vector<FileFilter> readableFiles() {
    using enum Holds;
    return {{tr("All that Tawami reads"), patternsFor(Drawing | Image | PenStrokes)},
            {tr("Drawings"), patternsFor(Drawing)},
            {tr("Images to trace"), patternsFor(Image)},
            {tr("Pen strokes"), patternsFor(PenStrokes)}};
}

} // namespace

FileSession::FileSession(Editor& editor, QWidget& window)
    : m_editor(editor), m_window(window), m_recovery(editor) {
    connect(&m_recovery, &Recovery::failed, this, &FileSession::noticed);
    connect(&m_watch, &DiskWatch::changed, this, &FileSession::offerToReload);
}

FileSession::Loader FileSession::fileLoader(const QString& path) {
    return [path](const Progress& progress) { return loadAnyFileAs(path, std::nullopt, progress); };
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
    // A job may land during the save, and then there is something new to ask about.
    while (!m_editor.history().isClean()) {
        const Unsaved answer = askAboutUnsaved(
            m_window,
            isSavable() ? displayName() : QFileInfo(displayName()).completeBaseName() + ".tawami");
        if (answer != Unsaved::Keep)
            return answer == Unsaved::Discard;
        if (!save())
            return false;
    }
    return true;
}

bool FileSession::close() {
    if (!mayDiscard())
        return false;
    // Clean, so that nothing which is still queued writes the draft again.
    m_editor.history().setSaved(m_editor.history().revision());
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
    m_editor.history().setSaved(std::nullopt);
    m_svg.reset();
    m_watch.watch({}, {});
    setPath(draft->origin());
    m_recovery.adopt(std::move(draft));
    announceArrival();
    return true;
}

void FileSession::startNew() {
    if (!mayDiscard())
        return;
    m_editor.reset({});
    m_svg.reset();
    m_watch.watch({}, {});
    setPath({});
    emit noticed({});
}

bool FileSession::open(const QString& path, const Loader& loader) {
    if (!mayDiscard())
        return false;
    // A cancelled job may outlive this call.
    const auto opened = std::make_shared<OpenedSvg>();
    auto drawing = load(QFileInfo(path).fileName(), [=](const Progress& progress) {
        if (!loader && (namesSvg(path) || namesFormatFor(path, Holds::Document)))
            opened->bytes = readFile(path);
        if (!namesSvg(path) || !isSvgFile(opened->bytes))
            return (loader ? loader : fileLoader(path))(progress);
        *opened = blaming(path, [&] { return openSvg(opened->bytes); });
        if (!opened->drawing.notices.isEmpty())
            opened->drawing.notices.append(
                "that is only how it is shown here, and Save leaves the file's own text alone");
        return std::move(opened->drawing);
    });
    if (!drawing)
        return false;
    m_editor.reset(std::move(drawing->document));
    m_svg.reset();
    if (namesSvg(path) && isSvgFile(opened->bytes) && !isBuiltIn(path))
        m_svg = {opened->bytes, opened->unexported};
    m_watch.watch(opened->bytes.isEmpty() || isBuiltIn(path) ? QString()
                                                             : QFileInfo(path).absoluteFilePath(),
                  opened->bytes);
    // A trace's settings are what there is to look at first.
    const Document& document = m_editor.document();
    if (const Parts all = withWholeGroups(document, allObjects(document));
        outermost(document, all).size() == 1 &&
        Traced::find(document, outermost(document, all).front()))
        m_editor.select(Selection::of(all));
    setPath(path);
    announceArrival();
    return true;
}

void FileSession::chooseAndOpen() {
    for (const QString& path :
         chooseInputFiles(m_window, tr("Open"), folder(), readableFiles(), HowMany::One))
        open(path);
}

void FileSession::offerToReload() {
    if (m_job.isRunning() || QApplication::activeModalWidget() ||
        QApplication::activePopupWidget() || QApplication::mouseButtons() != Qt::NoButton)
        m_watch.remindLater();
    else if (!m_editor.history().isClean())
        tell(displayName(),
             {"another program has changed it, and Save will ask before replacing that"});
    else if (askToReload(m_window, displayName()))
        open(QString(m_path));
}

bool FileSession::save() {
    if (!isSavable())
        return chooseAndSave();
    emit documentNeeded();
    if (const std::optional<bool> saved = saveInsteadOfLosing(m_path))
        return *saved;
    const SaveChoice choice = m_watch.hasChanged() ? askAboutChangedFile(m_window, displayName())
                              : m_svg && !m_svg->mayOverwrite && !m_editor.history().isClean()
                                  ? askAboutOverwriting(m_window, displayName())
                                  : SaveChoice::GoOn;
    return choice == SaveChoice::GoOn ? write(m_path)
                                      : choice == SaveChoice::Elsewhere && chooseAndSave();
}

bool FileSession::saveAs(const QString& path) {
    emit documentNeeded();
    const std::optional<bool> saved = saveInsteadOfLosing(path);
    return saved ? *saved : write(path);
}

bool FileSession::chooseAndSave() {
    std::vector<FileKind> kinds = kindsFor(Holds::Document);
    if (m_svg)
        kinds.insert(kinds.begin(), {tr("SVG, as its own text"), extensionOf(m_path)});
    return chooseAndSave(kinds);
}

bool FileSession::chooseAndSave(const std::vector<FileKind>& kinds) {
    const QString path = chooseOutput(tr("Save As"), kinds);
    if (path.isEmpty() || !saveAs(path))
        return false;
    if (const QFileInfo file(path); namesSvg(file.completeBaseName()))
        tell(file.fileName(), {"this is a Tawami document; File > Export writes an SVG"});
    return true;
}

std::optional<bool> FileSession::saveInsteadOfLosing(const QString& path) {
    if (!m_svg || !namesSvg(path))
        return std::nullopt;
    const QStringList losses = beyondSvg(m_editor.document());
    QStringList& accepted = m_svg->acceptedLosses;
    if (std::ranges::all_of(losses, [&](const QString& loss) { return accepted.contains(loss); }))
        return std::nullopt;
    const SaveChoice choice = askAboutLosses(m_window, displayNameOf(path), losses);
    if (choice != SaveChoice::GoOn)
        return choice == SaveChoice::Elsewhere && chooseAndSave(kindsFor(Holds::Document));
    accepted += losses;
    m_svg->mayOverwrite = true;
    return std::nullopt;
}

QString FileSession::chooseInput(const QString& title, const QString& description,
                                 const QString& patterns) {
    return chooseInputFiles(m_window, title, folder(), {{description, patterns}}, HowMany::One)
        .value(0);
}

QStringList FileSession::chooseInputs(const QString& title, const QString& description,
                                      const QString& patterns) {
    return chooseInputFiles(m_window, title, folder(), {{description, patterns}}, HowMany::Several);
}

QStringList FileSession::chooseReadable(const QString& title) {
    return chooseInputFiles(m_window, title, folder(), readableFiles(), HowMany::Several);
}

QString FileSession::chooseFolder(const QString& title) {
    return QFileDialog::getExistingDirectory(&m_window, title, folder());
}

void FileSession::tell(const QString& name, const QStringList& notices) {
    emit noticed(notices.isEmpty() ? QString() : name + ": " + notices.join("; ") + '.');
}

std::optional<LoadedDrawing> FileSession::load(const QString& name, const Loader& loader) {
    auto drawing = waitFor(m_job, m_window, tr("Reading %1…").arg(name), loader);
    if (drawing)
        tell(name, drawing->notices);
    return drawing;
}

bool FileSession::write(const QString& path) {
    // Other jobs go on while this one is waited for, so the editor's state may not stay this one.
    const History::Revision revision = m_editor.history().revision();
    const QString name = QFileInfo(path).fileName();
    const QByteArray original = m_svg && namesSvg(path) ? m_svg->bytes : QByteArray();
    const auto encoded = run(tr("Writing %1…").arg(name),
                             [path, original, document = m_editor.document()](const Progress&) {
                                 QStringList notices;
                                 const QByteArray bytes =
                                     original.isEmpty()
                                         ? encodeDrawing(path, document, {}, notices)
                                         : encodeInPlace(path, original, document, notices);
                                 return std::pair{bytes, notices};
                             });
    if (!encoded)
        return false;
    try {
        writeFile(path, encoded->first);
    } catch (const FileError& error) {
        showError(
            m_window,
            tr("%1.\n\nNothing is lost. Choose another place with Save As.").arg(error.what()));
        return false;
    }
    if (const QStringList notices =
            encoded->second + (original.isEmpty() ? unexported() : QStringList());
        !notices.isEmpty())
        tell(name, notices);
    if (original.isEmpty() && !namesFormatFor(path, Holds::Document))
        return true;
    if (m_svg && !original.isEmpty())
        m_svg->mayOverwrite = m_svg->mayOverwrite || encoded->first != original;
    else
        m_svg.reset();
    m_editor.history().setSaved(revision);
    setPath(path);
    m_watch.watch(m_path, encoded->first);
    return true;
}

void FileSession::announceArrival() {
    const Document& document = m_editor.document();
    if (document.items().empty())
        return;
    Object front = document.items().back().object();
    for (const GroupEntry* group = document.parentOf(document.items().back().id()); group;
         group = document.parentOf(group->id)) {
        if ((*group)->trace)
            front.source = *(*group)->trace;
    }
    emit arrived(front);
}

bool FileSession::isDocument() const {
    return namesFormatFor(m_path, Holds::Document) && !isBuiltIn(m_path);
}

bool FileSession::isSavable() const {
    return isDocument() || m_svg;
}

void FileSession::setPath(const QString& path) {
    m_path = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    m_recovery.setOrigin(m_path);
    if (!path.isEmpty() && !isBuiltIn(path))
        remember(m_path);
    emit nameChanged();
}

QString FileSession::folder() const {
    const QString neighbour =
        m_path.isEmpty() || isBuiltIn(m_path) ? recentFiles().value(0) : m_path;
    return neighbour.isEmpty() ? QDir::currentPath() : QFileInfo(neighbour).path();
}

QString FileSession::suggestedName(const std::vector<FileKind>& kinds) const {
    // An export in place of the original would lose whatever the import left out.
    const bool isOriginal =
        !isDocument() && !isBuiltIn(m_path) &&
        std::ranges::count(kinds, extensionOf(m_path), &FileKind::extension) > 0;
    return QDir(folder()).filePath(QFileInfo(displayName()).completeBaseName()) +
           (isOriginal ? "-edited" : "");
}

QString FileSession::chooseOutput(const QString& title, const std::vector<FileKind>& kinds) {
    return chooseOutputFile(m_window, title, suggestedName(kinds), kinds);
}

} // namespace tawami
