#include "core/io/svg/filter_reader.h"

#include "core/io/errors.h"
#include "core/io/filter/filter_program.h"
#include "core/io/svg/path_data.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

bool isEmbeddedPicture(const QString& link) {
    static const QRegularExpression start("^\\s*data:image/(png|jpe?g|gif|webp)[;,]",
                                          QRegularExpression::CaseInsensitiveOption);
    return link.contains(start);
}

/// The element and the primitives in it, with their attributes in a fixed order. `adjust` sees
/// each.
Tag primitiveTag(const Element& element, const std::function<void(const Element&, Tag&)>& adjust) {
    static const QRegularExpression safeName(R"(\A(?!on|xmlns)[A-Za-z][A-Za-z0-9-]*\z)",
                                             QRegularExpression::CaseInsensitiveOption);
    Tag tag{element.name};
    QStringList names = element.attributes.keys();
    names.sort();
    for (const QString& name : names) {
        const bool isOwn =
            !QStringList{"style", "class", "href"}.contains(name, Qt::CaseInsensitive) &&
            (name != "id" || element.name == "filter");
        if (isOwn && name.contains(safeName) &&
            !element[name].contains("url(", Qt::CaseInsensitive) && !element[name].contains('\\'))
            tag.set(name, element[name]);
    }
    if (const QString link = Source::linkOf(element);
        element.name == "feImage" && isEmbeddedPicture(link))
        tag.set("href", link);
    for (const auto& child : element.children) {
        if (child->name.startsWith("fe") && child->name.contains(safeName))
            tag.add(primitiveTag(*child, adjust));
    }
    if (adjust)
        adjust(element, tag);
    return tag;
}

/// Writes out what CSS gave a primitive, and the lengths that depend on the viewport.
void resolvePrimitive(const Element& element, const Context& context, Tag& tag) {
    for (const char* name : {"flood-color", "lighting-color"}) {
        if (const auto colour = context.colour(context[name]))
            tag.set(name, css::hexOf({colour->red, colour->green, colour->blue}));
    }
    const double alpha = context.colour(context["flood-color"]).value_or(Colour{}).alpha / 255.0;
    if (alpha < 1 || !context["flood-opacity"].isEmpty())
        tag.set("flood-opacity", alpha * context.opacity("flood-opacity"));
    for (const QString& name : QStringList{"x", "y", "width", "height"}) {
        if (const auto length = context.length(
                element[name], name == "x" || name == "width" ? Extent::Width : Extent::Height))
            tag.set(name, *length);
    }
}

QString spaceIn(const Context& context) {
    const QString space = context.keyword("color-interpolation-filters");
    return space == "srgb" || space == "auto" ? "sRGB" : "linearRGB";
}

Tag transferTag(const QStringList& channels, double slope, double intercept) {
    Tag tag{"feComponentTransfer"};
    for (const QString& channel : channels)
        tag.add({"feFunc" + channel})
            .set("type", "linear")
            .set("slope", slope)
            .set("intercept", intercept);
    return tag;
}

std::optional<Tag> colourFunctionTag(const css::Function& function) {
    const QStringList colours{"R", "G", "B"};
    const bool isAngle = function.name == "hue-rotate";
    const auto given = function.arguments.isEmpty() ? (isAngle ? 0 : 1)
                       : isAngle ? css::evaluate(function.arguments, css::degreesIn)
                                 : css::parseShare(function.arguments);
    if (!given)
        return std::nullopt;
    const double share = std::clamp(*given, 0.0, 1.0);
    if (isAngle || function.name == "saturate" || function.name == "grayscale")
        return Tag{"feColorMatrix"}
            .set("type", isAngle ? "hueRotate" : "saturate")
            .set("values", function.name == "grayscale" ? 1 - share : *given);
    if (function.name == "brightness" || function.name == "contrast")
        return transferTag(colours, *given, function.name == "contrast" ? (1 - *given) / 2 : 0);
    if (function.name == "invert")
        return transferTag(colours, 1 - 2 * share, share);
    if (function.name == "opacity")
        return transferTag({"A"}, share, 0);
    return std::nullopt;
}

/// The same shadow in the primitives of SVG 1.1, since some viewers hide what has a newer one.
void addSpelledOutShadow(Tag& filter, const Tag& shadow) {
    const auto taking = [&](const QString& name, const QStringList& attributes) {
        Tag step{name};
        std::ranges::copy_if(
            shadow.attributes, std::back_inserter(step.attributes),
            [&](const auto& attribute) { return attributes.contains(attribute.first); });
        return step;
    };
    const QString number = QString::number(filter.children.size());
    const QString caster = filter.children.empty() ? "SourceGraphic" : "caster" + number;
    if (!filter.children.empty())
        filter.children.back().set("result", caster);
    filter.add(taking("feGaussianBlur", {"stdDeviation"}));
    filter.add(taking("feOffset", {"dx", "dy"})).set("result", "cast" + number);
    filter.add(taking("feFlood", {"flood-color", "flood-opacity"}));
    filter.add({"feComposite", {{"in2", "cast" + number}, {"operator", "in"}}});
    filter.add({"feMerge", {}, {{"feMergeNode"}, {"feMergeNode", {{"in", caster}}}}});
}

/// Adds to `reach` how far the function spreads a point.
std::optional<Tag> functionTag(const css::Function& function, const Context& context,
                               double& reach) {
    if (function.name != "blur" && function.name != "drop-shadow")
        return colourFunctionTag(function);
    Colour colour = context.colours().current;
    std::vector<double> lengths;
    for (const QString& word : css::wordsOf(function.arguments)) {
        if (const auto length = context.length(word, Extent::Diagonal))
            lengths.push_back(*length);
        else if (const auto named = context.colour(word))
            colour = *named;
        else
            return std::nullopt;
    }
    lengths.resize(3);
    constexpr double kDeviationsToNothing = 3;
    if (function.name == "blur") {
        reach += kDeviationsToNothing * std::abs(lengths[0]);
        return Tag{"feGaussianBlur"}.set("stdDeviation", lengths[0]);
    }
    reach += kDeviationsToNothing * std::abs(lengths[2]) + std::hypot(lengths[0], lengths[1]);
    return Tag{"feDropShadow"}
        .set("dx", lengths[0])
        .set("dy", lengths[1])
        .set("stdDeviation", lengths[2])
        .set("flood-color", css::hexOf({colour.red, colour.green, colour.blue}))
        .set("flood-opacity", colour.alpha / 255.0);
}

} // namespace

Shared<Filter> readFilter(const Element& element, const Context& user, Source& source) {
    const Definition definition(element, source);
    const Element& holder = definition.holderOf();
    const Context own = source.ofDefinition(holder, user);
    const bool areStepsRelative = definition.attribute("primitiveUnits") == "objectBoundingBox";
    Tag tag = primitiveTag(holder, [&](const Element& primitive, Tag& written) {
        Context context = source.ofDefinition(primitive, user);
        context.viewport = areStepsRelative ? Vec2{1, 1} : user.viewport;
        source.noticeIgnored(context);
        resolvePrimitive(primitive, context, written);
        if (spaceIn(context) != spaceIn(own))
            written.set("color-interpolation-filters", spaceIn(context));
        if (primitive.name == "feImage" && !isEmbeddedPicture(Source::linkOf(primitive)))
            source.notice("what a filter takes from elsewhere was left out");
    });
    tag.attributes = {{"id", element["id"]}, {"color-interpolation-filters", spaceIn(own)}};
    if (areStepsRelative)
        tag.set("primitiveUnits", "objectBoundingBox");

    Filter filter{tag.toBytes().toStdString(), user.toDocument};
    Context measuring = own;
    if (definition.attribute("filterUnits") == "userSpaceOnUse")
        filter.regionBasis = Filter::Basis::OwnSpace;
    else
        measuring.viewport = {1, 1};
    filter.region = definition.region(measuring, filter.region);
    filter.region.max = filter.region.min + filter.region.size();
    if (!filter::Program::compile(filter.svg))
        source.notice(
            "a filter is kept for SVG export, but the window, PNG and PDF do not show it");
    return Shared(std::move(filter));
}

std::optional<Filter> filterOfFunctions(const QString& text, const Context& context) {
    Tag tag{"filter", {{"color-interpolation-filters", "sRGB"}}};
    double reach = 0;
    for (const QString& word : css::wordsOf(text)) {
        const auto function = css::asFunction(word);
        auto primitive = function ? functionTag(*function, context, reach) : std::nullopt;
        if (!primitive)
            return std::nullopt;
        if (primitive->name == "feDropShadow")
            addSpelledOutShadow(tag, *primitive);
        else
            tag.add(std::move(*primitive));
    }
    if (tag.children.empty())
        return std::nullopt;
    return Filter{tag.toBytes().toStdString(), context.toDocument, Rect{{}, {}}.inflated(reach),
                  Filter::Basis::OwnSpace};
}

Tag safeFilterTag(const std::string& svg) {
    const auto root = io_detail::parseXml(QByteArray::fromStdString(svg));
    if (root->name != "filter")
        throw FormatError("expected a <filter> element");
    return primitiveTag(*root, {});
}

} // namespace tawami::svg
