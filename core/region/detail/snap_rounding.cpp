#include "core/region/detail/snap_rounding.h"

#include "core/geometry/box_tree.h"

#include <optional>

namespace tawami::region_detail {

namespace {

/// The nearest whole number to a quotient; halves go up.
std::int64_t roundedQuotient(WideInteger dividend, WideInteger divisor) {
    if (divisor < 0)
        return roundedQuotient(-dividend, -divisor);
    const WideInteger shifted = 2 * dividend + divisor;
    return static_cast<std::int64_t>(shifted / (2 * divisor) -
                                     (shifted % (2 * divisor) < 0 ? 1 : 0));
}

/// Only where each passes right through the other. Other contacts are at an end.
std::optional<LatticePoint> roundedCrossing(const LatticeLine& a, const LatticeLine& b) {
    const auto areOpposite = [](std::int64_t p, std::int64_t q) {
        return (p < 0 && q > 0) || (p > 0 && q < 0);
    };
    const LatticePoint along = a.end - a.start;
    const std::int64_t before = cross(b.end - b.start, a.start - b.start);
    const std::int64_t after = cross(b.end - b.start, a.end - b.start);
    if (!areOpposite(before, after) ||
        !areOpposite(cross(along, b.start - a.start), cross(along, b.end - a.start)))
        return std::nullopt;
    return LatticePoint{a.start.x + roundedQuotient(WideInteger{along.x} * before, before - after),
                        a.start.y + roundedQuotient(WideInteger{along.y} * before, before - after)};
}

/// For a centre within the line's box. The square includes its left and top sides only.
bool entersSquare(const LatticeLine& line, LatticePoint centre) {
    const LatticePoint along = line.end - line.start;
    const std::int64_t side = 2 * cross(along, centre - line.start);
    const std::int64_t reach = std::abs(along.x) + std::abs(along.y);
    if (std::abs(side) != reach)
        return std::abs(side) < reach;
    // Through a corner: as if the square were moved left by ε and up by ε².
    const bool shiftRaisesSide = along.y != 0 ? along.y > 0 : along.x < 0;
    return (side < 0) == shiftRaisesSide;
}

} // namespace

SnappedLines snapRounded(std::span<const LatticeLine> lines, const Progress& progress) {
    SnappedLines result;
    std::vector<LatticePoint>& vertices = result.vertices;
    std::vector<Rect> boxes;
    boxes.reserve(lines.size());
    for (const LatticeLine& line : lines) {
        boxes.push_back(Rect::spanning(line.start.toVec2(), line.end.toVec2()));
        if (vertices.empty() || vertices.back() != line.start)
            vertices.push_back(line.start);
        vertices.push_back(line.end);
    }
    const BoxTree tree(boxes);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        progress.check();
        tree.searchIn(boxes[i], [&](std::size_t other) {
            if (const auto crossing =
                    other > i ? roundedCrossing(lines[i], lines[other]) : std::nullopt)
                vertices.push_back(*crossing);
        });
    }
    std::ranges::sort(vertices);
    vertices.erase(std::ranges::unique(vertices).begin(), vertices.end());

    struct Passing {
        std::size_t line = 0;
        std::int64_t progress = 0;
        std::size_t vertex = 0;
    };
    std::vector<Passing> passings;
    passings.reserve(2 * vertices.size());
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        progress.check();
        const LatticePoint centre = vertices[vertex];
        tree.searchIn({centre.toVec2(), centre.toVec2()}, [&](std::size_t i) {
            if (entersSquare(lines[i], centre))
                passings.push_back(
                    {i, dot(lines[i].end - lines[i].start, centre - lines[i].start), vertex});
        });
    }
    std::ranges::sort(passings, {}, [](const Passing& passing) {
        return std::pair(passing.line, passing.progress);
    });
    for (std::size_t i = 1; i < passings.size(); ++i) {
        if (passings[i].line == passings[i - 1].line)
            result.fragments.push_back(
                {passings[i - 1].vertex, passings[i].vertex, passings[i].line});
    }
    return result;
}

} // namespace tawami::region_detail
