#include "core/trace/detail/pixel_art.h"

#include <algorithm>
#include <set>

namespace tawami::trace_detail {

bool isPixelArt(std::span<const Border> borders, int longerSide) {
    // An icon this small has no room for curves.
    constexpr int kTiny = 32;
    // A scanned curve has steps of one pixel all along.
    constexpr double kMostSingleSteps = 0.02;
    // A code of single pixels has many squares that touch only at a corner.
    constexpr double kLeastTouching = 0.08;
    constexpr int kLargestCode = 200;
    double runs = 0;
    double singleSteps = 0;
    std::set<std::pair<double, double>> places;
    for (const Border& border : borders) {
        const std::vector<Vec2> corners = pixelCorners(border);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            singleSteps += int{squaredLength(corners[i] - corners[(i + 1) % corners.size()]) == 1};
            if (longerSide <= kLargestCode)
                places.emplace(corners[i].x, corners[i].y);
        }
        runs += std::ssize(corners);
        // A page of text is told long before its end.
        constexpr double kEnoughRuns = 20000;
        if (runs > kEnoughRuns && longerSide > kLargestCode)
            break;
    }
    return longerSide <= kTiny || singleSteps <= kMostSingleSteps * runs ||
           (longerSide <= kLargestCode && runs - std::ssize(places) > kLeastTouching * runs);
}

std::vector<Vec2> pixelCorners(const Border& border) {
    const auto outwardsOf = [](const Crack& crack) {
        return centreOf(crack.outside) - centreOf(crack.inside);
    };
    std::vector<Vec2> corners;
    for (std::size_t i = 0, last = border.size() - 1; i < border.size(); last = i++) {
        const Vec2 outwards = outwardsOf(border[i]);
        if (outwards != outwardsOf(border[last]))
            corners.push_back(centreOf(border[i].inside) +
                              0.5 * (outwards - perpendicular(outwards)));
    }
    return corners;
}

} // namespace tawami::trace_detail
