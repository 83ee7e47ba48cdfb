#include "core/raster/detail/hard_pixels.h"

#include "core/geometry/rect.h"
#include "core/numeric/statistics.h"
#include "core/raster/tint.h"

#include <unordered_set>

namespace tawami::raster_detail {

namespace {

/// The most that a palette has.
constexpr std::size_t kMostColours = 256;

/// Of the rows that were looked at.
struct Tally {
    std::unordered_set<std::uint32_t> colours;
    /// Of one colour along a row, and those that are a mix of the runs on both sides.
    std::vector<double> runLengths;
    double mixedRuns = 0;
    /// Runs that hardly differ from the next, as in grain or shading.
    double faintRuns = 0;
    /// Where a border turns, and those that are one pixel from the next such place.
    double corners = 0;
    double singleSteps = 0;
    /// Pixels that share no side with their own colour, and lie on no diagonal line.
    double loneDots = 0;
    Rect content;
};

bool isMixOf(const Tint& middle, const Tint& a, const Tint& b) {
    // In levels: more than rounding and a renderer's gamma leave.
    constexpr float kOffLine = 6;
    return distanceFromMixes(middle, a, b) <
           std::min({kOffLine, distance(middle, a), distance(middle, b)});
}

void tallyRuns(const ImageView& image, int y, Tally& tally) {
    int start = 0;
    for (int x = 1; x < image.width(); ++x) {
        const std::uint32_t own = image[{x - 1, y}];
        if (own == image[{x, y}])
            continue;
        tally.colours.insert(own);
        tally.content.include(centreOf({x, y}));
        if (start > 0) {
            constexpr int kFaintStep = 8;
            tally.runLengths.push_back(x - start);
            tally.faintRuns += int{channelGap(own, image[{x, y}]) <= kFaintStep};
            tally.mixedRuns += int{
                isMixOf(Tint::of(own), Tint::of(image[{start - 1, y}]), Tint::of(image[{x, y}]))};
        }
        start = x;
    }
}

/// At the top left of the pixel.
bool isCorner(const ImageView& image, Pixel at) {
    if (at.x >= image.width() || at.y >= image.height())
        return false;
    const std::uint32_t own = image[at];
    const std::uint32_t left = image[at + Pixel{-1, 0}];
    const std::uint32_t above = image[at + Pixel{0, -1}];
    const std::uint32_t across = image[at + Pixel{-1, -1}];
    return (own != left || above != across) && (own != above || left != across);
}

bool isLoneDot(const ImageView& image, Pixel at) {
    if (at.x + 1 >= image.width() || at.y + 1 >= image.height())
        return false;
    const auto isAlike = [&](int x, int y) { return image[at + Pixel{x, y}] == image[at]; };
    const bool isOnDiagonal =
        (isAlike(1, 1) && isAlike(-1, -1)) != (isAlike(1, -1) && isAlike(-1, 1));
    return !isAlike(1, 0) && !isAlike(-1, 0) && !isAlike(0, 1) && !isAlike(0, -1) && !isOnDiagonal;
}

void tallyCorners(const ImageView& image, int y, Tally& tally) {
    for (Pixel at{1, y}; at.x < image.width(); ++at.x) {
        if (!isCorner(image, at))
            continue;
        ++tally.corners;
        tally.singleSteps +=
            int{isCorner(image, at + Pixel{1, 0}) || isCorner(image, at + Pixel{0, 1})};
        tally.loneDots += int{isLoneDot(image, at)};
    }
}

} // namespace

PixelPattern pixelPatternOf(const ImageView& image) {
    constexpr int kRows = 128;
    // A scanned or rendered curve has steps of one pixel all along, and a block has none.
    constexpr double kMostSingleSteps = 0.02;
    // Anti-aliasing puts a mix between every two colours, and takes many levels for it.
    constexpr double kLeastMixed = 0.3;
    constexpr std::size_t kMostShades = 12;
    // Where each pixel was placed, borders turn every few pixels. The larger the picture, the
    // likelier it is that small print or hatching did that; less so in colour.
    constexpr double kLeastCornerShare = 0.1;
    constexpr double kSidePerShareInTwoTones = 1000;
    constexpr double kSidePerShareInColour = 4000;
    // A dot has four corners, so this is about half of them.
    constexpr double kLeastDotsPerCorner = 0.12;
    // Nobody places thousands of dots one by one.
    constexpr double kFewestDots = 2000;
    constexpr double kEnoughCorners = 200;

    // Odd, so that it meets the rows of a pattern in turn.
    const int stride = image.height() / kRows | 1;
    Tally tally;
    const auto isBlocky = [&] { return tally.singleSteps <= kMostSingleSteps * tally.corners; };
    for (int y = 0; y < image.height(); y += stride) {
        tallyRuns(image, y, tally);
        // Blocks have their corners on few rows.
        for (int row = std::max(y, 1); row < std::min(y + stride, image.height()); ++row) {
            if (row == y ||
                (isBlocky() && !tally.content.isEmpty() && tally.corners < kEnoughCorners))
                tallyCorners(image, row, tally);
        }
        if (tally.colours.size() > kMostColours && !isBlocky())
            return {};
    }
    if (tally.corners == 0 && tally.content.isEmpty())
        return {};

    const bool isSmooth = tally.colours.size() > kMostColours ||
                          2 * tally.faintRuns > std::ssize(tally.runLengths) ||
                          (tally.colours.size() > kMostShades &&
                           tally.mixedRuns > kLeastMixed * std::ssize(tally.runLengths));
    if (isBlocky()) {
        // The mixes on an edge are the shortest runs, and one block long.
        constexpr double kShortQuantile = 0.2;
        const bool hasBlocks = isSmooth && tally.corners >= kEnoughCorners;
        return {!isSmooth, false, hasBlocks ? quantile(tally.runLengths, kShortQuantile) : 1};
    }
    const Vec2 size = tally.content.size() + Vec2{1, 1};
    const double rowsPerArea = stride / (size.x * size.y);
    const bool isDithered = stride * tally.loneDots >= kFewestDots &&
                            tally.loneDots >= kLeastDotsPerCorner * tally.corners &&
                            tally.colours.size() <= kMostShades;
    const double sidePerShare =
        tally.colours.size() > 2 ? kSidePerShareInColour : kSidePerShareInTwoTones;
    return {!isSmooth && !isDithered &&
                tally.corners * rowsPerArea >=
                    kLeastCornerShare + std::max(size.x, size.y) / sidePerShare,
            isDithered};
}

} // namespace tawami::raster_detail
