#include "core/font/cells.h"

#include "core/base/parallel.h"
#include "core/font/clusters.h"
#include "core/font/detail/box_ink.h"
#include "core/geometry/bounds.h"
#include "core/geometry/straightening.h"
#include "core/numeric/statistics.h"
#include "core/trace/trace.h"

#include <memory>

namespace tawami {

using namespace font_detail;

namespace {

/// Fewer boxes cannot tell what is printed in all of them from what is written in each.
constexpr std::size_t kLeastBoxesToCompare = 4;

BoxInk::Ruling commonRuling(const std::vector<BoxInk::Ruling>& rulings) {
    // Lines wander by a step or two from box to box, so not all have them in the very same place.
    constexpr double kLackingShare = 0.4;
    BoxInk::Ruling common{};
    std::vector<double> levels(rulings.size());
    for (std::size_t axis = 0; axis < common.size() && rulings.size() >= kLeastBoxesToCompare;
         ++axis) {
        for (std::size_t step = 0; step < BoxInk::kSteps; ++step) {
            std::ranges::transform(rulings, levels.begin(), [&](const BoxInk::Ruling& ruling) {
                return ruling[axis][step];
            });
            common[axis][step] = quantile(levels, kLackingShare);
        }
    }
    return common;
}

/// A label is small, off the middle, and in the same place in most boxes. The outlines are in the
/// unit square.
void removeLabels(std::vector<Path>& outlines) {
    constexpr double kLargest = 0.26;
    constexpr double kLeastOffCentre = 0.28;
    constexpr double kSamePlace = 0.1;
    constexpr double kLeastShareOfBoxes = 0.7;
    const auto placeOf = [&](const Contour& contour) -> std::optional<Vec2> {
        const Rect box = bounds(contour);
        const Vec2 offset = box.centre() - Vec2{0.5, 0.5};
        return std::max(box.width(), box.height()) < kLargest &&
                       std::max(std::abs(offset.x), std::abs(offset.y)) > kLeastOffCentre
                   ? std::optional(box.centre())
                   : std::nullopt;
    };
    std::vector<std::vector<Vec2>> places(outlines.size());
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        for (const Contour& contour : outlines[i].contours) {
            if (const auto place = placeOf(contour))
                places[i].push_back(*place);
        }
    }
    for (Path& outline :
         outlines.size() >= kLeastBoxesToCompare ? std::span(outlines) : std::span<Path>()) {
        std::erase_if(outline.contours, [&](const Contour& contour) {
            const auto place = placeOf(contour);
            const auto hasOneThere = [&](const std::vector<Vec2>& others) {
                return std::ranges::any_of(others, [&](Vec2 other) {
                    return place && distance(other, *place) < kSamePlace;
                });
            };
            return place && static_cast<double>(std::ranges::count_if(places, hasOneThere)) >=
                                kLeastShareOfBoxes * static_cast<double>(places.size());
        });
    }
}

/// Joins the parts of a row that stand much nearer together than its characters do, as those of "
/// or % do.
std::vector<Path> joinedAcrossSmallGaps(std::vector<Path> parts) {
    constexpr double kSmallGapShare = 0.3;
    std::vector<double> gaps;
    for (std::size_t i = 1; i < parts.size(); ++i)
        gaps.push_back(bounds(parts[i]).min.x - bounds(parts[i - 1]).max.x);
    // Above the median, since some gaps lie within characters.
    constexpr double kUsualGapQuantile = 0.6;
    const double smallGap = kSmallGapShare * quantile(gaps, kUsualGapQuantile);
    std::vector<Path> characters;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i == 0 || gaps[i - 1] >= smallGap)
            characters.emplace_back();
        std::ranges::move(parts[i].contours, std::back_inserter(characters.back().contours));
    }
    return characters;
}

/// Rows are the bands that the middles of the larger marks cover, and every mark joins the nearest.
std::vector<Path> rowsOf(const Path& writing) {
    constexpr double kLeastHeightShare = 0.4;
    constexpr double kMiddleShare = 0.25;
    std::vector<Rect> boxes;
    std::vector<double> heights;
    heights.reserve(writing.contours.size());
    for (const Contour& contour : writing.contours)
        heights.push_back(boxes.emplace_back(bounds(contour)).height());
    // Above the dots, accents and counters.
    constexpr double kLetterQuantile = 0.75;
    const double usual = quantile(heights, kLetterQuantile);
    std::vector<std::pair<double, double>> middles;
    for (const Rect& box : boxes) {
        if (box.height() >= kLeastHeightShare * usual)
            middles.emplace_back(box.at({0, kMiddleShare}).y, box.at({0, 1 - kMiddleShare}).y);
    }
    std::ranges::sort(middles);
    std::vector<std::pair<double, double>> bands;
    for (const auto& middle : middles) {
        if (bands.empty() || middle.first > bands.back().second + kMiddleShare * usual)
            bands.push_back(middle);
        bands.back().second = std::max(bands.back().second, middle.second);
    }
    std::vector<Path> rows(bands.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const auto nearest =
            std::ranges::min_element(bands, {}, [y = boxes[i].centre().y](const auto& band) {
                return std::abs(y - std::clamp(y, band.first, band.second));
            });
        rows[nearest - bands.begin()].contours.push_back(writing.contours[i]);
    }
    return rows;
}

} // namespace

std::vector<SheetCell> cellsInBoxes(const GreyImage& image, const Progress& progress) {
    constexpr double kFaintestPen = 70;
    constexpr double kBoxHeight = 1000;
    const auto ink = findInk(image);
    if (!ink)
        return {};
    progress.report(0.2);
    const std::vector<Box> boxes = findBoxes(ink->coverage);

    std::vector<std::unique_ptr<BoxInk>> inks(boxes.size());
    std::vector<BoxInk::Ruling> rulings(boxes.size());
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        inks[i] = std::make_unique<BoxInk>(ink->coverage, boxes[i], boxes);
        rulings[i] = inks[i]->ruling();
    });
    const BoxInk::Ruling printed = commonRuling(rulings);
    std::vector<double> darknesses(boxes.size());
    std::vector<double> aspects(boxes.size());
    parallelFor(boxes.size(), [&](std::size_t i) {
        inks[i]->removeGuides(printed);
        darknesses[i] = inks[i]->darkness();
        aspects[i] = length(boxes[i].frame().xAxis) / length(boxes[i].frame().yAxis);
    });
    progress.report(0.6);

    std::erase_if(darknesses, [](double darkness) { return darkness < kFaintestPen; });
    const double pen = darknesses.empty() ? 255 : quantile(darknesses, 0.5);
    std::vector<Path> outlines(boxes.size());
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        outlines[i] = inks[i]->traced(pen);
    });
    removeLabels(outlines);

    const Vec2 size{kBoxHeight * quantile(aspects, 0.5), kBoxHeight};
    std::vector<SheetCell> cells;
    cells.reserve(boxes.size());
    for (std::size_t i = 0; i < boxes.size(); ++i)
        cells.push_back(
            {{0, transformed(std::move(outlines[i]), Affine::scaling(size.x, size.y)), {{}, size}},
             boxes[i]});
    return cells;
}

std::vector<SheetCell> cellsInRows(const GreyImage& image, const Progress& progress) {
    // Far more than a page of separate characters has.
    constexpr std::size_t kMostContours = 5000;
    // Pages at any resolution then give letters of one size, if they were written so.
    constexpr double kPageWidth = 10'000;
    const Path traced = std::get<Path>(
        trace(image, {.nodes = NodePlacement::Extremes, .isFree = true}, progress).shape);
    if (traced.contours.empty() || traced.contours.size() > kMostContours)
        return {};
    const Affine level =
        Affine::scaling(kPageWidth / image.width()) * Affine::rotation(straighteningAngle(traced));
    const Affine toImage = level.inverse().value_or(Affine{});

    std::vector<SheetCell> cells;
    // Of the height of its row, round each character in the picture of the sheet.
    constexpr double kMargin = 0.1;
    int row = 0;
    for (const Path& line : rowsOf(transformed(traced, level))) {
        for (Path& character : joinedAcrossSmallGaps(columnsOf(line))) {
            const Rect box = bounds(character).inflated(kMargin * bounds(line).height());
            cells.push_back({{0, std::move(character)},
                             {{toImage.map(box.min), toImage.map(box.at({1, 0})),
                               toImage.map(box.max), toImage.map(box.at({0, 1}))},
                              row}});
        }
        ++row;
    }
    return cells;
}

} // namespace tawami
