#pragma once

#include "core/io/errors.h"

#include <QByteArray>

#include <vector>

namespace tawami {

/// Throws FileError, also for an empty file or one of more than a gigabyte.
QByteArray readFile(const QString& path);

/// Replaces the file in one step, or throws FileError and leaves it as it was.
void writeFile(const QString& path, const QByteArray& bytes);

struct FileContents {
    QString path;
    QByteArray bytes;
};

/// Writes all the files, or throws FileError and leaves them as they were.
void writeFiles(const std::vector<FileContents>& files);

/// Makes a folder of these files, whose paths are within it, or throws FileError and changes
/// nothing. It replaces a folder only if that holds a file named as the first one is.
void writeFolder(const QString& path, const std::vector<FileContents>& files);

/// The file's extension in lower case, without the dot.
QString extensionOf(const QString& path);

} // namespace tawami
