#include "core/raster/filters.h"

#include "core/base/parallel.h"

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

} // namespace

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
            for (int x = 0; x < width; ++x)
                sums[x] += weight * values[x];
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

GreyImage closed(const GreyImage& image, int radius) {
    const auto lighter = [](std::uint8_t a, std::uint8_t b) { return std::max(a, b); };
    const auto darker = [](std::uint8_t a, std::uint8_t b) { return std::min(a, b); };
    const GreyImage across = bestOfRows(transposed(bestOfRows(image, radius, 2 * radius, lighter)),
                                        radius, 2 * radius, lighter);
    return bestOfRows(transposed(bestOfRows(across, radius, 0, darker)), radius, 0, darker);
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
