#include "core/font/boxes.h"

#include "core/base/parallel.h"
#include "core/geometry/sampling.h"
#include "core/numeric/statistics.h"
#include "core/raster/borders.h"
#include "core/raster/filters.h"

#include <deque>
#include <map>

namespace tawami {

namespace {

using Coverage = Grid<std::uint8_t>;

double areaOf(const Box& box) {
    return signedArea(box.corners);
}

/// Each pixel is the darkest of a square of them, which closes small gaps in a line.
Coverage pooled(const Coverage& coverage, int step) {
    Coverage result((coverage.width() + step - 1) / step, (coverage.height() + step - 1) / step);
    for (int y = 0; y < coverage.height(); ++y) {
        for (int x = 0; x < coverage.width(); ++x)
            result[{x / step, y / step}] = std::max(result[{x / step, y / step}], coverage[{x, y}]);
    }
    return result;
}

/// A box is found by the hole within its line or, where guides cut that up, by the line's outside.
enum class BoxSide : unsigned char { Inside, Outside };

/// Nothing unless the border is on that side of a line, and has four straight sides.
std::optional<Box> boxOf(const Border& border, int step, BoxSide side) {
    constexpr std::size_t kShortestBorder = 56;
    // A letter that touches the line takes a bite out of the hole, and round corners add to it.
    constexpr double kLeastFilled = 0.7;
    constexpr double kMostFilled = 1.15;
    constexpr double kNarrowest = 0.4;
    constexpr double kWidest = 2.5;
    // What a photograph from an angle may do: the cosine of a corner, and how far opposite sides
    // differ, in widths.
    constexpr double kMostSkew = 0.35;
    constexpr double kMostTaper = 0.2;
    if (border.size() < kShortestBorder)
        return std::nullopt;
    std::vector<Vec2> points;
    for (const Crack& crack : border)
        points.push_back(step * lerp(centreOf(crack.inside), centreOf(crack.outside), 0.5));
    const auto farthest = [&](Vec2 way) {
        return std::ranges::max(points, {}, [&](Vec2 point) { return dot(point, way); });
    };
    const Box box{{farthest({-1, -1}), farthest({1, -1}), farthest({1, 1}), farthest({-1, 1})}};
    const Affine frame = box.frame();
    const double filled = (side == BoxSide::Inside ? -1 : 1) * signedArea(points) / areaOf(box);
    const double aspect = length(frame.xAxis) / length(frame.yAxis);
    const bool isBox =
        filled > kLeastFilled && filled < kMostFilled && aspect > kNarrowest && aspect < kWidest &&
        std::abs(dot(normalized(frame.xAxis), normalized(frame.yAxis))) < kMostSkew &&
        length(box.corners[0] - box.corners[1] + box.corners[2] - box.corners[3]) <
            kMostTaper * length(frame.xAxis);
    return isBox ? std::optional(box) : std::nullopt;
}

/// From the outside of its line to the inside.
Box withinLine(Box box, const Coverage& coverage, int level) {
    constexpr int kProbes = 15;
    constexpr double kThickestLine = 0.1;
    const double height = length(box.frame().yAxis);
    std::vector<double> depths;
    for (int i = 0; i < 2 * kProbes; ++i) {
        const auto isInk = [&](int depth) {
            const double share = (depth + 0.5) / height;
            return clampedAt(coverage, pixelAt(box.at({(i % kProbes + 0.5) / kProbes,
                                                       i < kProbes ? share : 1 - share}))) >= level;
        };
        int depth = static_cast<int>(kThickestLine * height);
        while (depth > 0 && !isInk(depth - 1))
            --depth;
        depths.push_back(depth);
    }
    const double line = quantile(std::move(depths), 0.5);
    const Vec2 inset{line / length(box.frame().xAxis), line / height};
    return {{box.at(inset), box.at({1 - inset.x, inset.y}), box.at(Vec2{1, 1} - inset),
             box.at({inset.x, 1 - inset.y})}};
}

/// The boxes in the ink at one level that are of the size that covers most of the sheet.
std::vector<Box> boxesAt(const Coverage& coverage, int step, int level, BoxSide side) {
    constexpr std::size_t kMostHoles = 20'000;
    // Perspective makes the near boxes larger than the far ones.
    constexpr double kMostAreaRatio = 1.5;
    Mask mask = coverage;
    for (std::uint8_t& value : mask.values())
        value = static_cast<std::uint8_t>(value >= level);
    std::vector<Box> boxes;
    for (const Border& border : findBorders(std::move(mask))) {
        if (const auto box = boxOf(border, step, side); box && boxes.size() < kMostHoles)
            boxes.push_back(*box);
    }
    std::vector<double> areas(boxes.size());
    std::ranges::transform(boxes, areas.begin(), areaOf);
    const auto areAlike = [](double a, double b) {
        return a < kMostAreaRatio * b && b < kMostAreaRatio * a;
    };
    // A frame round the whole page is one large box, and must not win.
    const auto support = [&](double area) {
        return std::sqrt(area) * static_cast<double>(std::ranges::count_if(
                                     areas, [&](double other) { return areAlike(area, other); }));
    };
    const double usual = areas.empty() ? 0 : std::ranges::max(areas, {}, support);
    std::erase_if(boxes, [&](const Box& box) { return !areAlike(areaOf(box), usual); });
    return boxes;
}

/// Where `other` is, in widths and heights of `box`.
Vec2 offsetOf(const Box& other, const Box& box) {
    return box.frame().inverse().value_or(Affine{}).map(other.at({0.5, 0.5})) - Vec2{0.5, 0.5};
}

/// From one box to the next in a row and in a column, in their own widths and heights.
Vec2 pitchOf(const std::vector<Box>& boxes) {
    // A neighbour is at least this far along a row or a column, and at most this far off it.
    constexpr double kLeastAhead = 0.7;
    constexpr double kMostAside = 0.4;
    // Below the median, since a box that was missed makes a step too long.
    constexpr double kUsualQuantile = 0.4;
    std::array<std::vector<double>, 2> steps;
    for (const Box& box : boxes) {
        Vec2 nearest{kInfinity, kInfinity};
        for (const Box& other : boxes) {
            const Vec2 offset = offsetOf(other, box);
            nearest = {offset.x > kLeastAhead && std::abs(offset.y) < kMostAside
                           ? std::min(nearest.x, offset.x)
                           : nearest.x,
                       offset.y > kLeastAhead && std::abs(offset.x) < kMostAside
                           ? std::min(nearest.y, offset.y)
                           : nearest.y};
        }
        if (std::isfinite(nearest.x))
            steps[0].push_back(nearest.x);
        if (std::isfinite(nearest.y))
            steps[1].push_back(nearest.y);
    }
    return {std::max(quantile(std::move(steps[0]), kUsualQuantile), 1.0),
            std::max(quantile(std::move(steps[1]), kUsualQuantile), 1.0)};
}

/// Whether each side has a line along most of it.
bool isPrinted(const Box& box, const Coverage& coverage, int level) {
    constexpr int kProbes = 24;
    constexpr int kReach = 12;
    // To each side of where the line should be, as a share of the box.
    constexpr double kSearchWidth = 0.06;
    constexpr double kLeastLined = 0.7;
    const auto hasInkNear = [&](Vec2 onSide, Vec2 across) {
        for (int k = -kReach; k <= kReach; ++k) {
            const Vec2 point = box.at(onSide + kSearchWidth * k / kReach * across);
            if (const Pixel pixel{static_cast<int>(point.x), static_cast<int>(point.y)};
                coverage.contains(pixel) && coverage[pixel] >= level)
                return true;
        }
        return false;
    };
    std::array<int, 4> hits{};
    for (int i = 0; i < kProbes; ++i) {
        for (const int side : {0, 1}) {
            hits[side] += int{hasInkNear({(i + 0.5) / kProbes, 1.0 * side}, {0, 1})};
            hits[2 + side] += int{hasInkNear({1.0 * side, (i + 0.5) / kProbes}, {1, 0})};
        }
    }
    return std::ranges::min(hits) >= kLeastLined * kProbes;
}

/// A corner marker or a QR code is dark just inside its edge, where a box is bare.
bool isMarker(const Box& box, const Coverage& coverage) {
    constexpr int kProbes = 16;
    constexpr double kInset = 0.09;
    constexpr int kDark = 128;
    // A quarter would be one whole side.
    constexpr double kLeastDark = 0.35;
    int dark = 0;
    for (int i = 0; i < kProbes; ++i) {
        const double along = std::lerp(kInset, 1 - kInset, (i + 0.5) / kProbes);
        for (const Vec2 place :
             {Vec2{along, kInset}, {along, 1 - kInset}, {kInset, along}, {1 - kInset, along}})
            dark += int{clampedAt(coverage, pixelAt(box.at(place))) >= kDark};
    }
    return dark > kLeastDark * 4 * kProbes;
}

/// Walks the grid from neighbour to neighbour, which follows any rotation or perspective. Where no
/// box was found, as when a letter cuts one in two, it looks for the lines of one.
std::vector<Box> inReadingOrder(std::vector<Box> loose, const Coverage& coverage, int level) {
    constexpr std::size_t kMostBoxes = 5000;
    // In steps of the grid. The first takes in the diagonal neighbours.
    constexpr double kNeighbourReach = 1.5;
    constexpr double kGapReach = 3;
    const Vec2 pitch = pitchOf(loose);
    std::map<std::pair<int, int>, Box> grid;
    std::deque<std::pair<int, int>> queue;
    const auto place = [&](int row, int column, const Box& box) {
        if (grid.emplace(std::pair(row, column), box).second)
            queue.emplace_back(row, column);
    };
    const auto placeLooseNear = [&](int row, int column, double reach) {
        std::erase_if(loose, [&, from = grid.at({row, column})](const Box& box) {
            const Vec2 offset = offsetOf(box, from);
            const Vec2 steps{std::round(offset.x / pitch.x), std::round(offset.y / pitch.y)};
            if (length(steps) > reach)
                return false;
            place(row + static_cast<int>(steps.y), column + static_cast<int>(steps.x), box);
            return true;
        });
    };
    place(0, 0, loose[loose.size() / 2]);
    for (; !queue.empty() && grid.size() < kMostBoxes; queue.pop_front()) {
        const auto [row, column] = queue.front();
        placeLooseNear(row, column, kNeighbourReach);
        for (const Pixel way : {Pixel{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            Box expected = grid.at({row, column});
            const Vec2 move = expected.frame().mapVector({way.x * pitch.x, way.y * pitch.y});
            for (Vec2& corner : expected.corners)
                corner += move;
            if (!grid.contains({row + way.y, column + way.x}) &&
                isPrinted(expected, coverage, level))
                place(row + way.y, column + way.x, expected);
        }
        // A gap between two blocks of boxes is crossed last.
        for (auto known = grid.begin(); queue.size() == 1 && !loose.empty() && known != grid.end();
             ++known)
            placeLooseNear(known->first.first, known->first.second, kGapReach);
    }
    std::vector<Box> boxes;
    boxes.reserve(grid.size());
    for (const auto& [position, box] : grid) {
        if (!isMarker(box, coverage))
            boxes.push_back({box.corners, position.first - grid.begin()->first.first});
    }
    return boxes;
}

} // namespace

std::vector<Box> findBoxes(const Coverage& coverage) {
    constexpr int kWorkingPixels = 1100;
    constexpr std::array kLevels{140, 90, 55, 30, 16};
    constexpr double kNearlyAll = 0.9;
    const int step = std::max(std::max(coverage.width(), coverage.height()) / kWorkingPixels, 1);
    const Coverage small = pooled(coverage, step);
    // A whole grid has an outside too, and so has the frame of a page.
    constexpr std::size_t kFewestOutsides = 4;
    std::array<std::vector<Box>, 2 * kLevels.size()> found;
    std::array<double, found.size()> covered{};
    parallelFor(found.size(), [&](std::size_t i) {
        const int level = kLevels[i % kLevels.size()];
        const bool isOutside = i >= kLevels.size();
        found[i] = boxesAt(small, step, level, isOutside ? BoxSide::Outside : BoxSide::Inside);
        if (isOutside && found[i].size() < kFewestOutsides)
            found[i].clear();
        for (Box& box : found[i]) {
            box = isOutside ? withinLine(box, coverage, level) : box;
            covered[i] += areaOf(box);
        }
    });
    // The darkest level that finds nearly all, since at lighter ones guide lines cut the boxes up.
    const double most = std::ranges::max(covered);
    const std::size_t best =
        std::ranges::find_if(covered, [&](double area) { return area >= kNearlyAll * most; }) -
        covered.begin();
    if (found[best].empty())
        return {};
    // Where a box was missed, its lines may be fainter than the others.
    const int faintLevel = 2 * kLevels[best % kLevels.size()] / 3;
    return inReadingOrder(found[best], coverage, faintLevel);
}

} // namespace tawami
