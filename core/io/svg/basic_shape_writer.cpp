#include "core/io/svg/basic_shape_writer.h"

#include "core/io/svg/path_data.h"

namespace tawami::svg {

namespace {

constexpr double kAxisRounding = 1e-9;

bool hasElement(const LiveShape& shape, const Style& style) {
    return style.markers == Markers{} &&
           std::abs(dot(shape.toDocument.xAxis, shape.toDocument.yAxis)) < kAxisRounding &&
           (shape.kind == LiveShape::Kind::Ellipse ||
            (shape.kind == LiveShape::Kind::Rectangle &&
             std::ranges::count(shape.radii, shape.radii[0]) == 4));
}

/// Whether it looks as one along the axes does. Dashes show where it starts and which way it runs.
bool isUpright(const LiveShape& shape, const Style& style) {
    const Affine& frame = shape.toDocument;
    if (!style.stroke.dashes.empty())
        return distance(frame.xAxis, {1, 0}) + distance(frame.yAxis, {0, 1}) < kAxisRounding;
    return std::abs(frame.xAxis.x * frame.xAxis.y) < kAxisRounding ||
           (shape.kind == LiveShape::Kind::Ellipse &&
            std::abs(shape.size.x - shape.size.y) < kAxisRounding * shape.size.x);
}

} // namespace

std::optional<Affine> turnFor(const LiveShape& shape, const Style& style,
                              std::optional<int> decimals) {
    if (!hasElement(shape, style) || isUpright(shape, style))
        return std::nullopt;
    const Vec2 centre = shape.toDocument.origin;
    return Affine::rotation(angleOf(shape.toDocument))
        .about({roundedTo(centre.x, decimals), roundedTo(centre.y, decimals)});
}

bool setBasicShape(Tag& tag, const LiveShape& shape, const Style& style,
                   std::optional<int> decimals) {
    if (!hasElement(shape, style) || !isUpright(shape, style))
        return false;
    const auto upright = [isOnItsSide = std::abs(shape.toDocument.xAxis.y) > 0.5](Vec2 own) {
        return isOnItsSide ? Vec2{own.y, own.x} : own;
    };
    const auto rounded = [&](Vec2 point) {
        return Vec2{roundedTo(point.x, decimals), roundedTo(point.y, decimals)};
    };
    const Vec2 half = upright(shape.size) / 2;
    const Vec2 centre = shape.toDocument.origin;
    // SVG draws nothing of an element without a size, not even its stroke.
    if (rounded(half).x <= 0 || rounded(half).y <= 0)
        return false;
    const auto setRadii = [&](Vec2 radii, const char* ifRound) {
        if (formatNumber(radii.x) == formatNumber(radii.y))
            tag.set(ifRound, radii.x);
        else
            tag.set("rx", radii.x).set("ry", radii.y);
    };
    if (shape.kind == LiveShape::Kind::Ellipse) {
        tag.name =
            formatNumber(rounded(half).x) == formatNumber(rounded(half).y) ? "circle" : "ellipse";
        tag.set("cx", rounded(centre).x).set("cy", rounded(centre).y);
        setRadii(rounded(half), "r");
        return true;
    }
    const Vec2 corner = rounded(centre - half);
    const Vec2 size = rounded(rounded(centre + half) - corner);
    tag.name = "rect";
    tag.set("x", corner.x).set("y", corner.y).set("width", size.x).set("height", size.y);
    if (const Vec2 radii = rounded(upright(shape.radii[0])); radii.x > 0 && radii.y > 0)
        setRadii(radii, "rx");
    return true;
}

} // namespace tawami::svg
