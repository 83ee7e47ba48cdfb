#include "core/io/traced_drawing.h"

#include "core/io/image/image_file.h"
#include "core/operations/sources/retracing.h"
#include "core/trace/colour_trace.h"

namespace tawami {

TracedDrawing traceDrawing(const TraceSource& source, const std::string& name,
                           const Progress& progress) {
    const auto pixels =
        source.options.kind == TraceKind::Outline ? nullptr : pixelsOf(*source.image);
    auto [document, findings] = traceImage(source, pixels.get(), name, progress);
    TracedDrawing result{std::move(document), findings->used, findings->palette};
    for (const std::string& notice : findings->notices)
        result.notices.append(QString::fromStdString(notice));
    return result;
}

TraceKind suitedTraceKind(const SourceImage& image) {
    // Artwork is seldom larger, and a scan of a page often is.
    constexpr std::size_t kMostPixels = 20'000'000;
    return image.grey.values().size() <= kMostPixels && isFlatColourArt(*pixelsOf(image))
               ? TraceKind::Colour
               : TraceKind::Outline;
}

std::shared_ptr<const Bitmap> pixelsOf(const SourceImage& image) {
    return ImageFile::fromDocument(
               QByteArray::fromRawData(image.file.data(),
                                       static_cast<qsizetype>(image.file.size())))
        .picture()
        .pixels;
}

Document withTraceReplaced(Document document, ObjectId id, const TracedDrawing& traced) {
    return withTraceReplaced(std::move(document), id, traced.document);
}

} // namespace tawami
