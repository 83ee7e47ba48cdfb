#include "core/io/detail/text.h"

#include "core/io/detail/limits.h"

#include <QStringDecoder>

namespace tawami::io_detail {

namespace {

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

QString decodeText(const QByteArray& bytes, const QByteArray& fallback) {
    kTextBytes.check(bytes.size());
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

} // namespace tawami::io_detail
