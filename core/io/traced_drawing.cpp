#include "core/io/traced_drawing.h"

#include "core/io/image/image_file.h"
#include "core/io/image/source_pixels.h"
#include "core/operations/sources/retracing.h"
#include "core/raster/surveyed_image.h"

namespace tawami {

namespace {

ImageFile fileOf(const SourceImage& image) {
    return ImageFile::fromDocument(
        QByteArray::fromRawData(image.file.data(), static_cast<qsizetype>(image.file.size())));
}

} // namespace

TracedDrawing traceDrawing(const TraceSource& source, const std::string& name,
                           const Progress& progress) {
    const auto pixels = pixelsToTrace(source);
    auto [document, findings] = traceImage(source, pixels.get(), name, progress);
    TracedDrawing result{std::move(document), findings->used, findings->palette, {},
                         findings->survey,    findings->check};
    for (const std::string& notice : findings->notices)
        result.notices.append(QString::fromStdString(notice));
    return result;
}

TraceKind suitedTraceKind(const SourceImage& image) {
    // Artwork is seldom larger, and a scan of a page often is.
    constexpr std::size_t kMostPixels = 20'000'000;
    if (!image.hasColours || image.grey.values().size() > kMostPixels)
        return TraceKind::Outline;
    const ImageSurvey survey = SurveyedImage({.colours = pixelsOf(image).get()}).survey();
    return survey.hasHue &&
                   (survey.kind == ImageKind::Artwork || survey.kind == ImageKind::PixelArt)
               ? TraceKind::Colour
               : TraceKind::Outline;
}

std::shared_ptr<const Bitmap> pixelsToTrace(const TraceSource& source) {
    return source.options.kind == TraceKind::Outline && !source.image->hasColours
               ? nullptr
               : pixelsOf(*source.image);
}

bool wantsDraft(const TraceSource& source) {
    constexpr std::size_t kManyPixels = 4'000'000;
    return source.options.kind == TraceKind::Colour &&
           source.image->grey.values().size() > kManyPixels;
}

TraceSource draftOf(const TraceSource& source) {
    constexpr int kLongerSide = 500;
    const QImage small = fileOf(*source.image).decodeWithin(kLongerSide);
    const Affine toFull =
        Affine::between({{}, {1.0 * small.width(), 1.0 * small.height()}}, source.imageArea());
    TraceOptions options = source.options;
    options.tolerance = options.speckArea = std::nullopt;
    options.isFree = true;
    if (options.crop)
        options.crop = toFull.inverse().value_or(Affine{}).mapRect(*options.crop);
    return {readSourceImage(encodePng(small)), source.toDocument * toFull, options};
}

std::shared_ptr<const Bitmap> pixelsOf(const SourceImage& image) {
    return fileOf(image).picture().pixels;
}

Document withTraceReplaced(Document document, ObjectId id, const TracedDrawing& traced) {
    return withTraceReplaced(std::move(document), id, traced.document);
}

} // namespace tawami
