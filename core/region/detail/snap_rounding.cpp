#include "core/region/detail/snap_rounding.h"

#include "core/region/detail/touching_boxes.h"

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

void sortUniquely(std::vector<LatticePoint>& points) {
    std::ranges::sort(points);
    points.erase(std::ranges::unique(points).begin(), points.end());
}

} // namespace

SnappedLines snapRounded(std::span<const LatticeLine> lines, const Progress& progress) {
    struct Passing {
        std::size_t line = 0;
        std::int64_t progress = 0;
        LatticePoint centre;
    };
    std::vector<Rect> boxes;
    std::vector<Passing> passings;
    boxes.reserve(lines.size());
    passings.reserve(3 * lines.size());
    const auto pass = [&](std::size_t i, LatticePoint centre) {
        passings.push_back(
            {i, dot(lines[i].end - lines[i].start, centre - lines[i].start), centre});
    };
    SnappedLines result;
    std::vector<LatticePoint>& vertices = result.vertices;
    for (const LatticeLine& line : lines) {
        pass(boxes.size(), line.start);
        pass(boxes.size(), line.end);
        boxes.push_back(Rect::spanning(line.start.toVec2(), line.end.toVec2()));
        if (vertices.empty() || vertices.back() != line.start)
            vertices.push_back(line.start);
        vertices.push_back(line.end);
    }
    const auto tryPassing = [&](std::size_t i, LatticePoint centre) {
        if (centre != lines[i].start && centre != lines[i].end &&
            boxes[i].contains(centre.toVec2()) && entersSquare(lines[i], centre))
            pass(i, centre);
    };

    // A line can pass another's end only if their boxes touch.
    const TouchingBoxes touching(boxes);
    std::vector<LatticePoint> crossings;
    touching.forEachPair(progress, [&](std::size_t i, std::size_t j) {
        if (const auto crossing = roundedCrossing(lines[i], lines[j]))
            crossings.push_back(*crossing);
        for (const auto end : {&LatticeLine::start, &LatticeLine::end}) {
            tryPassing(i, lines[j].*end);
            tryPassing(j, lines[i].*end);
        }
    });
    sortUniquely(crossings);
    for (const LatticePoint crossing : crossings) {
        progress.check();
        touching.forEachAround(crossing.toVec2(), [&](std::size_t i) { tryPassing(i, crossing); });
    }
    vertices.insert(vertices.end(), crossings.begin(), crossings.end());
    sortUniquely(vertices);

    std::ranges::sort(passings, {}, [](const Passing& passing) {
        return std::pair(passing.line, passing.progress);
    });
    result.fragments.reserve(passings.size() - lines.size());
    for (std::size_t i = 0, last = 0; i < passings.size(); ++i) {
        const bool isAsLast = i > 0 && passings[i].centre == passings[i - 1].centre;
        const std::size_t vertex =
            isAsLast ? last
                     : std::ranges::lower_bound(vertices, passings[i].centre) - vertices.begin();
        if (i > 0 && !isAsLast && passings[i].line == passings[i - 1].line)
            result.fragments.push_back({last, vertex, passings[i].line});
        last = vertex;
    }
    return result;
}

} // namespace tawami::region_detail
