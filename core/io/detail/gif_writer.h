#pragma once

#include <QByteArray>
#include <QImage>

#include <functional>
#include <span>

namespace tawami::io_detail {

/// `frameAt(i)` gives opaque frames of one size, on any thread, and frame i shows for
/// `seconds[i]`. Throws FormatError.
QByteArray encodeGif(std::span<const double> seconds,
                     const std::function<QImage(std::size_t)>& frameAt, bool loops = true);

} // namespace tawami::io_detail
