#include "core/base/parallel.h"
#include "core/io/image/source_pixels.h"
#include "core/raster/filters.h"
#include "core/raster/grey_recipe.h"
#include "core/trace/outline_trace.h"

namespace tawami {

namespace {

std::vector<QRgb> someColoursOf(const QImage& image) {
    return someColours(image.width(), image.height(),
                       [&](Pixel at) { return image.pixel(at.x, at.y); });
}

/// Scanners often use only the low 10 or 12 of 16 bits.
GreyImage stretchedGrey(const QImage& image) {
    const auto row = [&](int y) {
        return std::span(reinterpret_cast<const quint16*>(image.constScanLine(y)), image.width());
    };
    int lightest = 255;
    for (int y = 0; y < image.height(); ++y)
        lightest = std::max<int>(lightest, std::ranges::max(row(y)));
    GreyImage grey(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y)
        std::ranges::transform(row(y), grey.row(y).begin(),
                               [&](int value) { return (255 * value + lightest / 2) / lightest; });
    return grey;
}

} // namespace

Bitmap toBitmap(const QImage& image) {
    const QImage converted = image.convertToFormat(QImage::Format_ARGB32_Premultiplied);
    if (converted.isNull())
        throw std::bad_alloc();
    Bitmap pixels(image.width(), image.height());
    for (int y = 0; y < image.height(); ++y)
        std::memcpy(pixels.row(y).data(), converted.constScanLine(y), pixels.row(y).size_bytes());
    return pixels;
}

bool hasColours(const QImage& image) {
    return image.format() != QImage::Format_Grayscale8 && anyHasColour(someColoursOf(image));
}

GreyImage toGrey(const QImage& image) {
    GreyImage grey = plainGrey(image);
    if (!hasColours(image))
        return grey;
    const Bitmap colours = toBitmap(image);
    return artworkInOneInk({&grey, &colours}).value_or(std::move(grey));
}

GreyImage plainGrey(const QImage& image) {
    if (image.format() == QImage::Format_Grayscale16)
        return stretchedGrey(image);

    // In strips, so that no second copy of a large image is ever held.
    constexpr int kStrip = 32;
    const GreyRecipe recipe = GreyRecipe::suiting(someColoursOf(image));
    GreyImage grey(image.width(), image.height());
    parallelFor((image.height() + kStrip - 1) / kStrip, [&, recipe](std::size_t index) {
        const int top = static_cast<int>(index) * kStrip;
        const int height = std::min(kStrip, image.height() - top);
        const bool isGrey = image.format() == QImage::Format_Grayscale8;
        const bool isReady = isGrey || image.format() == QImage::Format_RGB32 ||
                             image.format() == QImage::Format_ARGB32;
        const QImage strip =
            isReady
                ? QImage()
                : image.copy(0, top, image.width(), height).convertToFormat(QImage::Format_ARGB32);
        for (int y = 0; y < height; ++y) {
            const uchar* line = isReady ? image.constScanLine(top + y) : strip.constScanLine(y);
            const std::span colours(reinterpret_cast<const QRgb*>(line), image.width());
            const auto out = grey.row(top + y).begin();
            if (isGrey)
                std::copy_n(line, image.width(), out);
            else if (image.hasAlphaChannel())
                std::ranges::transform(colours, out,
                                       [recipe](QRgb colour) { return recipe.blended(colour); });
            else
                std::ranges::transform(colours, out,
                                       [recipe](QRgb colour) { return recipe.opaque(colour); });
        }
    });
    return grey;
}

} // namespace tawami
