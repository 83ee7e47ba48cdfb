#include "core/geometry/epsilon.h"
#include "core/io/keywords.h"
#include "core/io/painting.h"
#include "core/io/qt_types.h"
#include "core/io/svg/gradients.h"
#include "core/io/svg/transforms.h"
#include "core/io/svg/tree_reader.h"

namespace tawami::svg {

namespace {

std::vector<double> readDashes(const Context& context) {
    std::vector<double> dashes;
    for (const QString& word : css::wordsOf(context["stroke-dasharray"]))
        dashes.push_back(std::max(context.length(word, Extent::Diagonal).value_or(0), 0.0));
    return !dashes.empty() && std::ranges::max(dashes) > 0 ? dashes : std::vector<double>();
}

double strokeWidthIn(const Context& context) {
    return std::max(context.length(context["stroke-width"], Extent::Diagonal).value_or(1), 0.0);
}

Colour meanColourOf(const Document& tile) {
    constexpr double kSide = 16;
    const Vec2 size = tile.page().size();
    return fromQt(toStretchedImage(tile, {kSide / size.x, kSide / size.y})
                      .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                      .pixelColor(0, 0));
}

/// `refX` or `refY`.
double referenceOf(const QString& text, const Context& context, Extent extent) {
    static const QHash<QString, QString> keywords{
        {"left", "0"}, {"top", "0"}, {"center", "50%"}, {"right", "100%"}, {"bottom", "100%"}};
    return context.length(keywords.value(text, text), extent).value_or(0);
}

} // namespace

Style TreeReader::readStyle(const LazyBox& box, const Context& context) {
    const auto ruleIn = [&](const char* property) {
        return fromKeyword<FillRule>(context[property]).value_or(FillRule::NonZero);
    };
    if (context.isClipping)
        return {.fill = Colour{}, .fillRule = ruleIn("clip-rule")};

    const QString order = context.keyword("paint-order") + " fill stroke";
    Style style{.fillRule = ruleIn("fill-rule"),
                .strokeBehindFill = order.indexOf("stroke") < order.indexOf("fill")};
    style.fill = readPaint("fill", box, context, style.fillPattern);
    style.fillIsCurrent = context.isCurrentColour("fill");
    Stroke& stroke = style.stroke;
    stroke.paint = readPaint("stroke", box, context, stroke.pattern);
    if (!isPainted(stroke.paint))
        return style;

    stroke.isCurrent = context.isCurrentColour("stroke");
    stroke.width = strokeWidthIn(context);
    stroke.cap = fromKeyword<LineCap>(context["stroke-linecap"]).value_or(stroke.cap);
    stroke.join = fromKeyword<LineJoin>(context["stroke-linejoin"]).value_or(stroke.join);
    stroke.miterLimit =
        std::max(css::parseShare(context["stroke-miterlimit"]).value_or(stroke.miterLimit), 1.0);
    stroke.dashes = readDashes(context);
    if (!stroke.dashes.empty())
        stroke.dashOffset =
            context.length(context["stroke-dashoffset"], Extent::Diagonal).value_or(0);
    return style;
}

Paint TreeReader::readPaint(const QString& property, const LazyBox& box, const Context& context,
                            Shared<Pattern>& pattern) {
    QString text = context.paint(property);
    const double opacity = context.opacity(property + "-opacity");
    if (text.startsWith("url(", Qt::CaseInsensitive)) {
        const QStringList words = css::wordsOf(text);
        if (const Element* server =
                definitionFor(words[0], {"linearGradient", "radialGradient", "pattern"})) {
            if (server->name != "pattern")
                return readGradient(*server, box, context, opacity, m_source);
            pattern = readPattern(*server, box, context, opacity);
            return pattern ? Paint(pattern->standIn) : Paint();
        }
        text = words.value(1);
    }
    const auto colour = context.colour(text);
    return colour ? Paint(css::faded(*colour, opacity)) : Paint();
}

Shared<Pattern> TreeReader::readPattern(const Element& element, const LazyBox& box,
                                        const Context& context, double opacity) {
    const Definition definition(element, m_source);
    const Element& holder = definition.holderOf();
    Context inside = m_source.ofDefinition(holder, context);
    const bool isRelative = definition.attribute("patternUnits") != "userSpaceOnUse";
    Context measuring = inside;
    measuring.viewport = isRelative ? Vec2{1, 1} : context.viewport;
    const Rect region = definition.region(measuring, {{}, {}});
    const Rect cell = isRelative ? boxSpace(box()).mapRect(region) : region;
    const QString styled = m_source.ofDefinition(element, context)["transform"];
    const Affine toUser =
        parseTransform(styled.isEmpty() ? definition.attribute("patternTransform") : styled)
            .value_or(Affine{}) *
        Affine::translation(cell.min);
    if (std::min(cell.width(), cell.height()) < kDistanceEpsilon || !toUser.inverse())
        return {};

    const Rect page{{}, cell.size()};
    inside.toDocument = {};
    if (const auto viewBox = parseViewBox(definition.attribute("viewBox"))) {
        inside.toDocument = fitViewBox(*viewBox, page, definition.attribute("preserveAspectRatio"));
        inside.viewport = viewBox->size();
        if (definition.attribute("patternContentUnits") == "objectBoundingBox")
            m_source.notice("a pattern's content units gave way to its viewBox, as in browsers");
    } else if (definition.attribute("patternContentUnits") == "objectBoundingBox") {
        inside.toDocument = Affine::scaling(box().width(), box().height());
    }
    if (overflows(inside))
        m_source.notice("a pattern was cut to its tile");

    Pattern pattern =
        m_patterns.get(element,
                       {page.max.x, page.max.y, inside.toDocument.xAxis.x,
                        inside.toDocument.yAxis.y, inside.viewport.x, inside.viewport.y},
                       m_budget, [&] {
                           const auto open = opening(element);
                           Document tile = drawingOf(holder, inside);
                           tile.setPage(page);
                           const Colour mean = meanColourOf(tile);
                           return Pattern{.tile = Shared(std::move(tile)), .standIn = mean};
                       });
    pattern.toDocument = toUser;
    pattern.opacity = opacity;
    pattern.standIn = css::faded(pattern.standIn, opacity);
    return Shared(std::move(pattern));
}

void TreeReader::addMarkers(const Path& outline, const Context& context, Style& style) {
    if (context.isClipping)
        return;
    style.markers = {
        readMarker("marker-start", context, 1),
        readMarker("marker-mid", context,
                   static_cast<qint64>(segmentCount(outline)) + std::ssize(outline.contours)),
        readMarker("marker-end", context, 1)};
    if (style.markers == Markers{})
        return;
    style.stroke.width = strokeWidthIn(context);

    const QStringList order = css::wordsOf(context.keyword("paint-order") + " fill stroke markers");
    if (order.indexOf("markers") < order.indexOf("stroke") ||
        (order.indexOf("markers") < order.indexOf("fill") && isPainted(style.fill)))
        m_source.notice("markers are painted in front of their line, whatever the paint-order");
    bool hasArcs = false;
    forEachSegment(outline, [&](const Bezier& curve, std::size_t, std::size_t) {
        hasArcs = hasArcs || curve.isRational();
    });
    if (style.markers.middle && hasArcs)
        m_source.notice("an arc has a node at each quarter turn, and so may have more markers");
}

Shared<Marker> TreeReader::readMarker(const QString& property, const Context& context,
                                      qint64 uses) {
    const Element* element = definitionFor(context[property], {"marker"});
    if (!element)
        return {};
    Context inside = m_source.ofDefinition(*element, context);
    inside.takeContextPaintsFrom(context);
    const Rect port{{},
                    {inside.length((*element)["markerWidth"], Extent::Width).value_or(3),
                     inside.length((*element)["markerHeight"], Extent::Height).value_or(3)}};
    if (port.width() <= 0 || port.height() <= 0)
        return {};
    const auto viewBox = parseViewBox((*element)["viewBox"]);
    inside.viewport = viewBox.value_or(port).size();
    inside.toDocument =
        viewBox ? fitViewBox(*viewBox, port, (*element)["preserveAspectRatio"]) : Affine{};

    std::vector<double> key{port.max.x, port.max.y};
    for (const QChar character : QString(inside.contextFill + ' ' + inside.contextStroke))
        key.push_back(character.unicode());
    const auto read = [&] {
        const auto open = opening(*element);
        const QString orient = (*element)["orient"].trimmed();
        const Vec2 reference{referenceOf((*element)["refX"], inside, Extent::Width),
                             referenceOf((*element)["refY"], inside, Extent::Height)};
        return Shared(
            Marker{Shared(drawingOf(*element, inside,
                                    overflows(inside) ? std::nullopt : std::optional(port))),
                   Affine::rotation(
                       radiansFromDegrees(css::evaluate(orient, css::degreesIn).value_or(0))) *
                       Affine::translation(-inside.toDocument.map(reference)),
                   fromKeyword<Marker::Orientation>(orient).value_or(Marker::Orientation::Fixed),
                   (*element)["markerUnits"] != "userSpaceOnUse"});
    };
    return m_markers.get(*element, std::move(key), m_budget, read, uses);
}

} // namespace tawami::svg
