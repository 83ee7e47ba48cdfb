#include "core/io/svg/guides.h"

#include "core/io/detail/limits.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/scanner.h"
#include "core/io/svg/transforms.h"

namespace tawami::svg {

std::vector<std::pair<GuideLine, const Element*>> guidesIn(const Source& source, const Rect& page) {
    const Vec2 userSize = parseViewBox(source.root()["viewBox"]).value_or(page).size();
    const Affine toDocument =
        Affine::translation({page.min.x, page.max.y}) *
        Affine::scaling(page.width() / userSize.x, -page.height() / userSize.y);
    const auto pointIn = [](const QString& text) { return Scanner(text).point(); };
    std::vector<std::pair<GuideLine, const Element*>> guides;
    for (const auto& view : source.root().children) {
        for (const auto& element : view->children) {
            if (!view->name.endsWith("namedview") || !element->name.endsWith("guide"))
                continue;
            const std::optional<Vec2> position = pointIn((*element)["position"]);
            const std::optional<Vec2> normal = pointIn((*element)["orientation"]);
            if (!position || !normal ||
                !io_detail::isReasonable(length(toDocument.map(*position)) + length(*normal)))
                continue;
            if (const Vec2 direction = normalized({normal->y, normal->x}); direction != Vec2{})
                guides.emplace_back(GuideLine{toDocument.map(*position), direction}, element.get());
        }
    }
    return guides;
}

Tag guidesTag(std::span<const GuideLine> guides, const Rect& page, Vec2 userSize,
              std::optional<int> decimals) {
    const auto pair = [](double x, double y) { return formatNumber(x) + ',' + formatNumber(y); };
    Tag view{"sodipodi:namedview"};
    for (const auto& [point, direction] : guides)
        view.add(
            {"sodipodi:guide",
             {{"position",
               pair(roundedTo((point.x - page.min.x) * (userSize.x / page.width()), decimals),
                    roundedTo((page.max.y - point.y) * (userSize.y / page.height()), decimals))},
              {"orientation", pair(direction.y, direction.x)}}});
    return view;
}

} // namespace tawami::svg
