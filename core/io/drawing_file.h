#pragma once

#include "core/io/errors.h"
#include "core/model/document.h"

#include <QStringList>

namespace tawami {

struct LoadedDrawing {
    Document document;
    /// What had to be left out or changed, one line for each kind of thing.
    QStringList notices;
};

/// Reads a Tawami document or an SVG, gzipped or not, told apart by their contents. Throws
/// FormatError.
LoadedDrawing parseDrawing(const QByteArray& bytes);

/// The same from a file. Throws FileError.
LoadedDrawing loadDrawing(const QString& path);

struct ExportOptions {
    /// Image pixels to a document pixel, for PNG.
    double scale = 1;
    /// For SVG: strokes write themselves at the speed at which they were drawn.
    bool isAnimated = false;
};

/// What a drawing can be saved as: tawami, svg, png and pdf.
QStringList drawingExtensions();

/// Throws FileError unless the extension is one of those, in any case.
void checkDrawingName(const QString& path);

/// The contents of the file `path`, in the format that its extension names. Every format but
/// Tawami's own shows a live warp as applied. Throws FileError.
QByteArray encodeDrawing(const QString& path, const Document& document,
                         const ExportOptions& options = {});

/// The same, which adds to `notices` what the file does not show.
QByteArray encodeDrawing(const QString& path, const Document& document,
                         const ExportOptions& options, QStringList& notices);

/// Encodes and writes the file, whole or not at all. Throws FileError.
void saveDrawing(const QString& path, const Document& document, const ExportOptions& options = {});

} // namespace tawami
