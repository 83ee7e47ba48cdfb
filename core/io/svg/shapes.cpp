#include "core/io/svg/shapes.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/scanner.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

/// A radius that is missing or negative takes the other's value.
Vec2 radiiOf(const Element& element, const Context& context) {
    const double x = context.length(element, "rx", Extent::Width).value_or(-1);
    const double y = context.length(element, "ry", Extent::Height).value_or(-1);
    return {std::max(x < 0 ? y : x, 0.0), std::max(y < 0 ? x : y, 0.0)};
}

constexpr const char* kPartialPathNotice =
    "a path has an error in its data, and was kept only up to there";

Path readPoints(const Element& element, Source& source) {
    const QString text = element["points"];
    Scanner scanner(text);
    std::vector<Vec2> points;
    while (const auto point = scanner.point())
        points.push_back(*point);
    if (!scanner.atEnd())
        source.notice(kPartialPathNotice);
    if (points.size() < 2)
        return {};
    return {{element.name == "polygon" ? polygon(points) : polyline(points)}};
}

} // namespace

bool isShape(const Element& element) {
    static const QStringList names{"path",    "rect",     "circle", "ellipse",
                                   "polygon", "polyline", "line"};
    return names.contains(element.name);
}

std::optional<LiveShape> readLiveShape(const Element& element, const Context& context) {
    LiveShape shape;
    if (element.name == "rect") {
        shape.size = context.point(element, "width", "height");
        shape.toDocument.origin = context.point(element, "x", "y") + shape.size / 2;
        shape.radii.fill(radiiOf(element, context));
    } else if (element.name == "circle" || element.name == "ellipse") {
        const double radius = context.length(element, "r", Extent::Diagonal).value_or(0);
        shape = {LiveShape::Kind::Ellipse,
                 2 * (element.name == "circle" ? Vec2{radius, radius} : radiiOf(element, context)),
                 Affine::translation(context.point(element, "cx", "cy"))};
    }
    return shape.size.x > 0 && shape.size.y > 0 ? std::optional(shape) : std::nullopt;
}

Path readOutline(const Element& element, const Context& context, Source& source) {
    if (element.name == "path") {
        const auto styled = css::asFunction(context["d"]);
        ParsedPath parsed = parsePathData(styled ? css::unquoted(styled->arguments)
                                          : context["d"] == "none" ? QString()
                                                                   : element["d"]);
        if (!parsed.isComplete)
            source.notice(kPartialPathNotice);
        return std::move(parsed.path);
    }
    if (const auto live = readLiveShape(element, context))
        return outlineOf(*live);
    if (element.name == "polygon" || element.name == "polyline")
        return readPoints(element, source);
    if (element.name == "line")
        return {{polyline(
            std::array{context.point(element, "x1", "y1"), context.point(element, "x2", "y2")})}};
    return {};
}

bool hasUsableGeometry(const Element& element, const Context& context, Source& source) {
    static const QStringList names{"x",  "y",  "width", "height", "cx", "cy", "r", "rx",
                                   "ry", "x1", "y1",    "x2",     "y2", "dx", "dy"};
    static const QRegularExpression unusable(R"(nan|inf|\de\+?\d\d|\d{16})",
                                             QRegularExpression::CaseInsensitiveOption);
    for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
        if (name.size() > 6 || !names.contains(name) || value == "auto")
            continue;
        for (const QString& word : css::wordsOf(value)) {
            if (context.length(word, Extent::Width))
                continue;
            if (word.contains(unusable)) {
                source.notice(kUnusableNumberNotice);
                return false;
            }
            source.notice("lengths that could not be read were ignored");
        }
    }
    return true;
}

double pathLengthScale(const Element& element, const Path& outline) {
    const double declared = css::parseShare(element["pathLength"]).value_or(0);
    if (declared <= 0)
        return 1;
    const double tolerance = std::max(1e-6 * length(bounds(outline).size()), kDistanceEpsilon);
    double total = 0;
    for (const Contour& contour : outline.contours)
        total += polylineLength(flattened(contour, tolerance));
    return total / declared;
}

} // namespace tawami::svg
