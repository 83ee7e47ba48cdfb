#include "core/region/boolean.h"

#include "core/geometry/bounds.h"
#include "core/geometry/box_tree.h"
#include "core/geometry/crossings.h"
#include "core/geometry/sampling.h"

#include <numeric>
#include <utility>

namespace tawami {

namespace {

bool isKept(BooleanOperation operation, std::size_t coveringCount, bool isInFirst,
            std::size_t regionCount) {
    switch (operation) {
    case BooleanOperation::Subtract:
        return isInFirst && coveringCount == 1;
    case BooleanOperation::Intersect:
        return coveringCount > 0 && coveringCount == regionCount;
    case BooleanOperation::Exclude:
        return coveringCount % 2 == 1;
    case BooleanOperation::Union:
        break;
    }
    return coveringCount > 0;
}

/// A heuristic: a few points along it are inside. Most suffice, since a hole may touch its outline.
bool liesInside(const Contour& inner, const Path& outer) {
    constexpr std::size_t kProbes = 8;
    // Away from the nodes and middles, where contours tend to touch.
    constexpr double kPhase = 0.3;
    std::size_t inside = 0;
    for (std::size_t i = 0; i < kProbes; ++i) {
        const double place = (static_cast<double>(i) + kPhase) / kProbes *
                             static_cast<double>(inner.segments.size());
        const Bezier& curve = inner.segments[static_cast<std::size_t>(place)].curve;
        inside +=
            contains(outer, pointAt(curve, place - std::floor(place)), FillRule::NonZero) ? 1 : 0;
    }
    return inside + 1 >= kProbes;
}

} // namespace

Path combined(std::span<const Region> regions, BooleanOperation operation,
              const Progress& progress) {
    std::vector<Operand> operands;
    std::vector<std::size_t> regionOf;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        operands.insert(operands.end(), regions[region].begin(), regions[region].end());
        regionOf.resize(operands.size(), region);
    }
    const Arrangement arrangement(operands, progress);
    return arrangement.outline([&](std::size_t face) {
        const std::span<const std::size_t> covering = arrangement.covering(face);
        std::size_t count = 0;
        for (std::size_t i = 0; i < covering.size(); ++i)
            count += i == 0 || regionOf[covering[i]] != regionOf[covering[i - 1]] ? 1 : 0;
        return isKept(operation, count, count > 0 && regionOf[covering.front()] == 0,
                      regions.size());
    });
}

Path combined(Path a, Path b, BooleanOperation operation, const Progress& progress) {
    std::array<Region, 2> regions;
    regions[0].push_back({std::move(a)});
    regions[1].push_back({std::move(b)});
    return combined(regions, operation, progress);
}

Path united(std::span<const Operand> region, const Progress& progress) {
    const Arrangement arrangement(region, progress);
    return arrangement.outline(
        [&](std::size_t face) { return !arrangement.covering(face).empty(); });
}

std::vector<Path> brokenApart(const Path& path, FillRule rule) {
    constexpr double kFlatness = 1e-3;
    const std::size_t count = path.contours.size();
    std::vector<Path> alone;
    std::vector<Rect> boxes;
    std::vector<double> areas;
    for (const Contour& contour : path.contours) {
        alone.push_back({{contour}});
        boxes.push_back(bounds(contour));
        areas.push_back(signedArea(flattened(contour, kFlatness * length(boxes.back().size()))));
    }
    std::vector<std::size_t> bySize(count);
    std::iota(bySize.begin(), bySize.end(), 0);
    std::ranges::stable_sort(bySize, std::greater{},
                             [&](std::size_t i) { return std::abs(areas[i]); });

    // Each contour's winding number just inside it, and the piece that it belongs to.
    std::vector<int> windings(count);
    std::vector<std::size_t> owners(count);
    const BoxTree tree(boxes);
    for (const std::size_t i : bySize) {
        std::optional<std::size_t> parent;
        tree.searchIn(boxes[i], [&](std::size_t other) {
            const double size = std::abs(areas[other]);
            if (size > std::abs(areas[i]) && (!parent || size < std::abs(areas[*parent])) &&
                liesInside(path.contours[i], alone[other]))
                parent = other;
        });
        windings[i] = (parent ? windings[*parent] : 0) + (areas[i] < 0 ? -1 : 1);
        owners[i] = parent && areas[i] != 0 && !isFilled(windings[i], rule) ? owners[*parent] : i;
    }
    for (std::size_t i = 0; i < count; ++i) {
        if (owners[i] != i)
            alone[owners[i]].contours.push_back(std::exchange(alone[i], {}).contours.front());
    }
    std::erase_if(alone, [](const Path& piece) { return piece.contours.empty(); });
    return alone;
}

} // namespace tawami
