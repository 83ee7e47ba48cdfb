#pragma once

#include "app/window/dialogs.h"
#include "app/window/disk_watch.h"
#include "app/window/file_dialogs.h"
#include "app/window/recovery.h"
#include "core/io/drawing_file.h"
#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

namespace tawami {

/// Moves the editor's document to and from files, asking and telling the user what is needed.
/// Functions that return false have either been cancelled or said why they failed.
class FileSession : public QObject {
    Q_OBJECT

public:
    FileSession(Editor& editor, QWidget& window);

    [[nodiscard]] QString displayName() const { return displayNameOf(m_path); }
    static QString displayNameOf(const QString& path);
    static QStringList recentFiles();

    // These, and `open`, offer to save unsaved work first.
    bool close();
    void startNew();
    bool recover(std::shared_ptr<Draft> draft);
    using Loader = std::function<LoadedDrawing(const Progress&)>;
    /// For any file that Tawami reads. It is the default of `open`.
    static Loader fileLoader(const QString& path);
    bool open(const QString& path, const Loader& loader = {});
    /// Runs the loader on another thread, and shows its notices or its error.
    std::optional<LoadedDrawing> load(const QString& name, const Loader& loader);
    void chooseAndOpen();
    /// Emits `arrived`, if there is any object.
    void announceArrival();

    /// An SVG that was opened is written back as its own text.
    bool save();
    bool saveAs(const QString& path);
    bool chooseAndSave();

    // These are empty if the user cancels.
    QString chooseInput(const QString& title, const QString& description, const QString& patterns);
    QStringList chooseInputs(const QString& title, const QString& description,
                             const QString& patterns);
    QStringList chooseReadable(const QString& title);
    QString chooseFolder(const QString& title);

    QString chooseOutput(const QString& title, const std::vector<FileKind>& kinds);
    /// Where a file dialog should start.
    [[nodiscard]] QString folder() const;
    /// A path in that, without an extension, for a file of one of these kinds.
    [[nodiscard]] QString suggestedName(const std::vector<FileKind>& kinds) const;

    /// Notices about what an export leaves out of the SVG that was opened.
    [[nodiscard]] QStringList unexported() const {
        return m_svg ? m_svg->unexported : QStringList();
    }

    /// Shows what the file called `name` has lost, or clears what was shown if that is nothing.
    void tell(const QString& name, const QStringList& notices);

    /// As `waitFor`.
    template <class Work>
    auto run(const QString& label, Work work) {
        return waitFor(m_job, m_window, label, std::move(work));
    }

signals:
    /// The document is about to be written or discarded, so work in progress should join it.
    void documentNeeded();
    void nameChanged();
    void pageArrived();
    /// The solid or the morph of `other` has come in.
    void taskArrived(const tawami::Document& other);
    /// Objects have come in from a file or the clipboard; this is the frontmost.
    void arrived(const tawami::Object& object);
    /// What the last file lost on its way in; empty if nothing.
    void noticed(const QString& text);

private:
    /// The SVG that the document was read from, and what the user has agreed to about it.
    struct SvgOrigin {
        QByteArray bytes;
        QStringList unexported;
        bool mayOverwrite = false;
        QStringList acceptedLosses;
    };

    bool mayDiscard();
    void offerToReload();
    bool chooseAndSave(const std::vector<FileKind>& kinds);
    /// Asks about what writing the SVG would lose, and returns nothing if that may go on.
    std::optional<bool> saveInsteadOfLosing(const QString& path);
    bool write(const QString& path);
    void setPath(const QString& path);
    [[nodiscard]] bool isDocument() const;
    /// Whether Save writes to `m_path`.
    [[nodiscard]] bool isSavable() const;

    Editor& m_editor;
    QWidget& m_window;
    QString m_path;
    std::optional<SvgOrigin> m_svg;
    DiskWatch m_watch;
    Recovery m_recovery;
    Job m_job;
};

} // namespace tawami
