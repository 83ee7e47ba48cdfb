#include "core/font/clusters.h"

#include "core/geometry/bounds.h"

#include <numeric>

namespace tawami {

std::vector<std::vector<std::size_t>> linesOf(std::span<const Rect> boxes) {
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
        (nearest != lines.end() && gap(*nearest) < 0.9 ? *nearest : lines.emplace_back())
            .push_back(i);
    }
    std::ranges::stable_sort(lines, {},
                             [&](const auto& line) { return boxes[line[0]].centre().y; });
    for (std::vector<std::size_t>& line : lines)
        std::ranges::stable_sort(line, {}, [&](std::size_t i) { return boxes[i].min.x; });
    return lines;
}

std::vector<Path> charactersOf(const Path& text) {
    std::vector<Rect> boxes;
    boxes.reserve(text.contours.size());
    for (const Contour& contour : text.contours)
        boxes.push_back(bounds(contour));
    std::vector<Path> characters;
    for (const std::vector<std::size_t>& line : linesOf(boxes)) {
        Rect last;
        for (const std::size_t i : line) {
            const double shared = std::min(last.max.x, boxes[i].max.x) - boxes[i].min.x;
            if (shared < 0.5 * std::min(last.width(), boxes[i].width())) {
                characters.emplace_back();
                last = {};
            }
            characters.back().contours.push_back(text.contours[i]);
            last.include(boxes[i]);
        }
    }
    return characters;
}

} // namespace tawami
