#include "core/io/svg/gradients.h"

#include "core/io/keywords.h"
#include "core/io/svg/transforms.h"

namespace tawami::svg {

namespace {

std::vector<GradientStop> readStops(const Element& holder, const Context& user, double opacity,
                                    Source& source) {
    std::vector<GradientStop> stops;
    for (const auto& stop : holder.children) {
        if (stop->name != "stop")
            continue;
        const Context context = source.ofDefinition(*stop, user);
        source.noticeIgnored(context);
        const double least = stops.empty() ? 0 : stops.back().offset;
        stops.push_back({std::clamp(css::parseShare((*stop)["offset"]).value_or(0), least, 1.0),
                         css::faded(context.colour(context["stop-color"]).value_or(Colour{}),
                                    opacity * context.opacity("stop-opacity"))});
    }
    return stops;
}

} // namespace

Paint readGradient(const Element& element, const LazyBox& box, const Context& user, double opacity,
                   Source& source) {
    const Definition definition(element, source);
    Gradient gradient{.stops = readStops(definition.holderOf("stop"), user, opacity, source)};
    if (gradient.stops.empty())
        return {};

    Context context = source.ofDefinition(element, user);
    const QString styled = context["transform"];
    Affine space =
        parseTransform(styled.isEmpty() ? definition.attribute("gradientTransform") : styled)
            .value_or(Affine{});
    if (definition.attribute("gradientUnits") != "userSpaceOnUse") {
        space = boxSpace(box()) * space;
        context.viewport = {1, 1};
    }
    const auto value = [&](const QString& name, const QString& fallback, Extent extent) {
        return context.length(definition.attribute(name, fallback), extent).value_or(0);
    };

    const bool isLinear = element.name == "linearGradient";
    Affine frame;
    if (isLinear) {
        frame.origin = {value("x1", "0", Extent::Width), value("y1", "0", Extent::Height)};
        frame.xAxis = Vec2{value("x2", "100%", Extent::Width), value("y2", "0", Extent::Height)} -
                      frame.origin;
    } else {
        gradient.kind = Gradient::Kind::Radial;
        frame.origin = {value("cx", "50%", Extent::Width), value("cy", "50%", Extent::Height)};
        frame.xAxis = {std::max(value("r", "50%", Extent::Diagonal), 0.0), 0};
    }
    frame.yAxis = perpendicular(frame.xAxis);
    gradient.toDocument = space * frame;
    if (gradient.stops.size() == 1 || !gradient.toDocument.inverse())
        return gradient.stops.back().colour;

    if (!isLinear) {
        const Vec2 focus{value("fx", definition.attribute("cx", "50%"), Extent::Width),
                         value("fy", definition.attribute("cy", "50%"), Extent::Height)};
        gradient.focus = (focus - frame.origin) / frame.xAxis.x;
        gradient.focalRadius = std::max(value("fr", "0", Extent::Diagonal), 0.0) / frame.xAxis.x;
    }
    gradient.spread = fromKeyword<Gradient::Spread>(definition.attribute("spreadMethod"))
                          .value_or(Gradient::Spread::Pad);
    return gradient;
}

Affine boxSpace(const Rect& box) {
    return {{box.width(), 0}, {0, box.height()}, box.min};
}

} // namespace tawami::svg
