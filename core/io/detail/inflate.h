#pragma once

#include "core/io/detail/limits.h"

#include <QByteArray>

namespace tawami::io_detail {

bool isGzip(const QByteArray& bytes);

/// Unpacks gzip or zlib data. Throws FormatError if it is damaged, or grows past `limit`.
QByteArray inflated(QByteArrayView packed, const Limit& limit);

QByteArray gzipped(QByteArrayView bytes);

} // namespace tawami::io_detail
