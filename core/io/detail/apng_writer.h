#pragma once

#include <QByteArray>

#include <span>

namespace tawami::io_detail {

/// One animated PNG of PNG files that agree in size and in the form of their pixels. File i shows
/// for `seconds[i]`.
QByteArray encodeApng(std::span<const QByteArray> pngs, std::span<const double> seconds,
                      bool loops);

} // namespace tawami::io_detail
