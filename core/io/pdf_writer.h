#pragma once

#include "core/model/document.h"

#include <QByteArray>
#include <QSizeF>

class QPainter;

namespace tawami {

/// One page of vectors, of the size that the document's units give. Equal documents give equal
/// bytes.
QByteArray toPdf(const Document& document);

using PagePainter = std::function<void(QPainter&, std::size_t page, double dotsPerPoint)>;

/// Pages of one size. The same painting gives the same bytes.
QByteArray paintedPdf(QSizeF points, std::size_t pages, const PagePainter& paint);

} // namespace tawami
