#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

namespace tawami {

/// Knows whether a file still holds what was last read from it or written to it.
class DiskWatch : public QObject {
    Q_OBJECT

public:
    DiskWatch();

    /// An empty path ends it.
    void watch(const QString& path, const QByteArray& contents);
    /// A file that has gone has not changed, since writing it loses nothing.
    [[nodiscard]] bool hasChanged() const;
    /// Emits `changed` once more, shortly.
    void remindLater();

signals:
    /// Once for each new content, when the other program seems to be done.
    void changed();

private:
    void look();
    [[nodiscard]] QByteArray digestOnDisk() const;

    QString m_path;
    QByteArray m_known;
    QByteArray m_announced;
    QFileSystemWatcher m_watcher;
    QTimer m_pause;
};

} // namespace tawami
