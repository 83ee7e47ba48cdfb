#include "core/operations/solid/solids.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/model/shape_kind.h"

#include <map>

namespace tawami {

std::vector<Item> sectionItems(const Document& drawing) {
    std::vector<Item> items = drawing.items();
    std::erase_if(items, [](const Item& item) {
        return item->hidden || item.segmentCount() == 0 || !traitsOf(item->shape).isCurve;
    });
    return items;
}

CrossSection sectionAt(double height, const Path& outline) {
    constexpr double kSamplesAcross = 40;
    constexpr double kFlatnessPerSpacing = 100;
    constexpr double kFewestSamples = 16.0;
    constexpr double kMostSamples = 1e4;
    const double spacing = length(bounds(outline).size()) / kSamplesAcross;
    CrossSection section{height};
    for (Contour contour : transformed(outline, kPlanToCanvas).contours) {
        contour.close();
        if (spacing == 0)
            break;
        const std::vector<Vec2> points = flattened(contour, spacing / kFlatnessPerSpacing);
        section.outlines.push_back(evenlySpaced(
            points, static_cast<std::size_t>(std::clamp(polylineLength(points) / spacing,
                                                        kFewestSamples, kMostSamples))));
    }
    return section;
}

std::vector<CrossSection> sectionsOf(std::span<const Item> items, std::span<const double> heights) {
    if (items.size() != heights.size())
        throw std::invalid_argument("there are " + std::to_string(items.size()) + " outlines but " +
                                    std::to_string(heights.size()) + " heights");
    std::map<double, Path> levels;
    for (std::size_t i = 0; i < items.size(); ++i)
        std::ranges::copy(items[i].outline().contours,
                          std::back_inserter(levels[heights[i]].contours));
    std::vector<CrossSection> sections;
    for (const auto& [height, outline] : levels) {
        const auto isClosed = [](const Contour& contour) {
            return contour.node(0) == contour.segments.back().curve.end() || contour.closed;
        };
        if (!std::ranges::all_of(outline.contours, isClosed))
            throw std::invalid_argument(sectionName(sections.size(), height) +
                                        ": an outline is not closed");
        sections.push_back(sectionAt(height, outline));
    }
    checkSections(sections);
    return sections;
}

Document withSolid(Document document, Solid solid) {
    document.setSolid({std::make_shared<const Solid>(std::move(solid))});
    return document;
}

Document withSolidReshaped(Document document, Solid solid) {
    const auto [current, original] = document.solid();
    document.setSolid(
        {std::make_shared<const Solid>(std::move(solid)), original ? original : current});
    return document;
}

} // namespace tawami
