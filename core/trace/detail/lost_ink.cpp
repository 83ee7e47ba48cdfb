#include "core/trace/detail/lost_ink.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"

#include <map>

namespace tawami::trace_detail {

namespace {

/// For each side on which the pixel borders the outside: the slope there, over the edge's height.
template <class IsOutside>
void appendSlopes(const GreyImage& darkness, Pixel pixel, const IsOutside& isOutside,
                  std::vector<double>& slopes) {
    constexpr int kReach = 5;
    for (const Pixel step : kSideSteps) {
        if (!darkness.contains(pixel + step) || !isOutside(pixel + step))
            continue;
        const auto along = [&](int steps) {
            return clampedAt(darkness, pixel + Pixel{steps * step.x, steps * step.y});
        };
        int top = 0;
        int foot = 255;
        for (int steps = 0; steps <= kReach; ++steps) {
            top = std::max<int>(top, along(-steps));
            foot = std::min<int>(foot, along(steps + 1));
        }
        slopes.push_back((along(0) - along(1)) / std::max(1.0 * (top - foot), 1.0));
    }
}

struct Pen {
    double sharpness = 0;
    double width = 1;
};

Pen penOfInk(const MarkFinder& finder) {
    constexpr int kRows = 200;
    // A staircase is longer than its edge, by about 4 / π over all directions.
    constexpr double kEdgePerSide = 0.8;
    const GreyImage& darkness = finder.darkness();
    std::vector<double> slopes;
    double area = 0;
    for (Pixel pixel; pixel.y < darkness.height(); pixel.y += darkness.height() / kRows + 1) {
        for (pixel.x = 0; pixel.x < darkness.width(); ++pixel.x) {
            if (!finder.isInk(pixel))
                continue;
            ++area;
            appendSlopes(darkness, pixel, [&](Pixel next) { return !finder.isInk(next); }, slopes);
        }
    }
    const double width = 2 * area / (kEdgePerSide * std::ssize(slopes) + 1);
    return {quantile(std::move(slopes), 0.5), std::max(width, 1.0)};
}

struct Candidate {
    FaintMark mark;
    Rect box;
    double sharpness = 0;
};

/// Nothing if the rim cuts it, as it does the edge of a sheet.
std::optional<Candidate> candidateOf(FaintMark mark, const MarkFinder& finder) {
    Rect box;
    std::vector<double> slopes;
    for (const Pixel pixel : mark.pixels) {
        if (isOnRim(finder.darkness(), pixel))
            return std::nullopt;
        box.include(centreOf(pixel));
        appendSlopes(
            finder.darkness(), pixel,
            [&](Pixel next) { return finder.shareOf(mark, next) <= 0.5 && !finder.isInk(next); },
            slopes);
    }
    return Candidate{std::move(mark), box, quantile(std::move(slopes), 0.5)};
}

/// The mean of a value over the marks near each place, by their areas.
class NearbyMean {
public:
    template <class ValueOf>
    NearbyMean(std::span<const Candidate> candidates, double reach, const ValueOf& valueOf)
        : m_reach(reach) {
        for (const Candidate& candidate : candidates) {
            const Pixel cell = pixelAt(candidate.box.centre() / reach);
            const Vec2 part = std::ssize(candidate.mark.pixels) * Vec2{valueOf(candidate), 1};
            for (int i = 0; i < 9; ++i)
                m_sums[{cell.x + i % 3 - 1, cell.y + i / 3 - 1}] += part;
        }
    }

    [[nodiscard]] double at(const Candidate& candidate) const {
        const Pixel cell = pixelAt(candidate.box.centre() / m_reach);
        const Vec2 sum = m_sums.at({cell.x, cell.y});
        return sum.x / sum.y;
    }

private:
    double m_reach;
    /// Of the value times the area, and of the area.
    std::map<std::pair<int, int>, Vec2> m_sums;
};

} // namespace

void restoreLostMarks(InkMap& ink, const InkedImage& image, double contrast,
                      const EdgeCheck& check) {
    // A mark that was looked at is passed over, so a few seeds to each are enough.
    constexpr std::size_t kStepsPerSeed = 8;
    // As shares of the ink's. On paper, what is paler than the second is seldom meant.
    constexpr double kLeastDepth = 0.2;
    constexpr double kSureDepth = 0.3;
    constexpr double kLeastSharpness = 0.92;
    // Of the marks around one, by area: those that are surely writing.
    constexpr double kLeastSure = 0.5;
    // In widths of the pen: about a word, and a stroke that is no fleck of the paper.
    constexpr double kWordLength = 14;
    constexpr double kStrokeLength = 8;
    // A fleck never stands out so far.
    constexpr double kInDeviations = 12;
    const std::vector<Mismatch> lost =
        check.lostFrom(ink.coverage, static_cast<std::uint8_t>(255 * image.level));
    if (lost.empty())
        return;
    MarkFinder finder(ink, image);
    const Pen pen = penOfInk(finder);
    std::vector<Candidate> candidates;
    for (const Mismatch& place : lost) {
        for (std::size_t i = 0; i < place.steps.size(); i += kStepsPerSeed) {
            auto mark = finder.at(
                lerp(centreOf(place.steps[i].first), centreOf(place.steps[i].second), 0.5));
            if (!mark || (ink.hasGrain() && mark->depth < kLeastDepth * contrast))
                continue;
            if (auto candidate = candidateOf(std::move(*mark), finder))
                candidates.push_back(std::move(*candidate));
        }
    }
    // One mark alone tells little, but a pen wrote its neighbours too.
    const double reach = kWordLength * pen.width;
    const NearbyMean sharpness(candidates, reach,
                               [](const Candidate& one) { return one.sharpness; });
    const auto lengthOf = [&](const Candidate& one) {
        return std::max(one.box.width(), one.box.height()) / pen.width;
    };
    const auto standsOut = [&](const Candidate& one) {
        return one.mark.depth >= kInDeviations * ink.noise * contrast;
    };
    const NearbyMean sureShare(candidates, reach, [&](const Candidate& one) {
        const bool isDark = !ink.hasGrain() || one.mark.depth >= kSureDepth * contrast;
        return isDark && (lengthOf(one) >= kStrokeLength || standsOut(one)) ? 1.0 : 0.0;
    });
    for (const Candidate& candidate : candidates) {
        if (sharpness.at(candidate) >= kLeastSharpness * pen.sharpness &&
            sureShare.at(candidate) >= kLeastSure &&
            (lengthOf(candidate) >= 2 || standsOut(candidate)))
            finder.restore(candidate.mark);
    }
}

} // namespace tawami::trace_detail
