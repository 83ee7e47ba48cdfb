#include "core/raster/picture.h"

#include <array>

namespace tawami {

bool hasTwoTones(const Bitmap& bitmap) {
    constexpr int kSamplesAcross = 100;
    constexpr double kMostUnexplained = 0.09;
    using Tone = std::array<double, 4>;
    std::vector<Tone> tones;
    for (int y = 0; y < bitmap.height(); y += bitmap.height() / kSamplesAcross + 1) {
        for (int x = 0; x < bitmap.width(); x += bitmap.width() / kSamplesAcross + 1) {
            const auto channel = [&](int shift) { return 1.0 * (bitmap[{x, y}] >> shift & 255); };
            tones.push_back({channel(0), channel(8), channel(16), channel(24)});
        }
    }
    const auto gap = [](const Tone& a, const Tone& b) {
        double sum = 0;
        for (std::size_t k = 0; k < a.size(); ++k)
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        return sum;
    };
    const auto meanOf = [](std::span<const Tone> group) {
        Tone mean{};
        for (const Tone& tone : group) {
            for (std::size_t k = 0; k < mean.size(); ++k)
                mean[k] += tone[k] / std::ssize(group);
        }
        return mean;
    };
    const auto spreadOf = [&](std::span<const Tone> group) {
        double sum = 0;
        for (const Tone mean = meanOf(group); const Tone& tone : group)
            sum += gap(tone, mean);
        return sum;
    };
    // Two means, started from the overall mean and the tone farthest from it.
    Tone first = meanOf(tones);
    Tone second = std::ranges::max(tones, {}, [&](const Tone& tone) { return gap(tone, first); });
    // Lloyd's algorithm settles in a few rounds on two clusters.
    constexpr int kRounds = 8;
    std::size_t split = 0;
    for (int round = 0; round < kRounds; ++round) {
        split = tones.size() - std::ranges::partition(tones, [&](const Tone& tone) {
                                   return gap(tone, first) <= gap(tone, second);
                               }).size();
        first = meanOf(std::span(tones).first(split));
        second = meanOf(std::span(tones).subspan(split));
    }
    return spreadOf(std::span(tones).first(split)) + spreadOf(std::span(tones).subspan(split)) <=
           kMostUnexplained * spreadOf(tones) + 1e-6;
}

} // namespace tawami
