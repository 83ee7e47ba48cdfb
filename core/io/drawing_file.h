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

/// What a file shows: the page, or a box that just holds what is painted.
enum class ExportArea : unsigned char { Page, Drawing };

struct ExportOptions {
    /// Image pixels to a document pixel, for PNG.
    double scale = 1;
    /// For SVG: strokes write themselves at the speed at which they were drawn.
    bool isAnimated = false;
    ExportArea area = ExportArea::Page;
    /// The longer side in pixels. It takes the place of `scale`, and holds for SVG and PDF too.
    std::optional<int> size;
    std::optional<Colour> background;
    /// Of the lengths in an SVG. Without it they have three, and more on a page under 100 pixels.
    std::optional<int> decimals;

    static constexpr int kLargest = 32000;
    static constexpr int kMostDecimals = 10;
};

/// What an export shows: the drawing with its warp applied, on the page that `area` asks for.
Document exportedDrawing(const Document& document, ExportArea area);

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
