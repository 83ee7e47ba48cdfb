#include "core/raster/filters.h"

#include "core/base/parallel.h"

#include <Eigen/Core>

#include <cmath>
#include <numeric>

namespace tawami {

namespace {

/// The best of each `2 · radius + 1` rows, by van Herk's method. The result has `2 · radius` fewer
/// rows than the image has with `margin` more on each side.
template <class Best>
GreyImage bestOfRows(const GreyImage& image, int radius, int margin, const Best& best) {
    const int window = 2 * radius + 1;
    const auto rowAt = [&](int y) {
        return image.row(std::clamp(y - margin, 0, image.height() - 1));
    };
    GreyImage result(image.width(), image.height() + 2 * (margin - radius));
    std::vector<std::uint8_t> running(image.width());
    const auto take = [&](int y) {
        std::ranges::transform(running, rowAt(y), running.begin(), best);
    };
    for (int top = 0; top < result.height(); top += window) {
        std::ranges::copy(rowAt(top + window - 1), running.begin());
        for (int y = top + window - 1; y >= top; --y) {
            take(y);
            if (y < result.height())
                std::ranges::copy(running, result.row(y).begin());
        }
        std::ranges::copy(rowAt(top + window), running.begin());
        for (int y = top + 1; y < std::min(top + window, result.height()); ++y) {
            take(y + window - 1);
            std::ranges::transform(result.row(y), running, result.row(y).begin(), best);
        }
    }
    return result;
}

/// Each byte of a pixel by itself.
template <class T>
Grid<T> blurredBytes(const Grid<T>& image, double deviation) {
    Grid<T> result(image.width(), image.height());
    Field channel(image.width(), image.height());
    for (unsigned shift = 0; shift < 8 * sizeof(T); shift += 8) {
        forEachPixel(
            image, [&](Pixel at) { channel[at] = static_cast<float>(image[at] >> shift & 255U); });
        channel = blurred(channel, deviation);
        forEachPixel(image, [&](Pixel at) {
            result[at] |= static_cast<T>(std::lrint(channel[at]) << shift);
        });
    }
    return result;
}

constexpr auto kLighter = [](std::uint8_t a, std::uint8_t b) { return std::max(a, b); };
constexpr auto kDarker = [](std::uint8_t a, std::uint8_t b) { return std::min(a, b); };

} // namespace

std::vector<std::vector<Pixel>> connectedGroups(const std::vector<Pixel>& pixels) {
    const auto order = [](Pixel p) { return std::pair{p.y, p.x}; };
    std::vector<bool> isTaken(pixels.size());
    std::vector<std::vector<Pixel>> groups;
    for (std::size_t seed = 0; seed < pixels.size(); ++seed) {
        if (isTaken[seed])
            continue;
        isTaken[seed] = true;
        std::vector<Pixel>& group = groups.emplace_back(1, pixels[seed]);
        for (std::size_t i = 0; i < group.size(); ++i) {
            const Pixel at = group[i];
            for (const int y : {at.y - 1, at.y, at.y + 1}) {
                for (auto next =
                         std::ranges::lower_bound(pixels, std::pair{y, at.x - 1}, {}, order);
                     next != pixels.end() && order(*next) <= std::pair{y, at.x + 1}; ++next) {
                    if (!isTaken[next - pixels.begin()])
                        group.push_back(*next);
                    isTaken[next - pixels.begin()] = true;
                }
            }
        }
    }
    return groups;
}

Field blurred(const Field& field, double deviation) {
    // Takes in 99% of the Gaussian.
    constexpr double kReach = 2.5;
    const int radius = static_cast<int>(std::ceil(kReach * deviation));
    std::vector<float> weights;
    for (int i = -radius; i <= radius; ++i)
        weights.push_back(static_cast<float>(std::exp(-0.5 * i * i / (deviation * deviation))));
    const float total = std::reduce(weights.begin(), weights.end());
    Field result(field.width(), field.height());
    parallelFor(field.height(), [&](std::size_t index) {
        const int y = static_cast<int>(index);
        const int width = field.width();
        const auto addTo = [width](float* sums, const float* values, float weight) {
            Eigen::Map<Eigen::ArrayXf>(sums, width) +=
                weight * Eigen::Map<const Eigen::ArrayXf>(values, width);
        };
        std::vector<float> padded(width + 2 * radius);
        for (int i = 0; i <= 2 * radius; ++i)
            addTo(&padded[radius], &clampedAt(field, {0, y + i - radius}), weights[i] / total);
        std::fill_n(padded.begin(), radius, padded[radius]);
        std::fill_n(padded.rbegin(), radius, padded[radius + width - 1]);
        for (int i = 0; i <= 2 * radius; ++i)
            addTo(result.row(y).data(), &padded[i], weights[i] / total);
    });
    return result;
}

GreyImage blurred(const GreyImage& image, double deviation) {
    return blurredBytes(image, deviation);
}

Bitmap blurred(const Bitmap& image, double deviation) {
    return blurredBytes(image, deviation);
}

GreyImage dilated(const GreyImage& image, int radius) {
    return transposed(bestOfRows(transposed(bestOfRows(image, radius, radius, kLighter)), radius,
                                 radius, kLighter));
}

GreyImage closed(const GreyImage& image, int radius) {
    const GreyImage across = bestOfRows(transposed(bestOfRows(image, radius, 2 * radius, kLighter)),
                                        radius, 2 * radius, kLighter);
    return bestOfRows(transposed(bestOfRows(across, radius, 0, kDarker)), radius, 0, kDarker);
}

int splitLevel(const Histogram& counts) {
    double total = 0;
    double moment = 0;
    for (int level = 0; level < 256; ++level) {
        total += counts[level];
        moment += level * counts[level];
    }
    double lower = 0;
    double lowerMoment = 0;
    std::pair best{0.0, kNoSplit};
    for (int level = 1; level < 256; ++level) {
        lower += counts[level - 1];
        lowerMoment += (level - 1) * counts[level - 1];
        if (lower > 0 && lower < total) {
            const double apart = moment * lower / total - lowerMoment;
            best = std::max(best, {apart * apart / (lower * (total - lower)), level});
        }
    }
    return best.second;
}

} // namespace tawami
