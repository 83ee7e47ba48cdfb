#pragma once

#include "core/io/drawing_file.h"

namespace tawami {

/// Whether the bytes are meant as an SVG, gzipped or not.
bool isSvgFile(const QByteArray& bytes);

/// An SVG that has been read, with the bytes that it came from.
struct OpenedSvg {
    QByteArray bytes;
    LoadedDrawing drawing;
    /// Notices about what does not show, and is lost only in an export or a document.
    QStringList unexported;
};

/// Throws FormatError.
OpenedSvg openSvg(const QByteArray& bytes);

/// Whether the path ends in .svg or .svgz, in any case.
bool namesSvg(const QString& path);

/// The contents of the file `path`: the `original`, in its own encoding, changed only where
/// `edited` differs from the drawing that was read from it. Throws FileError.
QByteArray encodeInPlace(const QString& path, const QByteArray& original, const Document& edited,
                         QStringList& notices);

/// What the document holds that an SVG cannot, such as "the morph".
QStringList beyondSvg(const Document& document);

} // namespace tawami
