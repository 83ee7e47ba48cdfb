#include "app/window/disk_watch.h"

#include <QCryptographicHash>
#include <QFileInfo>

namespace tawami {

DiskWatch::DiskWatch() {
    constexpr int kSettlingMilliseconds = 400;
    m_pause.setSingleShot(true);
    m_pause.setInterval(kSettlingMilliseconds);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_pause, &QTimer::timeout, this, &DiskWatch::look);
}

void DiskWatch::watch(const QString& path, const QByteArray& contents) {
    if (!m_watcher.files().isEmpty())
        m_watcher.removePaths(m_watcher.files());
    m_path = path;
    m_known = m_announced = QCryptographicHash::hash(contents, QCryptographicHash::Sha1);
    if (!path.isEmpty())
        m_watcher.addPath(path);
}

bool DiskWatch::hasChanged() const {
    return digestOnDisk() != m_known;
}

void DiskWatch::remindLater() {
    m_announced = m_known;
    m_pause.start();
}

void DiskWatch::look() {
    // Most programs replace a file, which ends the watch on it.
    if (m_watcher.files().isEmpty() && QFileInfo::exists(m_path))
        m_watcher.addPath(m_path);
    const QByteArray digest = digestOnDisk();
    if (digest != std::exchange(m_announced, digest) && digest != m_known)
        emit changed();
}

QByteArray DiskWatch::digestOnDisk() const {
    QFile file(m_path);
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return !m_path.isEmpty() && file.open(QIODevice::ReadOnly) && hash.addData(&file)
               ? hash.result()
               : m_known;
}

} // namespace tawami
