#include "core/io/filter/raster.h"

#include "core/base/parallel.h"
#include "core/io/css/colour_spaces.h"

#include <numbers>

namespace tawami::filter {

namespace {

void addScaled(Rgba& sum, const Rgba& value, float weight) {
    for (std::size_t c = 0; c < sum.size(); ++c)
        sum[c] += weight * value[c];
}

void forEachPixel(Raster& raster, const auto& change) {
    parallelFor(raster.pixels.height(), [&](std::size_t row) {
        for (Pixel at{0, static_cast<int>(row)}; at.x < raster.pixels.width(); ++at.x)
            change(raster.pixels[at], at);
    });
}

using Line = std::vector<Rgba>;

/// Gives each row, and then each column, to `change` with the part of `size` along it.
Raster alongBothAxes(Raster raster, Vec2 size, const std::function<void(Line&, double)>& change) {
    Grid<Rgba>& pixels = raster.pixels;
    for (const bool isAcross : {true, false}) {
        const int length = isAcross ? pixels.width() : pixels.height();
        parallelFor(isAcross ? pixels.height() : pixels.width(), [&](std::size_t index) {
            const auto at = [&](int i) {
                return isAcross ? Pixel{i, static_cast<int>(index)}
                                : Pixel{static_cast<int>(index), i};
            };
            Line line(length);
            for (int i = 0; i < length; ++i)
                line[i] = pixels[at(i)];
            // More would only cost time.
            change(line, std::min<double>(isAcross ? size.x : size.y, 2 * length));
            for (int i = 0; i < length; ++i)
                pixels[at(i)] = line[i];
        });
    }
    return raster;
}

/// The mean from `before` places back to `after` places on.
Line boxMean(const Line& line, int before, int after) {
    const int length = static_cast<int>(line.size());
    const float weight = 1.0F / static_cast<float>(before + after + 1);
    Line result(line.size());
    Rgba sum{};
    for (int i = -after; i < length; ++i) {
        if (i + after < length)
            addScaled(sum, line[i + after], weight);
        if (i >= 0)
            result[i] = sum;
        if (i >= before)
            addScaled(sum, line[i - before], -weight);
    }
    return result;
}

void blurLine(Line& line, double deviation) {
    // From here on, the specification lets three boxes stand for the bell.
    constexpr double kLeastForBoxes = 2;
    if (deviation >= kLeastForBoxes) {
        const int width =
            static_cast<int>(std::lround(deviation * 3 * std::sqrt(2 * std::numbers::pi) / 4));
        const int half = width / 2;
        const int rest = width - 1 - half;
        // Room for what the first boxes spread beyond the ends, and the later ones bring back.
        const std::size_t length = line.size();
        line.insert(line.begin(), width, {});
        line.resize(line.size() + width);
        line = boxMean(boxMean(boxMean(line, half, rest), rest, half), half, half);
        line.erase(line.begin(), line.begin() + width);
        line.resize(length);
    } else if (deviation > 0) {
        const int reach = static_cast<int>(std::ceil(3 * deviation));
        const auto bell = [&](int i) { return std::exp(-0.5 * std::pow(i / deviation, 2)); };
        double total = 0;
        for (int k = -reach; k <= reach; ++k)
            total += bell(k);
        Line result(line.size());
        for (int k = -reach; k <= reach; ++k) {
            const auto weight = static_cast<float>(bell(k) / total);
            for (int i = std::max(0, -k); i < std::ssize(line) - std::max(0, k); ++i)
                addScaled(result[i], line[i + k], weight);
        }
        line = std::move(result);
    }
}

/// A transfer function as a table, which is fine enough for eight bits in the darks too.
class TransferTable {
public:
    explicit TransferTable(double (*function)(double)) {
        for (std::size_t i = 0; i <= kSteps; ++i)
            m_values[i] = static_cast<float>(function(1.0 * i / kSteps));
    }
    float operator()(float value) const {
        return m_values[static_cast<std::size_t>(std::lrint(value * kSteps))];
    }

private:
    static constexpr std::size_t kSteps = 255 * 32;
    std::array<float, kSteps + 1> m_values{};
};

/// NaN becomes 0.
float clampedTo(float value, float most) {
    return value > 0 ? std::min(value, most) : 0;
}

} // namespace

Raster rasterOf(const QImage& image) {
    Raster raster{{image.width(), image.height()}};
    forEachPixel(raster, [&](Rgba& pixel, Pixel at) {
        const QRgb colour = reinterpret_cast<const QRgb*>(image.constScanLine(at.y))[at.x];
        pixel = {qRed(colour) / 255.0F, qGreen(colour) / 255.0F, qBlue(colour) / 255.0F,
                 qAlpha(colour) / 255.0F};
    });
    return raster;
}

QImage imageOf(const Raster& raster) {
    QImage image(raster.pixels.width(), raster.pixels.height(),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    std::ranges::transform(
        raster.pixels.values(), reinterpret_cast<QRgb*>(image.bits()), [](const Rgba& pixel) {
            const auto byte = [&](int c) {
                return static_cast<int>(
                    std::lrint(255 * clampedTo(pixel[c], clampedTo(pixel[3], 1))));
            };
            return qRgba(byte(0), byte(1), byte(2), byte(3));
        });
    return image;
}

Raster inSpace(Raster raster, bool isLinear) {
    static const TransferTable toLinear(linearFromSrgb);
    static const TransferTable toSrgb(srgbFromLinear);
    if (std::exchange(raster.isLinear, isLinear) == isLinear)
        return raster;
    const TransferTable& convert = isLinear ? toLinear : toSrgb;
    return recoloured(std::move(raster), [&](Rgba c) {
        return Rgba{convert(c[0]), convert(c[1]), convert(c[2]), c[3]};
    });
}

Raster recoloured(Raster raster, const std::function<Rgba(Rgba)>& change) {
    const auto changed = [&](Rgba pixel) {
        for (int c = 0; c < 3; ++c)
            pixel[c] = pixel[3] > 0 ? clampedTo(pixel[c] / pixel[3], 1) : 0;
        pixel[3] = clampedTo(pixel[3], 1);
        pixel = change(pixel);
        pixel[3] = clampedTo(pixel[3], 1);
        for (int c = 0; c < 3; ++c)
            pixel[c] = clampedTo(pixel[c], 1) * pixel[3];
        return pixel;
    };
    const Rgba clear = changed({});
    forEachPixel(raster,
                 [&](Rgba& pixel, Pixel) { pixel = pixel[3] > 0 ? changed(pixel) : clear; });
    return raster;
}

Raster combined(Raster front, const Raster& back,
                const std::function<Rgba(const Rgba&, const Rgba&)>& mix) {
    forEachPixel(front, [&](Rgba& pixel, Pixel at) {
        pixel = mix(pixel, back.pixels[at]);
        const float alpha = clampedTo(pixel[3], 1);
        for (float& channel : pixel)
            channel = clampedTo(channel, alpha);
    });
    return front;
}

Raster blurred(Raster raster, Vec2 deviation) {
    return alongBothAxes(std::move(raster), deviation, blurLine);
}

Raster shifted(const Raster& raster, Vec2 offset) {
    Raster result{{raster.pixels.width(), raster.pixels.height()}, raster.isLinear};
    if (std::abs(offset.x) > raster.pixels.width() || std::abs(offset.y) > raster.pixels.height())
        return result;
    const Pixel back{-static_cast<int>(std::lround(offset.x)),
                     -static_cast<int>(std::lround(offset.y))};
    forEachPixel(result, [&](Rgba& pixel, Pixel at) {
        if (raster.pixels.contains(at + back))
            pixel = raster.pixels[at + back];
    });
    return result;
}

Raster spread(Raster raster, Vec2 radius, bool takesGreatest) {
    return alongBothAxes(std::move(raster), radius, [takesGreatest](Line& line, double size) {
        // Each pass doubles the width that is covered.
        const auto wanted = static_cast<int>(std::lround(size));
        for (int reached = 0; reached < wanted;) {
            const int step = std::min(reached + 1, wanted - reached);
            const Line before = line;
            for (int i = 0; i < std::ssize(line); ++i) {
                for (const int other :
                     {std::max(i - step, 0), std::min<int>(i + step, std::ssize(line) - 1)}) {
                    for (std::size_t c = 0; c < line[i].size(); ++c)
                        line[i][c] = takesGreatest ? std::max(line[i][c], before[other][c])
                                                   : std::min(line[i][c], before[other][c]);
                }
            }
            reached += step;
        }
    });
}

Raster cropped(Raster raster, const Rect& box) {
    forEachPixel(raster, [&](Rgba& pixel, Pixel at) {
        if (!box.contains(centreOf(at)))
            pixel = {};
    });
    return raster;
}

} // namespace tawami::filter
