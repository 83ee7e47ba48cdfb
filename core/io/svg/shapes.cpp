#include "core/io/svg/shapes.h"

#include "core/geometry/primitives.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/scanner.h"

namespace tawami::svg {

namespace {

/// A radius that is missing or negative takes the other's value.
Vec2 radiiOf(const Element& element, const Context& context) {
    const double x = context.length(element["rx"], Extent::Width).value_or(-1);
    const double y = context.length(element["ry"], Extent::Height).value_or(-1);
    return {std::max(x < 0 ? y : x, 0.0), std::max(y < 0 ? x : y, 0.0)};
}

Path readRectangle(const Element& element, const Context& context) {
    const Vec2 corner = context.point(element, "x", "y");
    const Vec2 size = context.point(element, "width", "height");
    if (size.x <= 0 || size.y <= 0)
        return {};
    return {{rectangle({corner, corner + size}, radiiOf(element, context))}};
}

Path readEllipse(const Element& element, const Context& context) {
    const Vec2 centre = context.point(element, "cx", "cy");
    const double radius = context.length(element["r"], Extent::Diagonal).value_or(0);
    const Vec2 radii = element.name == "circle" ? Vec2{radius, radius} : radiiOf(element, context);
    if (radii.x <= 0 || radii.y <= 0)
        return {};
    return {{ellipse({centre - radii, centre + radii})}};
}

Path readPoints(const Element& element) {
    const QString text = element["points"];
    Scanner scanner(text);
    std::vector<Vec2> points;
    while (const auto point = scanner.point())
        points.push_back(*point);
    if (points.size() < 2)
        return {};
    return {{element.name == "polygon" ? polygon(points) : polyline(points)}};
}

} // namespace

Path readOutline(const Element& element, const Context& context, Source& source) {
    if (element.name == "path") {
        ParsedPath parsed = parsePathData(element["d"]);
        if (!parsed.isComplete)
            source.notice("a path has an error in its data, and was kept only up to there");
        return std::move(parsed.path);
    }
    if (element.name == "rect")
        return readRectangle(element, context);
    if (element.name == "circle" || element.name == "ellipse")
        return readEllipse(element, context);
    if (element.name == "polygon" || element.name == "polyline")
        return readPoints(element);
    if (element.name == "line")
        return {{polyline(
            std::array{context.point(element, "x1", "y1"), context.point(element, "x2", "y2")})}};
    return {};
}

} // namespace tawami::svg
