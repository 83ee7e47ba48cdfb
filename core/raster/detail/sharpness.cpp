#include "core/raster/detail/sharpness.h"

#include "core/numeric/statistics.h"

#include <complex>
#include <numbers>
#include <numeric>

namespace tawami::raster_detail {

namespace {

/// The rows of an image, or its columns.
struct Scanlines {
    const ImageView& image;
    bool areColumns = false;

    [[nodiscard]] int length() const { return areColumns ? image.height() : image.width(); }
    [[nodiscard]] int count() const { return areColumns ? image.width() : image.height(); }
    [[nodiscard]] int levelAt(int along, int line) const {
        return image.levelAt(areColumns ? Pixel{line, along} : Pixel{along, line});
    }
    /// Of about `wanted` of them, evenly spread and off the rim.
    template <class Visit>
    void forSome(int wanted, const Visit& visit) const {
        std::vector<int> levels(length());
        const int stride = count() / wanted + 1;
        for (int line = stride / 2 + 1; line + 1 < count(); line += stride) {
            for (int along = 0; along < length(); ++along)
                levels[along] = levelAt(along, line);
            visit(line, levels);
        }
    }
};

/// For each edge that the lines cross squarely enough: its height over its greatest slope.
void appendEdgeWidths(const Scanlines& lines, std::vector<double>& widths) {
    constexpr int kLines = 32;
    constexpr int kLeastHeight = 40;
    lines.forSome(kLines, [&](int line, const std::vector<int>& levels) {
        for (int first = 0, last = 1; last < std::ssize(levels); first = last++) {
            const int way = levels[last] - levels[first];
            int steepest = last;
            const auto stepTo = [&](int at) { return levels[at] - levels[at - 1]; };
            for (; way != 0 && last + 1 < std::ssize(levels) && stepTo(last + 1) * way > 0; ++last)
                steepest = stepTo(last + 1) * way > stepTo(steepest) * way ? last + 1 : steepest;
            const int height = std::abs(levels[last] - levels[first]);
            if (height < kLeastHeight)
                continue;
            const auto rise = [&](int at) {
                return lines.levelAt(at, line + 1) - lines.levelAt(at, line - 1);
            };
            const Vec2 slope{1.0 * stepTo(steepest), (rise(steepest) + rise(steepest - 1)) / 4.0};
            if (std::abs(slope.y) < std::abs(slope.x))
                widths.push_back(height / length(slope));
        }
    });
}

/// How much the levels bend at each place along the lines, against the places around it.
std::vector<double> bendsAlong(const Scanlines& lines, int period) {
    constexpr int kLines = 256;
    std::vector<double> sums(lines.length());
    lines.forSome(kLines, [&](int, const std::vector<int>& levels) {
        for (std::size_t at = 1; at + 1 < levels.size(); ++at)
            sums[at] += std::abs(levels[at - 1] - 2 * levels[at] + levels[at + 1]);
    });
    const double usual = std::reduce(sums.begin(), sums.end()) / lines.length() + 1;
    std::vector<double> bends(sums.size());
    for (int at = period; at + period < lines.length(); ++at) {
        const double around = std::reduce(&sums[at - period], &sums[at + period]) / (2 * period);
        bends[at] = (sums[at] - around) / (around + usual);
    }
    return bends;
}

/// With a whole number of cycles, counted from the rim.
double strengthOf(std::span<const double> bends, double period) {
    const auto size = static_cast<double>(bends.size());
    const double turn = 2 * std::numbers::pi * std::round(size / period) / size;
    const std::complex<double> step = std::polar(1.0, turn);
    std::complex<double> phase = std::polar(1.0, turn / 2);
    double sum = 0;
    for (const double bend : bends) {
        sum += bend * phase.real();
        phase *= step;
    }
    return sum;
}

} // namespace

double blurOf(const ImageView& image) {
    // Soft shadows and glancing edges only ever seem wider.
    constexpr double kSharpQuantile = 0.3;
    constexpr double kPeakOfUnitGaussian = 0.4;
    std::vector<double> widths;
    appendEdgeWidths({image, false}, widths);
    appendEdgeWidths({image, true}, widths);
    return kPeakOfUnitGaussian * quantile(std::move(widths), kSharpQuantile);
}

double enlargementNear(const ImageView& image, double guess) {
    // Art that is drawn on a grid repeats too, so the blur must agree.
    constexpr double kWidestMiss = 1.42;
    constexpr double kLeastFactor = 1.9;
    constexpr int kSmallestOriginal = 12;
    // Against the median of the other periods. Chance reaches about five.
    constexpr double kLeastPeak = 9;
    constexpr double kJpegBlock = 8;
    constexpr double kMostLopsided = 5;
    const int period = static_cast<int>(std::ceil(2 * guess));
    const std::vector<double> across = bendsAlong({image, false}, period);
    const std::vector<double> down = bendsAlong({image, true}, period);
    const auto strengthAt = [&](double factor) {
        return std::abs(strengthOf(across, factor) + strengthOf(down, factor));
    };
    const double side = image.longerSide();
    std::vector<double> strengths;
    std::pair best{0.0, 1.0};
    for (int original = std::max(static_cast<int>(side / guess / kWidestMiss), kSmallestOriginal);
         side / original >= std::max(guess / kWidestMiss, kLeastFactor); ++original)
        best =
            std::max(best, {strengths.emplace_back(strengthAt(side / original)), side / original});
    const auto [strength, factor] = best;
    // JPEG's blocks leave a pattern too, and its overtones. Nobody enlarges by eight thirds.
    const double overtone = kJpegBlock / factor;
    const bool isFromJpeg = std::abs(overtone - std::round(overtone)) < kJpegBlock / side &&
                            (std::lround(overtone) == 3 || strengthAt(kJpegBlock) > strength / 2);
    // A row of letters repeats too, but only one way.
    const double least =
        std::min(std::abs(strengthOf(across, factor)), std::abs(strengthOf(down, factor)));
    return std::min(strength, kMostLopsided * least) > kLeastPeak * quantile(strengths, 0.5) &&
                   !isFromJpeg
               ? factor
               : 1;
}

} // namespace tawami::raster_detail
