#include "core/io/svg/context.h"

#include "core/geometry/epsilon.h"
#include "core/io/errors.h"
#include "core/io/svg/scanner.h"

#include <QSet>

namespace tawami::svg {

namespace {

std::optional<Affine> transformFunction(const QString& name, const std::vector<double>& n) {
    const std::size_t count = n.size();
    if (name == "matrix" && count == 6)
        return Affine{{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}};
    if (name == "translate" && (count == 1 || count == 2))
        return Affine::translation({n[0], count == 2 ? n[1] : 0});
    if (name == "scale" && (count == 1 || count == 2))
        return Affine::scaling(n.front(), n.back());
    if (name == "rotate" && (count == 1 || count == 3))
        return Affine::rotation(radiansFromDegrees(n[0]))
            .about(count == 3 ? Vec2{n[1], n[2]} : Vec2{});
    if (count != 1)
        return std::nullopt;
    if (name == "translatex" || name == "translatey")
        return Affine::translation(name.endsWith('x') ? Vec2{n[0], 0} : Vec2{0, n[0]});
    if (name == "scalex" || name == "scaley")
        return name.endsWith('x') ? Affine::scaling(n[0], 1) : Affine::scaling(1, n[0]);
    const double slope = std::tan(radiansFromDegrees(n[0]));
    if (name == "skewx" || name == "skewy")
        return name.endsWith('x') ? Affine::shear(slope, 0) : Affine::shear(0, slope);
    return std::nullopt;
}

bool isInherited(const QString& property) {
    static const QSet<QString> others{"color",       "clip-rule",  "paint-order",
                                      "text-anchor", "visibility", "xml:space"};
    return property.startsWith("fill") || property.startsWith("stroke") ||
           property.startsWith("font-") || property.startsWith("marker") ||
           others.contains(property);
}

} // namespace

Source::Source(const QByteArray& bytes) : m_root(detail::parseXml(bytes)) {
    if (m_root->name != "svg")
        throw FormatError(
            QString("this is not an SVG drawing: it starts with <%1>").arg(m_root->name));
    if (!applyStyleSheets(*m_root))
        notice("some style sheet rules were left out");
    m_root->forEachElement([&](const Element& element) {
        if (const QString id = element["id"]; !id.isEmpty() && !m_byId.contains(id))
            m_byId.insert(id, &element);
        if (element.name.startsWith("animate") || element.name == "set")
            notice("animation was left out");
    });
}

const Element* Source::find(const QString& reference) const {
    QString target = reference.trimmed();
    if (target.startsWith("url(", Qt::CaseInsensitive))
        target = target.mid(4).section(')', 0, 0).remove('"').remove('\'').trimmed();
    return target.startsWith('#') ? m_byId.value(target.mid(1)) : nullptr;
}

const Element* Source::linkedBy(const Element& element) const {
    for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
        if (name.endsWith(":href") && !element.attributes.contains("href"))
            return find(value);
    }
    return find(element["href"]);
}

void Source::notice(const QString& text) {
    if (!m_notices.contains(text))
        m_notices.append(text);
}

Context Context::entering(const Element& element) const {
    Context inner = *this;
    for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
        if (isInherited(name) && value != "inherit" && !value.trimmed().isEmpty())
            inner.properties.insert(name, value.trimmed());
    }
    inner.isHidden = isHidden || element["display"].trimmed().toLower() == "none";
    const Context relativeToFont{.viewport = {fontSize, fontSize}, .fontSize = fontSize};
    inner.fontSize = relativeToFont.length(element["font-size"], Extent::Width).value_or(fontSize);

    QStringList origin =
        element["transform-origin"].simplified().replace("center", "50%").split(' ');
    origin.append("50%");
    const Vec2 pivot = origin[0].isEmpty() ? Vec2{}
                                           : Vec2{length(origin[0], Extent::Width).value_or(0),
                                                  length(origin[1], Extent::Height).value_or(0)};
    inner.toDocument = toDocument * parseTransform(element["transform"]).about(pivot);
    return inner;
}

std::optional<double> Context::length(const QString& text, Extent extent) const {
    static const QHash<QString, double> pixelsPerUnit{
        {"", 1},     {"px", 1},         {"in", 96},        {"pt", 96.0 / 72}, {"pc", 16},
        {"rem", 16}, {"cm", 96 / 2.54}, {"mm", 96 / 25.4}, {"q", 96 / 101.6}};
    Scanner scanner(text);
    const auto number = scanner.number();
    if (!number)
        return std::nullopt;
    const QString unit = scanner.unit().toString().toLower();
    if (unit == "%") {
        const std::array whole{viewport.x, viewport.y,
                               tawami::length(viewport) / std::numbers::sqrt2};
        return *number / 100 * whole[static_cast<int>(extent)];
    }
    if (unit == "em" || unit == "ex" || unit == "ch")
        return *number * (unit == "em" ? fontSize : fontSize / 2);
    return pixelsPerUnit.contains(unit) ? std::optional(*number * pixelsPerUnit[unit])
                                        : std::nullopt;
}

Vec2 Context::point(const Element& element, const QString& x, const QString& y) const {
    return {length(element[x], Extent::Width).value_or(0),
            length(element[y], Extent::Height).value_or(0)};
}

Affine parseTransform(const QString& text) {
    Affine result;
    for (Scanner scanner(text); !scanner.atEnd();) {
        const QString name = scanner.word().toString().toLower();
        if (!scanner.accept('('))
            return {};
        std::vector<double> numbers;
        while (const auto number = scanner.number()) {
            const QStringView unit = scanner.unit();
            numbers.push_back(*number * (unit == u"turn"  ? 360
                                         : unit == u"rad" ? 1 / radiansFromDegrees(1)
                                                          : 1));
        }
        const auto step = transformFunction(name, numbers);
        if (!step || !scanner.accept(')'))
            return {};
        result = result * *step;
    }
    return result;
}

double parseFraction(const QString& text, double fallback) {
    return std::clamp(Context{.viewport = {1, 1}}.length(text, Extent::Width).value_or(fallback),
                      0.0, 1.0);
}

std::optional<Rect> viewBoxOf(const Element& element) {
    const QString text = element["viewBox"];
    Scanner scanner(text);
    const auto corner = scanner.point();
    const auto size = scanner.point();
    if (!corner || !size || size->x <= 0 || size->y <= 0)
        return std::nullopt;
    return Rect{*corner, *corner + *size};
}

Affine fitViewBox(const Element& element, const Rect& viewBox, const Rect& port) {
    const QString rule = element["preserveAspectRatio"].toLower();
    if (rule.contains("none"))
        return Affine::between(viewBox, port);
    const double across = port.width() / viewBox.width();
    const double down = port.height() / viewBox.height();
    const auto alignment = [&](const QString& axis) {
        return rule.contains(axis + "min") ? 0 : rule.contains(axis + "max") ? 1 : 0.5;
    };
    const Vec2 anchor{alignment("x"), alignment("y")};
    return Affine::translation(port.at(anchor)) *
           Affine::scaling(rule.contains("slice") ? std::max(across, down)
                                                  : std::min(across, down)) *
           Affine::translation(-viewBox.at(anchor));
}

} // namespace tawami::svg
