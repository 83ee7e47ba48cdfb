#include "core/bend/limb_reach.h"

#include "core/base/disjoint_sets.h"

#include <algorithm>

namespace tawami {

namespace {

constexpr double kBandPixels = 3;

/// The body as one band of distance cuts it. The trunk is the piece that reaches farthest. All is
/// in pixels.
struct BodyCut {
    double trunkArea = 0;
    double trunkWidth = 0;
    /// How far the other pieces reach.
    double tips = 0;
};

std::vector<std::vector<Pixel>> bandsOf(const Grid<float>& distances, double pixel) {
    std::vector<std::vector<Pixel>> bands;
    for (int y = 0; y < distances.height(); ++y) {
        for (int x = 0; x < distances.width(); ++x) {
            if (!std::isfinite(distances[{x, y}]))
                continue;
            const auto band = static_cast<std::size_t>(distances[{x, y}] / (kBandPixels * pixel));
            bands.resize(std::max(bands.size(), band + 1));
            bands[band].push_back({x, y});
        }
    }
    return bands;
}

/// The pieces grow together from the farthest band inwards.
std::vector<BodyCut> cutsOf(const Grid<float>& distances, double pixel) {
    const std::vector<std::vector<Pixel>> bands = bandsOf(distances, pixel);
    std::vector<BodyCut> cuts(bands.size());
    // Pixels are numbered as they come, so that the trunk is the piece of number 0.
    Grid<int> numbers(distances.width(), distances.height(), -1);
    DisjointSets pieces(distances.values().size());
    std::vector<double> areas;
    std::vector<double> reaches;
    int firstOffTrunk = 0;
    for (std::size_t band = bands.size(); band-- > 0;) {
        for (const Pixel at : bands[band]) {
            const int number = numbers[at] = static_cast<int>(areas.size());
            areas.push_back(1);
            reaches.push_back(distances[at] / pixel);
            for (const Pixel next :
                 {at + Pixel{1, 0}, at + Pixel{-1, 0}, at + Pixel{0, 1}, at + Pixel{0, -1}}) {
                if (!numbers.contains(next) || numbers[next] < 0 ||
                    pieces.leaderOf(numbers[next]) == pieces.leaderOf(number))
                    continue;
                areas[pieces.leaderOf(numbers[next])] += areas[pieces.leaderOf(number)];
                pieces.join(number, numbers[next]);
            }
        }
        const auto isTrunk = [&](int number) {
            return pieces.leaderOf(number) == pieces.leaderOf(0);
        };
        while (firstOffTrunk < std::ssize(areas) && isTrunk(firstOffTrunk))
            ++firstOffTrunk;
        const auto width =
            std::ranges::count_if(bands[band], [&](Pixel at) { return isTrunk(numbers[at]); });
        cuts[band] = {areas[pieces.leaderOf(0)], static_cast<double>(width) / kBandPixels,
                      firstOffTrunk < std::ssize(areas) ? reaches[firstOffTrunk] : 0};
    }
    return cuts;
}

} // namespace

double limbReach(const Grid<float>& distances, double pixel) {
    // A limb is the lesser part of its body.
    constexpr double kLargestShare = 0.55;
    // A limb is much area behind a narrow cut. One that is this long for its width counts.
    constexpr double kLimbScore = 0.6;
    // Past a root the cut widens, and a score this far below the best ends the search.
    constexpr double kPastTheRoot = 0.55;
    // The far end of the body stays, or all of it would only move.
    constexpr double kLongestShare = 0.85;
    const std::vector<BodyCut> cuts = cutsOf(distances, pixel);
    double bestScore = 0;
    double reach = kBandPixels;
    for (std::size_t band = 1; band < cuts.size(); ++band) {
        const auto [trunk, width, tips] = cuts[band];
        const double behind = cuts[0].trunkArea - trunk;
        const double score = behind / (width * width);
        if (behind > kLargestShare * cuts[0].trunkArea ||
            (bestScore >= kLimbScore && score < kPastTheRoot * bestScore))
            break;
        if (score < bestScore && bestScore >= kLimbScore)
            continue;
        bestScore = score;
        reach = kBandPixels * static_cast<double>(band);
        // Some of the root bends too.
        if (score >= kLimbScore)
            reach = std::max(reach + width, tips + 2 * kBandPixels);
    }
    const double longest = kLongestShare * kBandPixels * static_cast<double>(cuts.size());
    return std::min(reach, std::max(longest, kBandPixels)) * pixel;
}

} // namespace tawami
