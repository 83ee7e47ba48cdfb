#pragma once

#include "core/io/drawing_file.h"

namespace tawami {

/// A drawing as it is, or an image, pen strokes or cross sections fitted with the default settings.
/// A traced object gets `name`. Throws FormatError or Cancelled.
LoadedDrawing parseAnyFile(const QByteArray& bytes, const QString& name,
                           const Progress& progress = {});

/// The same from a file. Throws FileError or Cancelled.
LoadedDrawing loadAnyFile(const QString& path, const Progress& progress = {});

/// The same two, which trace an image as this kind or, without one, as the kind that suits it.
LoadedDrawing parseAnyFileAs(const QByteArray& bytes, const QString& name,
                             std::optional<TraceKind> kind, const Progress& progress = {});
LoadedDrawing loadAnyFileAs(const QString& path, std::optional<TraceKind> kind,
                            const Progress& progress = {});

/// An image as it is, in colour, on a page of its size. Throws FormatError.
LoadedDrawing parsePicture(const QByteArray& bytes, const QString& name);

} // namespace tawami
