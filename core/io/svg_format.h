#pragma once

#include "core/io/drawing_file.h"

namespace tawami {

/// Each shape becomes an object, in pixels at 96 to the inch. Nothing that the file refers to is
/// opened or fetched. Throws FormatError.
LoadedDrawing fromSvg(const QByteArray& bytes);

/// One `<path>` for each visible object, in document pixels. Lines, quadratics, cubics and
/// elliptical arcs are exact; other curves become cubics.
QByteArray toSvg(const Document& document);

} // namespace tawami
