#include "core/io/drawing_file.h"

#include "core/io/detail/inflate.h"
#include "core/io/detail/text.h"
#include "core/io/document_format.h"
#include "core/io/files.h"
#include "core/io/filter/filter_program.h"
#include "core/io/formats.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "core/io/pdf_writer.h"
#include "core/io/svg_format.h"
#include "core/operations/shaping/warping.h"

namespace tawami {

namespace {

QByteArray toPng(const Document& document, double scale) {
    constexpr double kInchesPerMetre = 1 / 0.0254;
    // Few viewers honour pixels that are not square.
    const Units& units = document.units();
    QImage image = toStretchedImage(document, {scale, scale * units.pixelAspect()});
    const int density = static_cast<int>(
        std::clamp(scale * units.pixelsPerInch.x * kInchesPerMetre + 0.5, 1.0, 1e9));
    image.setDotsPerMeterX(density);
    image.setDotsPerMeterY(density);

    return encodePng(image);
}

bool hasUnpaintableFilter(const Document& document) {
    const auto isUnpaintable = [](const auto& part) {
        return !part->hidden && part->effects.filter &&
               !filter::Program::compile(part->effects.filter->svg);
    };
    return std::ranges::any_of(document.items(), isUnpaintable) ||
           std::ranges::any_of(document.groups(), isUnpaintable);
}

QStringList exportNotices(const Document& document) {
    if (document.items().empty() && (document.morph().source || document.solid().current))
        return {"the drawing is empty; the morph and the solid have exports of their own"};
    if (document.items().empty())
        return {"the drawing is empty"};
    // A trace of ink at its image's edge overshoots a little, and loses nothing by that.
    const Rect content = contentBounds(document);
    if (!content.isEmpty() && !document.page().inflated(1).contains(content))
        return {"it shows only the page, and some of the drawing lies outside that"};
    return {};
}

} // namespace

LoadedDrawing parseDrawing(const QByteArray& bytes) {
    if (io_detail::isGzip(bytes))
        return fromSvg(io_detail::inflated(bytes, io_detail::kUnpackedBytes));
    constexpr qsizetype kHeadSize = 4096;
    const QString head = io_detail::decodeText(bytes.left(kHeadSize)).trimmed();
    if (head.startsWith('{'))
        return {fromTawami(bytes)};
    if (head.startsWith('<'))
        return fromSvg(bytes);
    throw FormatError("this is neither a Tawami document nor an SVG drawing");
}

LoadedDrawing loadDrawing(const QString& path) {
    return blaming(path, [&] { return parseDrawing(readFile(path)); });
}

QStringList drawingExtensions() {
    QStringList extensions;
    for (const FileFormat& format : formatsFor(Holds::Document | Holds::Drawing))
        extensions.append(format.extensions[0]);
    return extensions;
}

void checkDrawingName(const QString& path) {
    formatOf(path, Holds::Document | Holds::Drawing);
}

QByteArray encodeDrawing(const QString& path, const Document& document,
                         const ExportOptions& options) {
    QStringList notices;
    return encodeDrawing(path, document, options, notices);
}

QByteArray encodeDrawing(const QString& path, const Document& document,
                         const ExportOptions& options, QStringList& notices) {
    const FormatId format = formatOf(path, Holds::Document | Holds::Drawing);
    return blaming(path, [&] {
        if (format == FormatId::Tawami)
            return toTawami(document);
        const Document result = withWarpApplied(document);
        notices += exportNotices(result);
        if (format == FormatId::Svg)
            return options.isAnimated ? toAnimatedSvg(result) : toSvg(result);
        if (hasUnpaintableFilter(result))
            notices.append("a filter that only SVG can carry is not shown");
        return format == FormatId::Png ? toPng(result, options.scale) : toPdf(result);
    });
}

void saveDrawing(const QString& path, const Document& document, const ExportOptions& options) {
    writeFile(path, encodeDrawing(path, document, options));
}

} // namespace tawami
