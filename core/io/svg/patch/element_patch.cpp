#include "core/io/svg/patch/element_patch.h"

#include "core/io/svg/basic_shape_writer.h"
#include "core/io/svg/patch/path_patch.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/transforms.h"
#include "core/io/svg/writer.h"
#include "core/numeric/statistics.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

const QStringList& geometryAttributes() {
    static const QStringList names{"d", "points", "x",  "y",  "width", "height", "cx", "cy",
                                   "r", "rx",     "ry", "x1", "y1",    "x2",     "y2"};
    return names;
}

/// Nothing unless the outline is still what an element of this name draws.
std::optional<Tag> asStraightLines(const QString& name, const Path& outline, int decimals) {
    if (outline.contours.size() != 1)
        return std::nullopt;
    const Contour& contour = outline.contours[0];
    if (contour.closed != (name == "polygon") ||
        std::ranges::any_of(contour.segments,
                            [](const Segment& segment) { return segment.curve.degree() > 1; }))
        return std::nullopt;
    Tag tag{name};
    if (name == "line" && contour.segments.size() == 1) {
        for (const std::size_t node : {0, 1})
            tag.set(QString("x%1").arg(node + 1), roundedTo(contour.node(node).x, decimals))
                .set(QString("y%1").arg(node + 1), roundedTo(contour.node(node).y, decimals));
        return tag;
    }
    QStringList points;
    for (std::size_t node = 0; node < contour.nodeCount(); ++node)
        points.append(formatPoint(contour.node(node), decimals).replace(' ', ','));
    return name.startsWith("poly") ? std::optional(tag.set("points", points.join(' ')))
                                   : std::nullopt;
}

Tag geometryTag(const Element& element, const Object& object, int decimals) {
    Tag tag;
    if (element.name != "path" && object.live &&
        setBasicShape(tag, *object.live, object.style, decimals))
        return tag;
    const Path outline = outlineOf(object.shape);
    return asStraightLines(element.name, outline, decimals)
        .value_or(Tag{"path", {{"d", patchedPathData(element["d"], outline, decimals)}}});
}

/// Its second group is the value, in which an entity's semicolon ends nothing.
QRegularExpression declarationOf(const QString& property) {
    return QRegularExpression(R"((?<![^;\s])()" + property +
                                  R"(\s*:\s*)((?:&#?\w+;|[^;])*)(;\s*)?)",
                              QRegularExpression::CaseInsensitiveOption);
}

/// The declaration that wins, unless that is an attribute's.
std::optional<css::Declaration> styledDeclaration(const Element& element, Source& source,
                                                  const QString& property) {
    for (const css::Declaration& declaration : source.declarationsFor(element)) {
        if (declaration.property == property)
            return declaration;
    }
    return std::nullopt;
}

} // namespace

int usualDecimalsIn(const Element& root) {
    constexpr std::size_t kEnoughNumbers = 2000;
    constexpr double kMostDecimals = 8;
    // Trailing zeros are left out, and a few numbers have noise.
    constexpr double kShareWithNoMore = 0.9;
    static const QRegularExpression fraction(R"(\.(\d+))");
    std::vector<double> counts;
    root.forEachElement([&](const Element& element) {
        for (const QString& name : isShape(element) ? geometryAttributes() : QStringList()) {
            for (auto numbers = fraction.globalMatch(element[name]);
                 counts.size() < kEnoughNumbers && numbers.hasNext();)
                counts.push_back(static_cast<double>(numbers.next().capturedLength(1)));
        }
    });
    return static_cast<int>(
        std::min(std::ceil(quantile(std::move(counts), kShareWithNoMore)), kMostDecimals));
}

void setGeometry(SourceNode& node, const Element& element, const Object& object, int decimals) {
    const Tag tag = geometryTag(element, object, decimals);
    if (tag.name != element.name)
        node.rename(tag.name);
    for (const QString& name : geometryAttributes()) {
        const QString value = tag[name];
        const bool isSame =
            name != "d" && name != "points" &&
            css::parseShare(element.attributes.value(name, "0")) == css::parseShare(value);
        if (value.isEmpty())
            node.unset(name);
        else if (!isSame)
            node.setRaw(name, value);
    }
    // Or Inkscape would make the old curves again.
    for (const char* name : {"sodipodi:type", "inkscape:original-d", "inkscape:path-effect"})
        node.unset(name);
}

Affine prependTransform(SourceNode& node, const Affine& map, int decimals) {
    static const QRegularExpression mergeable(R"(^\s*(translate|matrix)\s*\([^)]*\)[\s,]*)");
    const QString old = node["transform"];
    const QString first = mergeable.match(old).captured();
    const Affine inner = parseTransform(first).value_or(Affine{});
    Affine merged = map * inner;
    merged.origin = {roundedTo(merged.origin.x, decimals), roundedTo(merged.origin.y, decimals)};
    const QString linear = formatMatrix({merged.xAxis, merged.yAxis, {}});
    const QString own = linear != formatMatrix({}) ? formatMatrix(merged)
                        : merged.origin != Vec2{}
                            ? "translate(" + formatPoint(merged.origin, {}) + ')'
                            : QString();
    if (const QString all = QString(own + ' ' + old.sliced(first.size())).trimmed(); all.isEmpty())
        node.unset("transform");
    else
        node.setRaw("transform", all);
    return merged * inner.inverse().value_or(Affine{});
}

bool declares(const SourceNode& node, const QString& property) {
    return node.find(property) || node["style"].contains(declarationOf(property));
}

void setProperty(SourceNode& node, const Element& element, Source& source, const QString& property,
                 const QString& value) {
    const std::optional<css::Declaration> winner = styledDeclaration(element, source, property);
    const bool isOnlyCss = property == "mix-blend-mode" || property == "isolation";
    const bool isAttribute = node.find(property) || (!winner && !node.find("style") && !isOnlyCss);
    if (isAttribute)
        node.setRaw(property, value);
    if (isAttribute && !winner)
        return;
    const QString wanted = value + (winner && winner->isImportant ? "!important" : "");
    QString style = node["style"];
    const QRegularExpression pattern = declarationOf(property);
    // The earlier ones are for programs that cannot read the last.
    QRegularExpressionMatch match = pattern.match(style);
    while (match.hasMatch() && pattern.match(style, match.capturedEnd()).hasMatch())
        match = pattern.match(style.remove(match.capturedStart(), match.capturedLength()));
    if (match.hasMatch())
        style.replace(match.capturedStart(2), match.capturedLength(2), wanted);
    else
        style += (style.trimmed().isEmpty() || style.contains(QRegularExpression(R"(^[^&]*;\s*$)"))
                      ? ""
                      : ";") +
                 property + ':' + wanted;
    node.setRaw("style", style);
}

void resetProperty(SourceNode& node, const Element& element, Source& source,
                   const QString& property, const QString& initial) {
    if (styledDeclaration(element, source, property))
        setProperty(node, element, source, property, initial);
    else
        node.unset(property);
}

} // namespace tawami::svg
