#pragma once

#include "core/io/errors.h"

#include <QByteArray>

namespace tawami {

/// Throws FileError, also for an empty file or one of more than a gigabyte.
QByteArray readFile(const QString& path);

/// Replaces the file in one step, or throws FileError and leaves it as it was.
void writeFile(const QString& path, const QByteArray& bytes);

/// The file's extension in lower case, without the dot.
QString extensionOf(const QString& path);

/// Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is read in
/// the `fallback` encoding, or as Windows-1252 if that is unknown.
QString decodeText(const QByteArray& bytes, const QByteArray& fallback = {});

} // namespace tawami
