#include "core/io/svg/styles.h"

#include "core/geometry/bounds.h"
#include "core/io/detail/keywords.h"
#include "core/io/svg/colours.h"

namespace tawami::svg {

namespace {

std::optional<Colour> colourIn(const QString& text, const Context& context) {
    if (text.compare("currentColor", Qt::CaseInsensitive) == 0)
        return parseColour(context["color"]).value_or(Colour{});
    return parseColour(text);
}

/// A gradient element with what it inherits through its chain of links.
class GradientDefinition {
public:
    GradientDefinition(const Element& element, const Source& source) {
        constexpr std::size_t kLongestChain = 32;
        for (const Element* link = &element; link && m_chain.size() < kLongestChain;
             link = source.linkedBy(*link))
            m_chain.push_back(link);
    }

    [[nodiscard]] bool isLinear() const { return m_chain.front()->name == "linearGradient"; }

    [[nodiscard]] QString attribute(const QString& name, const QString& fallback = {}) const {
        for (const Element* link : m_chain) {
            if (link->attributes.contains(name))
                return (*link)[name];
        }
        return fallback;
    }

    [[nodiscard]] std::vector<GradientStop> stops(const Context& context, double opacity) const {
        std::vector<GradientStop> result;
        for (auto link = m_chain.begin(); link != m_chain.end() && result.empty(); ++link) {
            for (const auto& stop : (*link)->children) {
                if (stop->name != "stop")
                    continue;
                const double least = result.empty() ? 0 : result.back().offset;
                const Colour colour =
                    colourIn((*stop)["stop-color"], context.entering(*stop)).value_or(Colour{});
                result.push_back(
                    {std::max(parseFraction((*stop)["offset"], 0), least),
                     faded(colour, opacity * parseFraction((*stop)["stop-opacity"], 1))});
            }
        }
        return result;
    }

private:
    std::vector<const Element*> m_chain;
};

Paint readGradient(const GradientDefinition& definition, const Path& outline, Context context,
                   double opacity) {
    Gradient gradient{.stops = definition.stops(context, opacity)};
    if (gradient.stops.empty())
        return {};
    Affine space = parseTransform(definition.attribute("gradientTransform"));
    if (definition.attribute("gradientUnits") != "userSpaceOnUse") {
        const Rect box = bounds(outline);
        space = Affine{{box.width(), 0}, {0, box.height()}, box.min} * space;
        context.viewport = {1, 1};
    }
    const auto value = [&](const QString& name, const QString& fallback, Extent extent) {
        return context.length(definition.attribute(name, fallback), extent).value_or(0);
    };
    Affine frame;
    if (definition.isLinear()) {
        frame.origin = {value("x1", "0", Extent::Width), value("y1", "0", Extent::Height)};
        frame.xAxis = Vec2{value("x2", "100%", Extent::Width), value("y2", "0", Extent::Height)} -
                      frame.origin;
    } else {
        gradient.kind = Gradient::Kind::Radial;
        frame.origin = {value("cx", "50%", Extent::Width), value("cy", "50%", Extent::Height)};
        frame.xAxis = {value("r", "50%", Extent::Diagonal), 0};
    }
    frame.yAxis = perpendicular(frame.xAxis);
    gradient.toDocument = space * frame;
    if (gradient.stops.size() == 1 || !gradient.toDocument.inverse())
        return gradient.stops.back().colour;
    if (!definition.isLinear()) {
        const Vec2 focus{value("fx", definition.attribute("cx", "50%"), Extent::Width),
                         value("fy", definition.attribute("cy", "50%"), Extent::Height)};
        gradient.focus = (focus - frame.origin) / frame.xAxis.x;
    }
    gradient.spread = detail::fromKeyword<Gradient::Spread>(definition.attribute("spreadMethod"))
                          .value_or(Gradient::Spread::Pad);
    return gradient;
}

Paint readPaint(const QString& property, const Paint& initial, const Path& outline,
                const Context& context, Source& source) {
    QString text = context[property];
    const double opacity = parseFraction(context[property + "-opacity"], 1);
    if (text.startsWith("url(", Qt::CaseInsensitive)) {
        const Element* server = source.find(text);
        if (server && server->name.endsWith("Gradient"))
            return readGradient({*server, source}, outline, context, opacity);
        source.notice("patterns, and paints that are not in the file, were left out");
        text = text.section(')', 1).trimmed();
        if (text.isEmpty())
            return {};
    }
    if (text.toLower() == "none")
        return {};
    if (const auto colour = colourIn(text, context))
        return faded(*colour, opacity);
    if (!text.isEmpty())
        source.notice("colours that could not be read were replaced");
    return isPainted(initial) ? faded(Colour{}, opacity) : initial;
}

std::vector<double> readDashes(const Context& context) {
    std::vector<double> dashes;
    for (const QString& word :
         context["stroke-dasharray"].replace(',', ' ').simplified().split(' ')) {
        dashes.push_back(context.length(word, Extent::Diagonal).value_or(-1));
        if (dashes.back() < 0)
            return {};
    }
    return std::ranges::max(dashes) > 0 ? dashes : std::vector<double>();
}

Stroke readStroke(const Path& outline, const Context& context, Source& source) {
    Stroke stroke{readPaint("stroke", {}, outline, context, source)};
    if (!isPainted(stroke.paint))
        return stroke;
    const auto length = [&](const QString& property, double fallback) {
        return context.length(context[property], Extent::Diagonal).value_or(fallback);
    };
    stroke.width = std::max(length("stroke-width", 1), 0.0);
    stroke.cap = detail::fromKeyword<LineCap>(context["stroke-linecap"]).value_or(stroke.cap);
    stroke.join = detail::fromKeyword<LineJoin>(context["stroke-linejoin"]).value_or(stroke.join);
    stroke.miterLimit = std::max(length("stroke-miterlimit", stroke.miterLimit), 1.0);
    stroke.dashes = readDashes(context);
    stroke.dashOffset = stroke.dashes.empty() ? 0 : length("stroke-dashoffset", 0);
    return stroke;
}

} // namespace

Style readStyle(const Path& outline, const Context& context, Source& source) {
    const QString order = context["paint-order"] + " fill stroke";
    return {.fill = readPaint("fill", Colour{}, outline, context, source),
            .fillRule =
                detail::fromKeyword<FillRule>(context["fill-rule"]).value_or(FillRule::NonZero),
            .stroke = readStroke(outline, context, source),
            .strokeBehindFill = order.indexOf("stroke") < order.indexOf("fill")};
}

} // namespace tawami::svg
