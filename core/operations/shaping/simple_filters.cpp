#include "core/operations/shaping/simple_filters.h"

#include "core/model/extents.h"

#include <charconv>

namespace tawami {

namespace {

/// About how far an arrowhead reaches from its line.
constexpr double kMarkerWidths = 4;

std::string filterNumber(double value) {
    constexpr int kDigits = 6;
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                       std::chars_format::general, kDigits)
                             .ptr};
}

/// The text from where an attribute's value starts; empty if there is none.
std::string_view valueIn(std::string_view svg, const std::string& attribute) {
    const std::size_t found = svg.find(' ' + attribute + "=\"");
    return found == std::string_view::npos ? std::string_view()
                                           : svg.substr(found + attribute.size() + 3);
}

double numberIn(std::string_view svg, const std::string& attribute) {
    const std::string_view text = valueIn(svg, attribute);
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

std::string primitivesOf(std::string_view svg) {
    std::string names;
    for (std::size_t at = svg.find("<fe"); at != std::string_view::npos;
         at = svg.find("<fe", at + 1))
        names += svg.substr(at, svg.find_first_of(" />\n", at) - at);
    return names;
}

std::string svgOf(const SimpleFilter& simple) {
    const std::string head =
        R"(<filter color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation=")" +
        filterNumber(simple.blur);
    if (simple.kind == SimpleFilter::Kind::Blur)
        return head + R"("/></filter>)";
    std::string hex = "#";
    for (const unsigned channel : {simple.colour.red, simple.colour.green, simple.colour.blue})
        hex += {"0123456789abcdef"[channel / 16], "0123456789abcdef"[channel % 16]};
    // Spelled out, since not every program knows feDropShadow.
    return head + R"(" in="SourceAlpha"/><feOffset dx=")" + filterNumber(simple.offset.x) +
           R"(" dy=")" + filterNumber(simple.offset.y) +
           R"(" result="shape"/><feFlood flood-color=")" + hex + R"(" flood-opacity=")" +
           filterNumber(simple.colour.alpha / 255.0) +
           R"("/><feComposite in2="shape" operator="in"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>)";
}

} // namespace

Filter filterFor(const SimpleFilter& simple, const Rect& outlines, const Rect& painted) {
    // Twice the need leaves room for later edits of the shape.
    const Rect region = painted.inflated(2 * (3 * simple.blur + length(simple.offset)) + 1);
    // Shares of the box follow an edit, but a straight line has no box to take them of.
    constexpr double kThinnestShare = 0.05;
    if (std::min(outlines.width() / region.width(), outlines.height() / region.height()) <
        kThinnestShare)
        return {
            svgOf(simple), {}, region.inflated(length(outlines.size())), Filter::Basis::OwnSpace};
    return {svgOf(simple), {}, Affine::between(outlines, {{}, {1, 1}}).mapRect(region)};
}

std::optional<SimpleFilter> simpleFilterOf(const Filter& filter) {
    const std::string primitives = primitivesOf(filter.svg);
    SimpleFilter simple{SimpleFilter::Kind::Blur,
                        numberIn(filter.svg, "stdDeviation") * filter.toDocument.meanScale()};
    if (primitives == primitivesOf(svgOf(simple)))
        return simple;
    simple.kind = SimpleFilter::Kind::Shadow;
    const std::string_view colour = valueIn(filter.svg, "flood-color");
    if (primitives != primitivesOf(svgOf(simple)) || colour.size() < 7 || colour[0] != '#')
        return std::nullopt;
    unsigned rgb = 0;
    std::from_chars(&colour[1], &colour[1] + 6, rgb, 16);
    simple.offset =
        filter.toDocument.mapVector({numberIn(filter.svg, "dx"), numberIn(filter.svg, "dy")});
    const auto channel = [](auto value) { return static_cast<std::uint8_t>(value); };
    simple.colour = {
        channel(rgb >> 16U), channel(rgb >> 8U), channel(rgb),
        channel(std::lround(255 * std::clamp(numberIn(filter.svg, "flood-opacity"), 0.0, 1.0)))};
    return simple;
}

Document withSimpleFilters(
    Document document, const Parts& parts,
    const std::function<std::optional<SimpleFilter>(std::optional<SimpleFilter>)>& change) {
    const auto edit = [&](auto part, std::span<const Item> items) {
        const Shared<Filter> old = part.effects.filter;
        const std::optional<SimpleFilter> simple =
            change(old ? simpleFilterOf(*old) : std::nullopt);
        if (!simple)
            return part;
        const Rect outlines = boxInFilterSpace({}, items);
        double reach = 0;
        for (const Item& item : items)
            reach = std::max(reach, item->style.stroke.reach() +
                                        (item->style.markers == Markers{}
                                             ? 0
                                             : kMarkerWidths * item->style.stroke.width));
        if (!outlines.isEmpty())
            part.effects.filter = Shared(filterFor(*simple, outlines, outlines.inflated(reach)));
        return part;
    };
    for (const ObjectId id : outermost(document, parts)) {
        if (const GroupEntry* entry = document.findGroup(id))
            document.replaceGroup(id, edit(*entry->group, document.itemsIn(*entry)));
        else
            document.replace(id, edit(document.at(id).object(), {&document.at(id), 1}));
    }
    return document;
}

} // namespace tawami
