#pragma once

#include <QString>

namespace tawami::io_detail {

struct TextEncoding {
    QByteArray name;
    bool hasByteOrderMark = false;

    [[nodiscard]] QByteArray encode(const QString& text) const;
};

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is in the `fallback`
/// encoding, or in Windows-1252 if that is unknown.
TextEncoding encodingOf(const QByteArray& bytes, const QByteArray& fallback = {});

/// In that encoding. Throws FormatError past 256 MB.
QString decodeText(const QByteArray& bytes, const QByteArray& fallback = {});

/// Enough of a text's start to tell its format by, without white space.
QString headOf(const QByteArray& bytes);

} // namespace tawami::io_detail
