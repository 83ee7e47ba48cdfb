#include "core/raster/detail/rules.h"

#include "core/numeric/statistics.h"

#include <cmath>

namespace tawami::raster_detail {

namespace {

/// A line across the image, nearly level.
struct Rule {
    /// At the middle column.
    double height = 0;
    double slope = 0;
    /// Its darkness at each half pixel from its middle.
    std::vector<double> profile;

    [[nodiscard]] double heightAt(int x, int width) const {
        return height + slope * (x - width / 2.0);
    }
};

/// A rule, with its blur, is no more than this many pixels from its middle.
int halfWidthIn(const Field& darkness) {
    constexpr int kPixelsPerStep = 900;
    constexpr int kLeastHalfWidth = 4;
    return kLeastHalfWidth + std::max(darkness.width(), darkness.height()) / kPixelsPerStep;
}

/// The places in some columns that are darker than what is just above and below.
std::vector<Pixel> ridgesOf(const Field& darkness, int stride, double least) {
    constexpr float kLeastContrast = 2;
    const int reach = halfWidthIn(darkness);
    std::vector<Pixel> ridges;
    for (int y = 1; y + 1 < darkness.height(); ++y) {
        for (int x = 0; x < darkness.width(); x += stride) {
            const float value = darkness[{x, y}];
            if (value > least && value >= darkness[{x, y - 1}] && value > darkness[{x, y + 1}] &&
                value > kLeastContrast * std::max(clampedAt(darkness, {x, y - reach}),
                                                  clampedAt(darkness, {x, y + reach})))
                ridges.push_back({x, y});
        }
    }
    return ridges;
}

/// By Hough's transform, from the best supported on.
std::vector<Rule> linesThrough(const std::vector<Pixel>& ridges, const Field& darkness,
                               int stride) {
    constexpr double kSteepest = 0.15;
    constexpr double kLeastCover = 0.4;
    const int width = darkness.width();
    const int slopes = static_cast<int>(kSteepest * width / 2) + 1;
    const auto slopeOf = [&](int row) { return (row - slopes) * 2.0 / width; };
    Grid<int> votes(darkness.height(), 2 * slopes + 1);
    for (int row = 0; row < votes.height(); ++row) {
        for (const Pixel ridge : ridges) {
            const int height =
                static_cast<int>(ridge.y - slopeOf(row) * (ridge.x - width / 2.0) + 1) - 1;
            for (const int near : {height, height + 1}) {
                if (votes.contains({near, row}))
                    ++votes[{near, row}];
            }
        }
    }
    std::vector<Pixel> peaks;
    forEachPixel(votes, [&](Pixel at) {
        if (votes[at] >= kLeastCover * width / stride)
            peaks.push_back(at);
    });
    std::ranges::stable_sort(peaks, std::greater(), [&](Pixel at) {
        return std::pair(votes[at], -std::abs(slopeOf(at.y)));
    });
    std::vector<Rule> rules;
    for (const Pixel peak : peaks) {
        if (std::ranges::none_of(rules, [&](const Rule& rule) {
                return std::abs(rule.height - peak.x) < 2 * halfWidthIn(darkness);
            }))
            rules.push_back({1.0 * peak.x, slopeOf(peak.y)});
    }
    return rules;
}

/// Medians along the rule, so that the writing on it does not count.
std::vector<double> profileOf(const Rule& rule, const Field& darkness, int stride) {
    // Just below the median, since writing only ever darkens.
    constexpr double kQuantile = 0.45;
    const int reach = 2 * halfWidthIn(darkness);
    std::vector<double> profile;
    for (int offset = -reach; offset <= reach; ++offset) {
        std::vector<double> values;
        for (int x = 0; x < darkness.width(); x += stride) {
            const double y = rule.heightAt(x, darkness.width()) + offset / 2.0;
            const int above = static_cast<int>(std::floor(y));
            values.push_back(std::lerp(clampedAt(darkness, {x, above}),
                                       clampedAt(darkness, {x, above + 1}), y - above));
        }
        profile.push_back(std::max(quantile(std::move(values), kQuantile), 0.0));
    }
    return profile;
}

/// Whether the line near the rule is too unsteady to have been printed.
bool wobbles(const Rule& rule, const Field& darkness, int stride) {
    // Of the half width. Whole pixels alone stray by half of this.
    constexpr double kMostStray = 0.16;
    // The outer fifths may be writing that touches the rule.
    constexpr double kUpperQuantile = 0.8;
    constexpr double kLowerQuantile = 0.2;
    const int reach = halfWidthIn(darkness);
    const double peak = std::ranges::max(rule.profile);
    std::vector<double> offsets;
    for (int x = 0; x < darkness.width(); x += stride) {
        const double middle = rule.heightAt(x, darkness.width());
        Pixel darkest{x, static_cast<int>(middle) - reach};
        for (int y = darkest.y; y <= middle + reach; ++y) {
            if (clampedAt(darkness, {x, y}) > clampedAt(darkness, darkest))
                darkest.y = y;
        }
        // Not where it has ended, or where writing crosses it or stands close by.
        const bool isRidge =
            clampedAt(darkness, darkest) >= std::max(clampedAt(darkness, darkest + Pixel{0, -1}),
                                                     clampedAt(darkness, darkest + Pixel{0, 1}));
        if (const double value = clampedAt(darkness, darkest);
            isRidge && value > peak / 2 && value < 2 * peak)
            offsets.push_back(darkest.y - middle);
    }
    return quantile(offsets, kUpperQuantile) - quantile(offsets, kLowerQuantile) >
           2 * kMostStray * reach;
}

void subtract(const Rule& rule, Field& darkness) {
    // A printed line varies a little, so a little more than its median is still only the line.
    constexpr double kVariation = 1.35;
    // On its flanks it varies more, since its middle is known only roughly.
    constexpr double kFlankVariation = 2;
    constexpr double kPeakOverSlack = 4;
    const int reach = halfWidthIn(darkness);
    const double peak = std::ranges::max(rule.profile);
    for (int x = 0; x < darkness.width(); ++x) {
        const double middle = rule.heightAt(x, darkness.width());
        for (int y = std::max(0, static_cast<int>(middle) - reach + 1);
             y < std::min<double>(middle + reach, darkness.height()); ++y) {
            const double own = rule.profile[std::clamp<long>(std::lround(2 * (y - middle + reach)),
                                                             0, 4L * reach)];
            float& value = darkness[{x, y}];
            value =
                value < std::min(kVariation * peak, kFlankVariation * own + peak / kPeakOverSlack)
                    ? std::min(value, 0.0F)
                    : static_cast<float>((value - own) / (1 - own));
        }
    }
}

int removeLevelRules(Field& darkness, double inkLevel) {
    constexpr int kColumns = 256;
    constexpr int kFewestRules = 3;
    // As shares of the ink's darkness. A line that is darker was drawn with the same pen.
    constexpr double kFaintest = 0.08;
    constexpr double kDarkest = 0.6;
    // Against the edges of its profile. A line with less is part of something wider.
    constexpr double kLeastContrast = 3;
    const int stride = darkness.width() / kColumns + 1;
    std::vector<Rule> rules =
        linesThrough(ridgesOf(darkness, stride, kFaintest * inkLevel), darkness, stride);
    for (Rule& rule : rules)
        rule.profile = profileOf(rule, darkness, stride);
    std::erase_if(rules, [&](const Rule& rule) {
        const double peak = std::ranges::max(rule.profile);
        return peak < kFaintest * inkLevel || peak > kDarkest * inkLevel ||
               wobbles(rule, darkness, stride) ||
               peak < kLeastContrast * std::max(rule.profile.front(), rule.profile.back());
    });
    if (std::ssize(rules) < kFewestRules)
        return 0;
    for (const Rule& rule : rules)
        subtract(rule, darkness);
    return static_cast<int>(rules.size());
}

} // namespace

int removeRules(Field& darkness, double inkLevel) {
    const int level = removeLevelRules(darkness, inkLevel);
    darkness = transposed(darkness);
    const int upright = removeLevelRules(darkness, inkLevel);
    darkness = transposed(darkness);
    return level + upright;
}

} // namespace tawami::raster_detail
