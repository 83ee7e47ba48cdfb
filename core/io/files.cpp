#include "core/io/files.h"

#include "core/numeric/memory.h"

#include <QFileInfo>
#include <QSaveFile>
#include <QStringDecoder>

namespace tawami {

namespace {

QString causeOf(const QFileDevice& file) {
    QString cause = file.errorString();
    if (!cause.isEmpty())
        cause[0] = cause[0].toLower();
    return cause;
}

void refuseFolder(const QString& path) {
    if (QFileInfo(path).isDir())
        throw FileError(path, "this is a folder, not a file");
}

/// Text formats start with ASCII, so the zero bytes in the first character tell its width.
std::optional<QStringConverter::Encoding> wideEncodingOf(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return marked;
    if (bytes.size() < 4 || !bytes.left(2).contains('\0'))
        return std::nullopt;
    if (bytes.left(4).count('\0') == 3)
        return bytes[0] == 0 ? QStringConverter::Utf32BE : QStringConverter::Utf32LE;
    return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
}

} // namespace

QByteArray readFile(const QString& path) {
    constexpr qint64 kLargest = qint64{1} << 30;
    refuseFolder(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw FileError(path, causeOf(file));
    // Pipes and devices do not know their size, so the limit is checked while reading too.
    QByteArray bytes;
    qint64 filled = 0;
    while (std::max(file.size(), filled) <= kLargest) {
        if (filled == bytes.size()) {
            bytes.resize(std::min(std::max(file.size(), 2 * filled), kLargest) + 1);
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
    throw FileError(path, "the file is larger than the limit of 1 GB");
}

void writeFile(const QString& path, const QByteArray& bytes) {
    refuseFolder(path);
    QSaveFile file(path);
    // Flushing first catches a full disk, which commit() alone can miss.
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() ||
        !file.commit())
        throw FileError(path, "cannot be written: " + causeOf(file));
}

QString extensionOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

QString decodeText(const QByteArray& bytes, const QByteArray& fallback) {
    if (const auto encoding = wideEncodingOf(bytes))
        return QStringDecoder(*encoding).decode(bytes);
    if (bytes.isValidUtf8())
        return QString::fromUtf8(bytes);
    for (const QByteArray& name : {fallback, QByteArray("windows-1252")}) {
        if (name.isEmpty() || name.toLower().startsWith("utf"))
            continue;
        if (QStringDecoder decoder(name.constData()); decoder.isValid())
            return decoder.decode(bytes);
    }
    return QString::fromLatin1(bytes);
}

} // namespace tawami
