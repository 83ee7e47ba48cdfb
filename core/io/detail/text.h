#pragma once

#include <QString>

namespace tawami::io_detail {

/// Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is read in
/// the `fallback` encoding, or as Windows-1252 if that is unknown. Throws FormatError past 256 MB.
QString decodeText(const QByteArray& bytes, const QByteArray& fallback = {});

} // namespace tawami::io_detail
