#pragma once

#include "core/io/drawing_file.h"

#include <functional>

namespace tawami {

/// Each shape becomes an object and each group a group, in pixels at 96 to the inch. Nothing that
/// the file refers to is opened or fetched. Throws FormatError.
LoadedDrawing fromSvg(const QByteArray& bytes);

/// One `<path>` for each object and one `<g>` for each group, in document pixels; a stretched
/// stroke and a filter need a transform. Lines, quadratics, cubics and elliptical arcs are exact;
/// other curves become cubics. A stroke of varying width becomes its filled outline.
QByteArray toSvg(const Document& document);

/// The same, with timed strokes writing themselves once, as Replay shows them. A viewer that does
/// not animate shows the finished drawing.
QByteArray toAnimatedSvg(const Document& document);

/// Shows `frameAt(i)` for `seconds[i]`, in turn and for ever. The frames share one page. A viewer
/// that does not animate shows the first.
QByteArray toFlipBookSvg(std::span<const double> seconds,
                         const std::function<Document(std::size_t)>& frameAt);

} // namespace tawami
