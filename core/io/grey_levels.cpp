#include "core/io/images.h"
#include "core/numeric/parallel.h"

namespace tawami {

namespace {

/// How colours become grey levels.
struct GreyRecipe {
    std::array<int, 3> weights{77, 150, 29}; ///< Out of 256.
    int paper = 255;

    [[nodiscard]] int opaque(QRgb colour) const {
        return (weights[0] * qRed(colour) + weights[1] * qGreen(colour) +
                weights[2] * qBlue(colour) + 128) >>
               8;
    }
    [[nodiscard]] int blended(QRgb colour) const {
        return (opaque(colour) * qAlpha(colour) + paper * (255 - qAlpha(colour)) + 127) / 255;
    }
};

GreyRecipe recipeFor(const QImage& image) {
    constexpr int kSamplesAcross = 200;
    constexpr int kLightInk = 190;
    std::vector<QRgb> colours;
    for (int y = 0; y < image.height(); y += image.height() / kSamplesAcross + 1) {
        for (int x = 0; x < image.width(); x += image.width() / kSamplesAcross + 1)
            colours.push_back(image.pixel(x, y));
    }
    GreyRecipe recipe;
    // Light parts are the ink only where nothing opaque is dark enough to be.
    if (std::ranges::any_of(colours, [](QRgb c) { return qAlpha(c) > 127; }) &&
        std::ranges::all_of(
            colours, [&](QRgb c) { return qAlpha(c) <= 127 || recipe.opaque(c) >= kLightInk; }))
        recipe.paper = 0;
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
        if (const double value = variance({channel, recipe.paper}); value > best) {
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

GreyImage toGrey(const QImage& image) {
    if (image.format() == QImage::Format_Grayscale16)
        return stretchedGrey(image);
    // In strips, so that no second copy of a large image is ever held.
    constexpr int kStrip = 32;
    const GreyRecipe recipe = recipeFor(image);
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
