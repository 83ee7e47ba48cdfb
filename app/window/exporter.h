#pragma once

#include "app/window/export_subject.h"
#include "app/window/file_session.h"
#include "widgets/editor/commands.h"

namespace tawami {

/// Export, and Export Again.
class Exporter : public QObject {
public:
    Exporter(Commands& commands, FileSession& files, Editor& editor, QWidget& window);

private:
    struct Export {
        QString subject;
        ExportSettings settings;
        QString path;
        /// The same objects go into the file again, whatever is selected by then.
        Selection selection;
    };

    void ask();
    void repeat();
    /// What the window is showing, or else what was exported last.
    [[nodiscard]] QString likelySubject() const;
    [[nodiscard]] QString choosePath(const ExportSubject& subject, const ExportSettings& settings);
    void write(const ExportSubject& subject, const Export& wanted);

    Commands& m_commands;
    FileSession& m_files;
    Editor& m_editor;
    QWidget& m_window;
    /// Of this document.
    std::optional<Export> m_last;
};

} // namespace tawami
