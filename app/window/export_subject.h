#pragma once

#include "core/io/drawing_file.h"
#include "core/io/formats.h"
#include "widgets/editor/editor.h"

#include <QImage>

namespace tawami {

/// What is asked of an export. A subject or a format passes over what it has no use for.
struct ExportSettings {
    QString extension;
    double scale = 1;
    /// The longer side, which takes the place of the scale.
    std::optional<int> size;
    std::optional<Colour> background;
    std::optional<int> decimals;
    /// Of a morph: to what moves.
    bool isCropped = true;
    /// Of a font.
    bool isBold = false;
};

struct ExportPreview {
    /// One for a still, and otherwise evenly spread over `seconds`.
    std::vector<QImage> frames;
    double seconds = 0;
    /// In pixels, at a scale of 1. Zero for what has no such size.
    Vec2 size;
};

/// One thing that a document has to export. Its functions own what they read, and may run on any
/// thread.
struct ExportSubject {
    QString id;
    QString name;
    Holds holds = Holds::Drawing;
    /// Added to the document's name, or in its place if `isOwnName`.
    QString fileName;
    bool isOwnName = false;
    std::function<ExportPreview(const ExportSettings&, const Progress&)> preview;
    /// Returns what the user should know.
    std::function<QStringList(const QString& path, const ExportSettings&, const Progress&)> write;

    /// The usual one first.
    [[nodiscard]] std::vector<FileFormat> formats() const;
};

/// Never empty.
std::vector<ExportSubject> exportSubjectsOf(const Document& document, const Selection& selection);

} // namespace tawami
