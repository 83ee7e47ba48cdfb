#include "core/base/parallel.h"
#include "core/io/image/source_pixels.h"
#include "core/raster/filters.h"
#include "core/trace/outline_trace.h"

namespace tawami {

namespace {

/// How colours become grey levels.
struct GreyRecipe {
    std::array<int, 3> weights{77, 150, 29}; ///< Out of 256.
    /// On light, neutral paper, a strong colour is ink however bright it is.
    bool darkensColours = false;
    /// On transparency, whatever is opaque is ink.
    bool takesOpacity = false;

    [[nodiscard]] int opaque(QRgb colour) const {
        // Stains and printed rules are less colourful than this.
        constexpr int kDull = 80;
        const int red = qRed(colour);
        const int green = qGreen(colour);
        const int blue = qBlue(colour);
        const int level = (weights[0] * red + weights[1] * green + weights[2] * blue + 128) >> 8;
        const int chroma =
            std::max(std::max(red, green), blue) - std::min(std::min(red, green), blue);
        return darkensColours ? std::max(0, level - std::max(0, chroma - kDull)) : level;
    }

    [[nodiscard]] int blended(QRgb colour) const {
        return ((takesOpacity ? 0 : opaque(colour)) * qAlpha(colour) +
                255 * (255 - qAlpha(colour)) + 127) /
               255;
    }
};

std::vector<QRgb> someColoursOf(const QImage& image) {
    constexpr int kSamplesAcross = 200;
    std::vector<QRgb> colours;
    for (int y = 0; y < image.height(); y += image.height() / kSamplesAcross + 1) {
        for (int x = 0; x < image.width(); x += image.width() / kSamplesAcross + 1)
            colours.push_back(image.pixel(x, y));
    }
    return colours;
}

bool standsOnTransparency(std::span<const QRgb> colours) {
    // With less that is clear, it is a sheet with round corners.
    constexpr double kLeastClear = 0.1;
    constexpr int kClear = 16;
    return std::ranges::count_if(colours, [](QRgb colour) { return qAlpha(colour) < kClear; }) >
           kLeastClear * std::ssize(colours);
}

GreyRecipe recipeFor(std::span<const QRgb> colours) {
    constexpr int kNeutral = 40;
    constexpr int kLight = 140;
    if (standsOnTransparency(colours))
        return {.takesOpacity = true};
    GreyRecipe recipe;
    const auto isPlainPaper = [](QRgb colour) {
        const auto [least, most] = std::minmax({qRed(colour), qGreen(colour), qBlue(colour)});
        return least > kLight && most - least < kNeutral;
    };
    // One ink alone needs no help, and its edges are truest without.
    const auto isDarkInk = [](QRgb colour) {
        return std::max({qRed(colour), qGreen(colour), qBlue(colour)}) < kLight;
    };
    recipe.darkensColours =
        2 * std::ranges::count_if(colours, isPlainPaper) > std::ssize(colours) &&
        std::ranges::any_of(colours, isDarkInk);

    const auto variance = [&](const GreyRecipe& candidate) {
        double sum = 0;
        double squares = 0;
        for (const QRgb colour : colours) {
            sum += candidate.blended(colour);
            squares += std::pow(candidate.blended(colour), 2);
        }
        return squares - sum * sum / std::ssize(colours);
    };
    // Red on green can be all one brightness. One channel is used if it has far more contrast.
    double best = 9 * variance(recipe);
    for (const std::array<int, 3>& channel : {std::array{256, 0, 0}, {0, 256, 0}, {0, 0, 256}}) {
        if (const double value = variance({channel, recipe.darkensColours}); value > best) {
            best = value;
            recipe.weights = channel;
        }
    }
    return recipe;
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
    constexpr int kLeastHue = 12;
    return image.format() != QImage::Format_Grayscale8 &&
           std::ranges::any_of(someColoursOf(image), [](QRgb colour) {
               const auto [least, most] =
                   std::minmax({qRed(colour), qGreen(colour), qBlue(colour)});
               return most - least >= kLeastHue || qAlpha(colour) < 255;
           });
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
    const GreyRecipe recipe = recipeFor(someColoursOf(image));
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
