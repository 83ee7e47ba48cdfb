#include "core/font/clusters.h"

#include "core/geometry/bounds.h"

#include <numeric>

namespace tawami {

std::vector<std::vector<std::size_t>> linesOf(std::span<const Rect> boxes) {
    // Between middles, in heights of the line's tallest. It reaches an accent, but not the next
    // line.
    constexpr double kWidestGap = 0.9;
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    // The tall ones set the lines, which dots and accents then join.
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t i) { return boxes[i].height(); });
    std::vector<std::vector<std::size_t>> lines;
    for (const std::size_t i : order) {
        const auto gap = [&](const std::vector<std::size_t>& line) {
            return std::abs(boxes[i].centre().y - boxes[line[0]].centre().y) /
                   boxes[line[0]].height();
        };
        const auto nearest = std::ranges::min_element(lines, {}, gap);
        (nearest != lines.end() && gap(*nearest) < kWidestGap ? *nearest : lines.emplace_back())
            .push_back(i);
    }
    std::ranges::stable_sort(lines, {},
                             [&](const auto& line) { return boxes[line[0]].centre().y; });
    for (std::vector<std::size_t>& line : lines)
        std::ranges::stable_sort(line, {}, [&](std::size_t i) { return boxes[i].min.x; });
    return lines;
}

std::vector<Path> columnsOf(Path line) {
    // Of the narrower one's width. Slanted neighbours overlap by less, and a dot and its stem by
    // more.
    constexpr double kLeastOverlap = 0.5;
    std::ranges::stable_sort(line.contours, {},
                             [](const Contour& contour) { return bounds(contour).min.x; });
    std::vector<Path> columns;
    Rect last;
    for (Contour& contour : line.contours) {
        const Rect box = bounds(contour);
        if (std::min(last.max.x, box.max.x) - box.min.x <
            kLeastOverlap * std::min(last.width(), box.width())) {
            columns.emplace_back();
            last = {};
        }
        columns.back().contours.push_back(std::move(contour));
        last.include(box);
    }
    return columns;
}

std::vector<Path> charactersOf(const Path& text) {
    std::vector<Rect> boxes;
    boxes.reserve(text.contours.size());
    for (const Contour& contour : text.contours)
        boxes.push_back(bounds(contour));
    std::vector<Path> characters;
    for (const std::vector<std::size_t>& line : linesOf(boxes)) {
        Path row;
        for (const std::size_t i : line)
            row.contours.push_back(text.contours[i]);
        std::ranges::move(columnsOf(std::move(row)), std::back_inserter(characters));
    }
    return characters;
}

} // namespace tawami
