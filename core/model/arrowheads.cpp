#include "core/model/arrowheads.h"

#include "core/geometry/primitives.h"
#include "core/model/document.h"

namespace tawami {

namespace {

/// The name of a marker's one object is what tells it from those of an SVG.
constexpr std::array kArrowheadNames{"",
                                     "arrowhead: triangle",
                                     "arrowhead: open",
                                     "arrowhead: dot",
                                     "arrowhead: square",
                                     "arrowhead: diamond",
                                     "arrowhead: bar"};

/// In stroke widths, pointing right. A tip lies far enough beyond the node to cover any cap.
Contour shapeOf(Arrowhead arrowhead) {
    switch (arrowhead) {
    case Arrowhead::Triangle:
        return polygon(std::array<Vec2, 3>{{{1.5, 0}, {-3, 2.25}, {-3, -2.25}}});
    case Arrowhead::Open:
        return polygon(std::array<Vec2, 6>{
            {{1, 0}, {-2.3, 3.3}, {-3, 2.6}, {-0.4, 0}, {-3, -2.6}, {-2.3, -3.3}}});
    case Arrowhead::Dot:
        return ellipse({{-1.75, -1.75}, {1.75, 1.75}});
    case Arrowhead::Square:
        return rectangle({{-1.5, -1.5}, {1.5, 1.5}});
    case Arrowhead::Diamond:
        return polygon(std::array<Vec2, 4>{{{2.25, 0}, {0, 2.25}, {-2.25, 0}, {0, -2.25}}});
    default:
        return rectangle({{-0.5, -2.5}, {0.5, 2.5}});
    }
}

Paint paintAt(const Stroke& stroke, WhichEnd end) {
    const auto* gradient = std::get_if<Gradient>(&stroke.paint);
    if (!gradient || gradient->stops.empty())
        return gradient ? Paint() : stroke.paint;
    return (end == WhichEnd::Start ? gradient->stops.front() : gradient->stops.back()).colour;
}

template <class AnyStyle>
auto& markerAt(AnyStyle& style, WhichEnd end) {
    return end == WhichEnd::Start ? style.markers.start : style.markers.end;
}

} // namespace

std::optional<Arrowhead> arrowheadOf(const Style& style, WhichEnd end) {
    const Shared<Marker>& marker = markerAt(style, end);
    if (!marker)
        return Arrowhead::None;
    const std::vector<Item>& items = marker->content->items();
    for (std::size_t i = 1; i < kArrowheadNames.size() && items.size() == 1; ++i) {
        if (items[0]->name == kArrowheadNames[i])
            return static_cast<Arrowhead>(i);
    }
    return std::nullopt;
}

void setArrowhead(Style& style, WhichEnd end, Arrowhead arrowhead) {
    markerAt(style, end) = {};
    if (arrowhead == Arrowhead::None)
        return;
    // Turned in itself, since not every viewer knows a marker that turns round at the start.
    const Path outline =
        transformed(Path{{shapeOf(arrowhead)}}, Affine::scaling(end == WhichEnd::Start ? -1 : 1));
    Document content;
    content.add({outline,
                 {paintAt(style.stroke, end)},
                 kArrowheadNames.at(static_cast<std::size_t>(arrowhead))});
    markerAt(style, end) =
        Shared(Marker{Shared(std::move(content)), {}, Marker::Orientation::Along});
}

void recolourArrowheads(Style& style) {
    for (const WhichEnd end : {WhichEnd::Start, WhichEnd::End}) {
        const Arrowhead arrowhead = arrowheadOf(style, end).value_or(Arrowhead::None);
        if (arrowhead != Arrowhead::None &&
            markerAt(style, end)->content->items()[0]->style.fill != paintAt(style.stroke, end))
            setArrowhead(style, end, arrowhead);
    }
}

} // namespace tawami
