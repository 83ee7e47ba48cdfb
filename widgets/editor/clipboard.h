#pragma once

#include "core/io/drawing_file.h"

class QMimeData;

namespace tawami {

/// Offers the drawing as SVG, as SVG text, as PNG, and in Tawami's own format, which loses nothing.
void copyToClipboard(const Document& document);
void copyPictureToClipboard(const Document& document);

/// The bytes of a drawing or an image that was copied or dragged; empty if there is none.
QByteArray drawingBytes(const QMimeData& data);

/// The local files that were copied or dragged.
QStringList localFiles(const QMimeData& data);

} // namespace tawami
