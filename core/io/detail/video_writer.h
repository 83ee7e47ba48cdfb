#pragma once

#include "core/base/progress.h"
#include "core/io/formats.h"

#include <QImage>

namespace tawami::io_detail {

bool isVideo(FormatId format);

/// The path of the `ffmpeg` program. Throws FormatError, which says what to install.
QString findVideoEncoder();

/// `frameAt(i)` gives frames of one size; `rate` is frames a second. For MP4 they must be opaque,
/// and an odd side grows by a pixel. Throws FormatError or Cancelled, and leaves no file.
QByteArray encodeVideo(FormatId format, std::size_t frames, double rate,
                       const std::function<QImage(std::size_t)>& frameAt, const Progress& progress);

} // namespace tawami::io_detail
