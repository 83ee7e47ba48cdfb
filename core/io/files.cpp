#include "core/io/files.h"

#include "core/base/memory.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QSaveFile>
#include <QScopeGuard>
#include <QTemporaryDir>

namespace tawami {

namespace {

QString causeOf(const QFileDevice& file) {
    // Qt gives no cause for a write that stops halfway, as one to a full disk does.
    const int code = errno;
    QString cause = file.errorString();
    if (cause == QFile().errorString() && code != 0)
        cause = qt_error_string(code);
    if (!cause.isEmpty())
        cause[0] = cause[0].toLower();
    return cause;
}

void refuseFolder(const QString& path) {
    if (QFileInfo(path).isDir())
        throw FileError(path, "this is a folder, not a file");
}

} // namespace

QByteArray readFile(const QString& path) {

    refuseFolder(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw FileError(path, causeOf(file));
    // Pipes and devices do not know their size, so the limit is checked while reading too.
    const qint64 largest = (file.size() > 0 ? 1024 : 256) * (qint64{1} << 20);
    QByteArray bytes;
    qint64 filled = 0;
    while (std::max(file.size(), filled) <= largest) {
        if (filled == bytes.size()) {
            bytes.resize(std::min(std::max(file.size(), 2 * filled), largest) + 1);
            adviseLargePages(bytes.data(), bytes.size());
        }
        const qint64 count = file.read(bytes.data() + filled, bytes.size() - filled);
        if (count < 0)
            throw FileError(path, causeOf(file));
        if (count + filled == 0)
            throw FileError(path, "the file is empty");
        if (count == 0) {
            bytes.resize(filled);
            return bytes;
        }
        filled += count;
    }
    throw FileError(path, QString("the file is larger than the limit of %1 MB").arg(largest >> 20));
}

void writeFile(const QString& path, const QByteArray& bytes) {
    refuseFolder(path);
    QSaveFile file(path);
    // Flushing first catches a full disk, which commit() alone can miss.
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() ||
        !file.commit())
        throw FileError(path, "cannot be written: " + causeOf(file));
}

void writeFiles(const std::vector<FileContents>& files) {
    if (files.size() == 1) {
        writeFile(files[0].path, files[0].bytes);
        return;
    }
    // Every file is on the disk, under another name, before the first replaces an old one.
    const QString suffix = QString(".%1.part").arg(QCoreApplication::applicationPid());
    // As in saving one file, a link goes on pointing to its file, and that keeps its permissions.
    const auto targetOf = [](const QString& path) {
        const QFileInfo info(path);
        return !info.isSymLink() ? path
               : info.exists()   ? info.canonicalFilePath()
                                 : info.symLinkTarget();
    };
    const auto removeDrafts = qScopeGuard([&] {
        for (const FileContents& file : files)
            QFile::remove(targetOf(file.path) + suffix);
    });
    for (const auto& [path, bytes] : files) {
        refuseFolder(path);
        const QFileInfo old(targetOf(path));
        if (old.exists() && !old.isWritable())
            throw FileError(path, "cannot be written: the file is read-only");
        QFile draft(old.filePath() + suffix);
        if (!draft.open(QIODevice::WriteOnly) ||
            (old.exists() && !draft.setPermissions(old.permissions())) ||
            draft.write(bytes) != bytes.size() || !draft.flush())
            throw FileError(path, "cannot be written: " + causeOf(draft));
    }
    for (const FileContents& file : files) {
        const QString target = targetOf(file.path);
        if (std::rename(QFile::encodeName(target + suffix), QFile::encodeName(target)) != 0)
            throw FileError(file.path, "the old file cannot be replaced");
    }
}

void writeFolder(const QString& path, const std::vector<FileContents>& files) {
    const bool exists = QFileInfo::exists(path);
    if (exists && !QFileInfo::exists(path + '/' + files.at(0).path) &&
        !(QFileInfo(path).isDir() && QDir(path).isEmpty()))
        throw FileError(path, "something else has this name already");
    // The old folder ends up in here, and goes with it.
    const QTemporaryDir work(path + ".XXXXXX");
    if (!work.isValid())
        throw FileError(path, "cannot be written: " + work.errorString().toLower());
    QDir here;
    for (const auto& [name, bytes] : files) {
        QFile file(work.filePath("new/" + name));
        if (!here.mkpath(QFileInfo(file).path()) || !file.open(QIODevice::WriteOnly) ||
            file.write(bytes) != bytes.size() || !file.flush())
            throw FileError(path, "cannot be written: " + causeOf(file));
    }
    if ((exists && !here.rename(path, work.filePath("old"))) ||
        !here.rename(work.filePath("new"), path)) {
        here.rename(work.filePath("old"), path);
        throw FileError(path, "the old folder cannot be replaced");
    }
}

QString extensionOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

} // namespace tawami
