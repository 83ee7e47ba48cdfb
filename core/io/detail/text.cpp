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

QByteArray TextEncoding::encode(const QString& text) const {
    return QStringEncoder(name.constData())
        .encode(hasByteOrderMark ? QChar(QChar::ByteOrderMark) + text : text);
}

TextEncoding encodingOf(const QByteArray& bytes, const QByteArray& fallback) {
    if (const auto encoding = wideEncodingOf(bytes))
        return {QStringConverter::nameForEncoding(*encoding),
                QStringConverter::encodingForData(bytes).has_value()};
    if (bytes.isValidUtf8())
        return {"UTF-8"};
    for (const QByteArray& name : {fallback, QByteArray("windows-1252")}) {
        if (!name.isEmpty() && !name.toLower().startsWith("utf") &&
            QStringDecoder(name.constData()).isValid())
            return {name};
    }
    return {"ISO-8859-1"};
}

QString decodeText(const QByteArray& bytes, const QByteArray& fallback) {
    kTextBytes.check(bytes.size());
    return QStringDecoder(encodingOf(bytes, fallback).name.constData()).decode(bytes);
}

QString headOf(const QByteArray& bytes) {
    constexpr qsizetype kHeadSize = 4096;
    return decodeText(bytes.left(kHeadSize)).trimmed();
}

} // namespace tawami::io_detail
