#pragma once

#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

#include <QLockFile>
#include <QTimer>

namespace tawami {

/// The place of one window's unsaved work on the disk. It is locked for as long as this lives.
class Draft {
public:
    /// A new place, with nothing in it yet.
    Draft();

    /// Those that programs which no longer run have left, oldest first.
    static std::vector<std::shared_ptr<Draft>> abandoned();

    [[nodiscard]] QString documentPath() const { return m_stem + ".tawami"; }
    /// The file that the work began from; empty if none.
    [[nodiscard]] QString origin() const;

    /// Throws FileError.
    void write(const Document& document, const QString& origin);
    void remove() const;

private:
    explicit Draft(const QString& stem);

    QString m_stem;
    QLockFile m_lock;
};

/// Keeps a draft of the document while it has unsaved changes, at most a moment behind.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Editor& editor);

    void setOrigin(const QString& path) { m_origin = path; }
    /// Goes on in an abandoned draft, whose document the editor has just been given.
    void adopt(std::shared_ptr<Draft> draft);
    /// The user has given up the changes.
    void discard();

signals:
    void failed(const QString& message);

private:
    void update();

    Editor& m_editor;
    QString m_origin;
    std::shared_ptr<Draft> m_draft;
    QTimer m_delay;
    bool m_hasFailed = false;
    Job m_job;
};

} // namespace tawami
