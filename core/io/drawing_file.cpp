#include "core/io/drawing_file.h"

#include "core/io/detail/text.h"
#include "core/io/document_format.h"
#include "core/io/files.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/pdf_writer.h"
#include "core/io/svg_format.h"
#include "core/model/warping.h"

namespace tawami {

namespace {

QByteArray toPng(const Document& document, double scale) {
    constexpr double kPixelsPerMetre = 96 / 0.0254;
    QImage image = toImage(document, scale);
    const int density = static_cast<int>(std::clamp(scale * kPixelsPerMetre + 0.5, 1.0, 1e9));
    image.setDotsPerMeterX(density);
    image.setDotsPerMeterY(density);
    return encodePng(image);
}

} // namespace

LoadedDrawing parseDrawing(const QByteArray& bytes) {
    constexpr qsizetype kHeadSize = 4096;
    const QString head = detail::decodeText(bytes.left(kHeadSize)).trimmed();
    if (head.startsWith('{'))
        return {fromTawami(bytes)};
    if (head.startsWith('<'))
        return fromSvg(bytes);
    if (bytes.startsWith("\x1f\x8b"))
        throw FormatError("the file is compressed; unpack it with gunzip first");
    throw FormatError("this is neither a Tawami document nor an SVG drawing");
}

LoadedDrawing loadDrawing(const QString& path) {
    return blaming(path, [&] { return parseDrawing(readFile(path)); });
}

QStringList drawingExtensions() {
    return {"tawami", "svg", "png", "pdf"};
}

void checkDrawingName(const QString& path) {
    if (!drawingExtensions().contains(extensionOf(path)))
        throw FileError(path, "the name must end in .tawami, .svg, .png or .pdf");
}

QByteArray encodeDrawing(const QString& path, const Document& document,
                         const ExportOptions& options) {
    checkDrawingName(path);
    return blaming(path, [&] {
        const QString extension = extensionOf(path);
        if (extension == "tawami")
            return toTawami(document);
        const Document result = withWarpApplied(document);
        if (extension == "svg")
            return options.isAnimated ? toAnimatedSvg(result) : toSvg(result);
        return extension == "png" ? toPng(result, options.scale) : toPdf(result);
    });
}

void saveDrawing(const QString& path, const Document& document, const ExportOptions& options) {
    writeFile(path, encodeDrawing(path, document, options));
}

} // namespace tawami
