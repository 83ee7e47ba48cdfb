#include "core/io/svg/guides.h"

#include "core/io/detail/limits.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/scanner.h"
#include "core/io/svg/transforms.h"

namespace tawami::svg {

std::vector<GuideLine> readGuides(const Source& source, const Rect& page) {
    const Vec2 userSize = parseViewBox(source.root()["viewBox"]).value_or(page).size();
    const Affine toDocument =
        Affine::translation({page.min.x, page.max.y}) *
        Affine::scaling(page.width() / userSize.x, -page.height() / userSize.y);
    const auto pointIn = [](const QString& text) { return Scanner(text).point(); };
    std::vector<GuideLine> guides;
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
                guides.push_back({toDocument.map(*position), direction});
        }
    }
    return guides;
}

Tag guidesTag(const Document& document, std::optional<int> decimals) {
    const Rect& page = document.page();
    const auto pair = [](double x, double y) { return formatNumber(x) + ',' + formatNumber(y); };
    Tag view{"sodipodi:namedview"};
    for (const auto& [point, direction] : document.guides())
        view.add({"sodipodi:guide",
                  {{"position", pair(roundedTo(point.x - page.min.x, decimals),
                                     roundedTo(page.max.y - point.y, decimals))},
                   {"orientation", pair(direction.y, direction.x)}}});
    return view;
}

} // namespace tawami::svg
