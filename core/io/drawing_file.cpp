#include "core/io/drawing_file.h"

#include "core/io/detail/inflate.h"
#include "core/io/detail/text.h"
#include "core/io/document_format.h"
#include "core/io/files.h"
#include "core/io/filter/filter_program.h"
#include "core/io/formats.h"
#include "core/io/images.h"
#include "core/io/json/field.h"
#include "core/io/painting.h"
#include "core/io/pdf_writer.h"
#include "core/io/svg/writer.h"
#include "core/io/svg_format.h"
#include "core/operations/shaping/warping.h"
#include "core/operations/structure/framing.h"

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

QStringList exportNotices(const Document& document, ExportArea area) {
    if (document.items().empty() && (document.morph().source || document.solid().current))
        return {"the drawing is empty; export its morph or its solid instead"};
    if (document.items().empty())
        return {"the drawing is empty"};
    // A trace of ink at its image's edge overshoots a little, and loses nothing by that.
    const Rect content = contentBounds(document);
    if (area == ExportArea::Page && !content.isEmpty() &&
        !document.page().inflated(1).contains(content))
        return {"it shows only the page, and some of the drawing lies outside that"};
    return {};
}

Document croppedTo(Document document, ExportArea area) {
    const Rect ink = area == ExportArea::Drawing ? inkBounds(document) : Rect{};
    if (ink.width() > 0 && ink.height() > 0)
        document.setPage(ink);
    return document;
}

/// Adds the background, and gives the page the size that is asked for by its resolution.
Document dressed(Document document, const ExportOptions& options, FormatId format, double scale) {
    if (options.background)
        document = withBackground(std::move(document), *options.background,
                                  format == FormatId::Png ? 1 / scale : 0);
    if (options.size && (format == FormatId::Pdf || format == FormatId::Tawami)) {
        const double across = kUsualPixelsPerInch / scale;
        document.setUnits({Unit::Pixel, {across, across / document.units().pixelAspect()}});
    }
    return document;
}

} // namespace

Document exportedDrawing(const Document& document, ExportArea area) {
    return croppedTo(withWarpApplied(document), area);
}

LoadedDrawing parseDrawing(const QByteArray& bytes) {
    const QString head = io_detail::headOf(bytes);
    if (head.startsWith('{'))
        return {fromTawami(bytes)};
    if (io_detail::isGzip(bytes) || head.startsWith('<'))
        return fromSvg(bytes);
    json::refuseComment(head);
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
        const bool isDocument = format == FormatId::Tawami;
        const Document shown = isDocument ? croppedTo(document, options.area)
                                          : exportedDrawing(document, options.area);
        const Vec2 page{shown.page().width(), shown.page().height() * shown.units().pixelAspect()};
        const double scale =
            options.size ? *options.size / std::max(page.x, page.y) : options.scale;
        const Document result = dressed(shown, options, format, scale);
        if (isDocument)
            return toTawami(result);
        notices += exportNotices(shown, options.area);
        if (format == FormatId::Svg) {
            Replay replay(options.isAnimated ? result : Document());
            if (options.isAnimated && replay.isEmpty()) {
                replay = Replay::evenlyPaced(shown);
                if (replay.isEmpty())
                    throw FormatError("there is nothing to animate");
                notices.append("no stroke has a pen's timing, so the outlines draw themselves at "
                               "an even speed");
            }
            svg::Writer writer(&replay,
                               options.decimals.value_or(svg::usualDecimals(shown.page())));
            return writer.finish(result, writer.write(result),
                                 options.size ? std::optional(scale * page) : std::nullopt);
        }
        if (hasUnpaintableFilter(result))
            notices.append("a filter that only SVG can carry is not shown");
        return format == FormatId::Png ? toPng(result, scale) : toPdf(result);
    });
}

void saveDrawing(const QString& path, const Document& document, const ExportOptions& options) {
    writeFile(path, encodeDrawing(path, document, options));
}

} // namespace tawami
