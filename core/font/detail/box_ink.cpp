#include "core/font/detail/box_ink.h"

#include "core/geometry/bounds.h"
#include "core/numeric/statistics.h"
#include "core/raster/filters.h"
#include "core/trace/trace.h"

#include <utility>

namespace tawami::font_detail {

namespace {

// In widths and heights of a box.
constexpr Rect kWholeBox{{0, 0}, {1, 1}};
/// The box's own line lies between these, inside and outside its edge.
constexpr double kLineInset = 0.025;
constexpr double kLineOutset = 0.055;
/// What stays outside this is left over from the box's own lines.
constexpr Rect kAwayFromLines{{0.06, 0.06}, {0.94, 0.94}};

/// In pixels: how far a printed line strays, within a box and from one to the next.
constexpr double kWander = 1.5;

bool isOnBoxLine(Vec2 share) {
    return kWholeBox.inflated(kLineOutset).contains(share) &&
           !kWholeBox.inflated(-kLineInset).contains(share);
}

} // namespace

template <class Visit>
void BoxInk::forEachShare(const Visit& visit) const {
    forEachPixel(m_ink, [&](Pixel pixel) { visit(pixel, m_toBox.map(centreOf(pixel))); });
}

BoxInk::BoxInk(const Grid<std::uint8_t>& coverage, const Box& box, std::span<const Box> boxes)
    : m_toScan(box.frame()) {
    // How far a stroke is followed beyond the box.
    constexpr double kOverhang = 0.4;
    frame(coverage, box, 0);
    forEachShare([&](Pixel pixel, Vec2 share) {
        if (kWholeBox.inflated(-kLineInset).contains(share))
            m_ink[pixel] = static_cast<std::uint8_t>(inkAt(coverage, share));
    });
    // Of 255. Anything fainter may be the paper.
    constexpr double kFaintest = 40;
    m_crossingLevel = std::max(0.5 * darkness(), kFaintest);
    if (isCrossed(coverage)) {
        std::vector<Affine> toNeighbours;
        for (const Box& other : boxes) {
            if (&other != &box && distance(other.at({0.5, 0.5}), box.at({0.5, 0.5})) <
                                      2 * distance(box.corners[0], box.corners[2]))
                toNeighbours.push_back(other.frame().inverse().value_or(Affine{}) * m_toScan);
        }
        frame(coverage, box, kOverhang);
        forEachShare([&](Pixel pixel, Vec2 share) {
            const bool isPen = isOnBoxLine(share)
                                   ? crossesSide(coverage, share)
                                   : kWholeBox.contains(share) ||
                                         std::ranges::none_of(toNeighbours, [&](const Affine& map) {
                                             return isOnBoxLine(map.map(share));
                                         });
            m_ink[pixel] = isPen ? static_cast<std::uint8_t>(inkAt(coverage, share)) : 0;
        });
    }
    removeFaintRuling(&Vec2::y, length(m_toScan.yAxis));
    removeFaintRuling(&Vec2::x, length(m_toScan.xAxis));
}

BoxInk::Ruling BoxInk::ruling() const {
    // A dashed line has ink along half of its length.
    constexpr double kDarkerShare = 0.65;
    constexpr std::size_t kProbes = 80;
    const Affine toPixels = m_toBox.inverse().value_or(Affine{});
    Ruling ruling{};
    for (std::size_t step = 0; step < kSteps; ++step) {
        for (const std::size_t axis : {0U, 1U}) {
            // Letters gather in the middle, and a printed line runs out to both sides.
            std::array<std::vector<double>, 2> ends;
            for (std::size_t probe = 0; probe < kProbes; ++probe) {
                // From the box's middle, in its widths: clear of most writing, and of the box's
                // lines.
                constexpr double kNearest = 0.26;
                constexpr double kSpread = 0.2;
                const double outwards =
                    kNearest + kSpread * static_cast<double>(probe - probe % 2) / kProbes;
                const Vec2 share{probe % 2 == 0 ? 0.5 - outwards : 0.5 + outwards,
                                 (static_cast<double>(step) + 0.5) / kSteps};
                const Vec2 point = toPixels.map(axis == 0 ? share : Vec2{share.y, share.x});
                const Vec2 across = normalized(axis == 0 ? toPixels.yAxis : toPixels.xAxis);
                const auto inkAside = [&](double by) {
                    return clampedAt(m_ink, pixelAt(point + by * across));
                };
                ends[probe % 2].push_back(std::max({inkAside(-1), inkAside(0), inkAside(1)}));
            }
            ruling[axis][step] =
                std::min(quantile(ends[0], kDarkerShare), quantile(ends[1], kDarkerShare));
        }
    }
    return ruling;
}

void BoxInk::removeGuides(const Ruling& printed) {
    constexpr double kLeastLine = 30;
    for (const std::size_t axis : {0U, 1U}) {
        const auto across = axis == 0 ? &Vec2::y : &Vec2::x;
        const double pixel = 1 / length(axis == 0 ? m_toScan.yAxis : m_toScan.xAxis);
        const auto& levels = printed[axis];
        for (const auto* first = levels.begin();
             (first = std::find_if(first, levels.end(), [](double level) {
                  return level >= kLeastLine;
              })) != levels.end();) {
            const auto* const end =
                std::find_if(first, levels.end(), [](double level) { return level < kLeastLine; });
            const double from =
                static_cast<double>(first - levels.begin()) / kSteps - kWander * pixel;
            const double to = static_cast<double>(end - levels.begin()) / kSteps + kWander * pixel;
            removeGuide(across, from, to, *std::max_element(std::exchange(first, end), end));
        }
    }
}

/// Across the line, ink that is no thicker than it is at the sides of the box is only the line.
void BoxInk::removeGuide(double Vec2::* across, double from, double to, double level) {
    // What is this much darker than the line is writing.
    constexpr double kDarker = 1.4;
    constexpr double kClearOfWriting = 0.3;
    // Of the box. A printed line is far thinner.
    constexpr double kThickest = 0.06;
    const bool isLevel = across == &Vec2::y;
    const Vec2 side = isLevel ? m_toScan.yAxis : m_toScan.xAxis;
    std::vector<std::pair<Pixel, int>> thicknesses;
    std::vector<double> atSides;
    forEachShare([&](Pixel at, Vec2 share) {
        if (share.*across < from || share.*across > to || m_ink[at] > kDarker * level ||
            m_ink[at] == 0)
            return;
        int thickness = 1;
        for (const Vec2 step : {normalized(side), -normalized(side)}) {
            for (int i = 1; thickness < kThickest * length(side) &&
                            clampedAt(m_ink, pixelAt(centreOf(at) + i * step)) > level / 2;
                 ++i)
                ++thickness;
        }
        thicknesses.emplace_back(at, thickness);
        if (std::abs((isLevel ? share.x : share.y) - 0.5) > kClearOfWriting &&
            m_ink[at] > level / 2)
            atSides.push_back(thickness);
    });
    const double thickest = std::max(quantile(std::move(atSides), 0.5), 1.0) + 1;
    for (const auto& [at, thickness] : thicknesses)
        m_ink[at] = thickness <= thickest ? 0 : m_ink[at];
}

double BoxInk::darkness() const {
    constexpr double kFew = 0.0008;
    std::vector<double> values;
    forEachShare([&](Pixel pixel, Vec2 share) {
        if (kAwayFromLines.contains(share))
            values.push_back(m_ink[pixel]);
    });
    return quantile(std::move(values), 1 - kFew);
}

Path BoxInk::traced(double pen) const {
    // A ballpoint's line is pale at its edges, and would break up at the usual half.
    constexpr double kThreshold = 0.42;
    // Shares of the box's darkest ink: the palest that counts, and what a stroke must reach
    // somewhere.
    constexpr double kPalest = 0.22;
    constexpr double kDarkCore = 0.6;
    // Of the sheet's pen. Anything fainter is dirt or the other side of the page.
    constexpr double kFaintestBox = 0.4;
    constexpr double kSpeckSide = 0.014;
    const double own = darkness();
    if (own < kFaintestBox * pen)
        return {};
    const Mask strokes = strokesAt(kPalest * own, kDarkCore * own);
    GreyImage clean(m_ink.width(), m_ink.height(), 255);
    forEachPixel(m_ink, [&](Pixel pixel) {
        if (strokes[pixel] != 0)
            clean[pixel] =
                static_cast<std::uint8_t>(255 - std::min(255 * m_ink[pixel] / own, 255.0));
    });
    const double speck = std::pow(kSpeckSide * length(m_toScan.yAxis), 2);
    Path path = transformed(std::get<Path>(trace(clean, {.threshold = kThreshold,
                                                         .speckArea = speck,
                                                         .nodes = NodePlacement::Extremes,
                                                         .isFree = true})
                                               .shape),
                            m_toBox);
    std::erase_if(path.contours, [](const Contour& contour) {
        return !bounds(contour).intersects(kAwayFromLines) &&
               kWholeBox.inflated(kLineOutset).contains(bounds(contour));
    });
    return path;
}

void BoxInk::frame(const Grid<std::uint8_t>& coverage, const Box& box, double margin) {
    constexpr double kBarePixels = 4;
    const Rect scan{{}, {1.0 * coverage.width(), 1.0 * coverage.height()}};
    const Rect area = m_toScan.mapRect(kWholeBox.inflated(margin))
                          .intersected(scan)
                          .inflated(kBarePixels)
                          .roundedOut();
    m_toBox = box.frame().inverse().value_or(Affine{}) * Affine::translation(area.min);
    m_ink = {static_cast<int>(area.width()), static_cast<int>(area.height())};
}

double BoxInk::inkAt(const Grid<std::uint8_t>& coverage, Vec2 share) const {
    const Pixel pixel = pixelAt(m_toScan.map(share));
    return coverage.contains(pixel) ? coverage[pixel] : 0;
}

/// Whether a place on the box's line has a stroke on both sides of it, straight across or aslant.
bool BoxInk::crossesSide(const Grid<std::uint8_t>& coverage, Vec2 share) const {
    const bool isLevel = std::abs(share.y - 0.5) > std::abs(share.x - 0.5);
    const auto across = isLevel ? &Vec2::y : &Vec2::x;
    const auto along = isLevel ? &Vec2::x : &Vec2::y;
    if (share.*along < kAwayFromLines.min.x || share.*along > kAwayFromLines.max.x)
        return false;
    // A stroke may cross at up to about 45°.
    constexpr std::array kSlopes{0.0, 0.4, -0.4, 0.9, -0.9};
    return std::ranges::any_of(kSlopes, [&](double slope) {
        return std::ranges::all_of(std::array{-kLineInset, kLineOutset}, [&](double beyond) {
            Vec2 end;
            end.*across = share.*across > 0.5 ? 1 + beyond : -beyond;
            end.*along = share.*along + slope * (end.*across - share.*across);
            return inkAt(coverage, end) >= m_crossingLevel;
        });
    });
}

/// A thick line has ink on both of those sides too, but all along it.
bool BoxInk::isCrossed(const Grid<std::uint8_t>& coverage) const {
    constexpr int kProbes = 100;
    constexpr int kMostCrossed = 35;
    std::array<int, 4> crossed{};
    for (int probe = 0; probe < kProbes; ++probe) {
        const double along = (probe + 0.5) / kProbes;
        const std::array places{Vec2{along, 0}, Vec2{along, 1}, Vec2{0, along}, Vec2{1, along}};
        for (std::size_t side = 0; side < places.size(); ++side)
            crossed[side] += int{crossesSide(coverage, places[side])};
    }
    return std::ranges::max(crossed) > 0 && std::ranges::max(crossed) < kMostCrossed;
}

/// Takes away the pale lines that cross the whole box at one value of `axis`.
void BoxInk::removeFaintRuling(double Vec2::* axis, double pixels) {
    // A stroke of the pen may be as long, but is not faint.
    constexpr double kFaintShare = 0.6;
    // Where the pen crosses a line, it is darker by this factor, and keeps its darkness.
    constexpr double kCrossing = 1.4;
    constexpr double kGapShare = 0.3;
    std::vector<std::vector<double>> lines(static_cast<std::size_t>(pixels) + 1);
    const auto lineAt = [&](Vec2 share) {
        return static_cast<std::size_t>(std::clamp(share.*axis, 0.0, 1.0) * pixels);
    };
    forEachShare([&](Pixel pixel, Vec2 share) {
        if (kWholeBox.contains(share))
            lines[lineAt(share)].push_back(m_ink[pixel]);
    });
    const double faint =
        m_ink.values().empty() ? 0 : kFaintShare * std::ranges::max(m_ink.values());
    std::vector<double> levels;
    levels.reserve(lines.size());
    for (const std::vector<double>& line : lines) {
        const double level = quantile(line, kGapShare);
        levels.push_back(level < faint ? level : 0);
    }
    forEachShare([&](Pixel pixel, Vec2 share) {
        if (const double level = levels[lineAt(share)]; m_ink[pixel] < kCrossing * level)
            m_ink[pixel] = static_cast<std::uint8_t>(std::max(m_ink[pixel] - level, 0.0));
    });
}

/// The strokes of at least `pale` that reach `dark` somewhere and lie mostly in the box, and their
/// rims.
Mask BoxInk::strokesAt(double pale, double dark) const {
    Mask strokes(m_ink.width(), m_ink.height());
    forEachRegion(
        m_ink, [&](Pixel pixel) { return m_ink[pixel] >= pale; },
        [&](const std::vector<Pixel>& region) {
            const auto inside = std::ranges::count_if(region, [&](Pixel pixel) {
                return kWholeBox.contains(m_toBox.map(centreOf(pixel)));
            });
            if (2 * inside < std::ssize(region) ||
                std::ranges::none_of(region, [&](Pixel pixel) { return m_ink[pixel] >= dark; }))
                return;
            for (const Pixel pixel : region)
                forEachNeighbour(strokes, pixel, [&](Pixel next) { strokes[next] = 1; });
        });
    return strokes;
}

} // namespace tawami::font_detail
