#include "core/io/image/flat_art.h"

#include "core/raster/filters.h"

#include <map>

namespace tawami::image {

namespace {

constexpr int kProbesAcross = 200;

int colourGap(QRgb a, QRgb b) {
    return std::abs(qRed(a) - qRed(b)) + std::abs(qGreen(a) - qGreen(b)) +
           std::abs(qBlue(a) - qBlue(b));
}

template <class Visit>
void forEachProbe(const QImage& image, const Visit& visit) {
    for (int y = 0; y + 1 < image.height(); y += image.height() / kProbesAcross + 1) {
        for (int x = 0; x + 1 < image.width(); x += image.width() / kProbesAcross + 1)
            visit(x, y);
    }
}

bool standsOnTransparency(const QImage& image) {
    // With less that is clear, it is a sheet with round corners.
    constexpr double kLeastClear = 0.1;
    constexpr int kClear = 16;
    double clear = 0;
    double all = 0;
    forEachProbe(image, [&](int x, int y) {
        clear += int{qAlpha(image.pixel(x, y)) < kClear};
        ++all;
    });
    return clear > kLeastClear * all;
}

/// The colours that fill whole areas, the commonest first; none unless they make up the image.
std::vector<QRgb> flatColours(const QImage& image) {
    constexpr double kLeastFlat = 0.75;
    constexpr double kLeastArea = 0.002;
    // Summed over the channels. What is nearer to the ground is a tint of it.
    constexpr int kLeastGap = 90;
    std::map<QRgb, double> areas;
    double all = 0;
    forEachProbe(image, [&](int x, int y) {
        const QRgb colour = image.pixel(x, y);
        if (colour == image.pixel(x + 1, y) && colour == image.pixel(x, y + 1))
            ++areas[colour];
        ++all;
    });
    std::vector<QRgb> colours;
    double flat = 0;
    for (const auto& [colour, area] : areas) {
        if (area >= kLeastArea * all) {
            colours.push_back(colour);
            flat += area;
        }
    }
    std::ranges::stable_sort(colours, std::greater(), [&](QRgb colour) { return areas[colour]; });
    const bool areDistinct = std::ranges::none_of(colours, [&](QRgb colour) {
        return colour != colours[0] && colourGap(colour, colours[0]) < kLeastGap;
    });
    return flat >= kLeastFlat * all && areDistinct ? colours : std::vector<QRgb>();
}

/// Marks that lie on each other would merge into one blot.
bool standApart(const QImage& image, const std::vector<QRgb>& colours) {
    constexpr double kMostTouching = 0.2;
    double borders = 0;
    double touching = 0;
    for (int y = 0; y < image.height(); y += image.height() / kProbesAcross + 1) {
        QRgb last = colours[0];
        for (int x = 0; x < image.width(); ++x) {
            const QRgb colour = image.pixel(x, y);
            if (colour == last || std::ranges::find(colours, colour) == colours.end())
                continue;
            ++borders;
            touching += int{colour != colours[0] && last != colours[0]};
            last = colour;
        }
    }
    return touching <= kMostTouching * borders;
}

/// A pixel on an edge is a mix of the ground and the mark's colour that explains it best.
std::uint8_t groundIn(const QImage& image, Pixel at, const std::vector<QRgb>& colours) {
    const QRgb own = image.pixel(at.x, at.y);
    const int away = colourGap(own, colours[0]);
    if (away == 0)
        return 255;
    const auto isBeside = [&](QRgb colour) {
        for (int i = 0; i < 9; ++i) {
            if (const QPoint next(at.x + i % 3 - 1, at.y + i / 3 - 1);
                image.valid(next) && image.pixel(next) == colour)
                return true;
        }
        return false;
    };
    const QRgb ink = std::ranges::min(std::span(colours).subspan(1), {}, [&](QRgb colour) {
        return std::pair{!isBeside(colour),
                         away + colourGap(own, colour) - colourGap(colour, colours[0])};
    });
    return static_cast<std::uint8_t>(255 - std::min(255, 255 * away / colourGap(ink, colours[0])));
}

} // namespace

std::optional<GreyImage> groundOfFlatArt(const QImage& image) {
    // Artwork is seldom larger, and this looks at each pixel slowly.
    constexpr qint64 kMostPixels = 20'000'000;
    const bool isCutOut = image.hasAlphaChannel() && standsOnTransparency(image);
    std::vector<QRgb> colours;
    if (!isCutOut && qint64{image.width()} * image.height() <= kMostPixels)
        colours = flatColours(image);
    if (!isCutOut &&
        (colours.size() < 3 || image.pixel(0, 0) != colours[0] || !standApart(image, colours)))
        return std::nullopt;
    GreyImage ground(image.width(), image.height());
    forEachPixel(ground, [&](Pixel at) {
        ground[at] = isCutOut ? static_cast<std::uint8_t>(255 - qAlpha(image.pixel(at.x, at.y)))
                              : groundIn(image, at, colours);
    });
    return ground;
}

} // namespace tawami::image
