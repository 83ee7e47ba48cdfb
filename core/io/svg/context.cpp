#include "core/io/svg/context.h"

#include "core/io/svg/properties.h"
#include "core/io/svg/transforms.h"

#include <numbers>

namespace tawami::svg {

namespace {

// Variables can name each other in a cycle, or double in length at each step.
constexpr int kMostSubstitutions = 200;
constexpr qsizetype kLongestSubstituted = 100'000;
/// More would not make the notice more useful.
constexpr qsizetype kMostIgnored = 12;

int weightOf(const QString& value, int parent) {
    constexpr int kNormal = 400;
    constexpr int kBold = 700;
    if (value == "bolder")
        return parent < 350 ? kNormal : parent < 550 ? kBold : 900;
    if (value == "lighter")
        return parent < 550 ? 100 : parent < 750 ? kNormal : kBold;
    return value == "bold" ? kBold
                           : static_cast<int>(
                                 std::clamp(css::parseShare(value).value_or(kNormal), 1.0, 1000.0));
}

} // namespace

Context Context::styledFor(const Element& element, css::StyleSheet& sheet) const {
    std::vector<css::Declaration> declarations = sheet.declarationsFor(element);
    const auto sheetCount = std::ssize(declarations);
    for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
        if (isPresentationAttribute(name))
            declarations.push_back({name, value.trimmed()});
    }
    // The attributes come in no fixed order.
    std::ranges::sort(declarations.begin() + sheetCount, declarations.end(), {},
                      &css::Declaration::property);

    Context inner = *this;
    inner.m_own.clear();
    inner.declareVariables(declarations);
    QSet<QString> declared;
    for (css::Declaration& declaration : declarations) {
        if (declaration.value.isEmpty() || declaration.property.startsWith("--"))
            continue;
        // A value with variables wins even if it then makes no sense.
        const bool hasVariables = declaration.value.contains("var(", Qt::CaseInsensitive);
        int budget = kMostSubstitutions;
        if (hasVariables)
            declaration.value = inner.substituted(declaration.value, budget).value_or("var()");
        for (const css::Declaration& longhand : longhandsOf(declaration)) {
            if (!declared.contains(longhand.property) &&
                (inner.declare(longhand, *this) || hasVariables))
                declared.insert(longhand.property);
        }
    }
    inner.computeRelativeValues(declared, *this);
    if (!element.parent)
        inner.m_basis.rootFontSize = inner.m_basis.fontSize;
    return inner;
}

void Context::takeContextPaintsFrom(const Context& user) {
    const auto resolved = [&](const QString& property) {
        const auto plain = user.colour(user.paint(property));
        return plain ? css::hexOf(*plain) : user.paint(property);
    };
    std::tie(contextFill, contextStroke) = std::pair{resolved("fill"), resolved("stroke")};
}

QString Context::paint(const QString& property) const {
    const QString word = keyword(property);
    if (word.isEmpty())
        return property == "fill" ? "#000" : "none";
    return word == "context-fill"     ? contextFill
           : word == "context-stroke" ? contextStroke
                                      : (*this)[property];
}

double Context::opacity(const QString& property) const {
    return std::clamp(css::parseShare((*this)[property]).value_or(1), 0.0, 1.0);
}

bool Context::isCurrentColour(const QString& property) const {
    return !m_colour && paint(property).trimmed().compare("currentcolor", Qt::CaseInsensitive) == 0;
}

css::ColourContext Context::colours() const {
    const QString scheme = keyword("color-scheme");
    return {m_colour.value_or(Colour{}), scheme.contains("dark") && !scheme.contains("light")};
}

std::optional<double> Context::length(const QString& text, Extent extent) const {
    css::LengthBasis basis = m_basis;
    basis.whole =
        std::array{viewport.x, viewport.y,
                   tawami::length(viewport) / std::numbers::sqrt2}[static_cast<int>(extent)];
    return css::parseLength(text, basis);
}

Vec2 Context::point(const Element& element, const QString& x, const QString& y) const {
    return {length(element, x, Extent::Width).value_or(0),
            length(element, y, Extent::Height).value_or(0)};
}

Affine Context::transformIn(const Rect& box) const {
    return parseTransform((*this)["transform"], box.size(), m_basis)
        .value_or(Affine{})
        .about(box.min + parseOrigin((*this)["transform-origin"], box.size(), m_basis));
}

std::optional<QString> Context::substituted(const QString& value, int& budget) const {
    QString result;
    qsizetype done = 0;
    for (qsizetype start = 0; (start = value.indexOf("var(", done, Qt::CaseInsensitive)) >= 0;) {
        const qsizetype end = css::findOutside(value, u")", start + 4);
        const QString arguments = value.mid(start + 4, end - start - 4);
        const QString name = arguments.section(',', 0, 0).trimmed();
        if (--budget < 0 || (!m_variables.contains(name) && !arguments.contains(',')))
            return std::nullopt;
        const auto replacement =
            substituted(m_variables.value(name, arguments.section(',', 1)), budget);
        if (!replacement || result.size() + replacement->size() > kLongestSubstituted)
            return std::nullopt;
        result += value.mid(done, start - done) + *replacement;
        done = end + 1;
    }
    return QString(result + value.mid(done)).trimmed();
}

void Context::declareVariables(const std::vector<css::Declaration>& declarations) {
    QStringList names;
    for (auto declaration = declarations.rbegin(); declaration != declarations.rend();
         ++declaration) {
        if (declaration->property.startsWith("--") && declaration->value != "inherit") {
            m_variables.insert(declaration->property, declaration->value);
            names.append(declaration->property);
        }
    }
    // They are inherited with the variables in them as those are here.
    for (const QString& name : names) {
        int budget = kMostSubstitutions;
        if (const auto value = substituted(m_variables.value(name), budget);
            value && *value != "initial" && !value->isEmpty())
            m_variables.insert(name, *value);
        else
            m_variables.remove(name);
    }
}

bool Context::declare(const css::Declaration& declaration, const Context& parent) {
    const auto& [name, value, isImportant] = declaration;
    const Property* property = findProperty(name);
    const auto is = [&text = value](const char* word) {
        return text.compare(QLatin1String(word), Qt::CaseInsensitive) == 0;
    };
    if (is("unset") || is("revert") || is("revert-layer") ||
        (is("inherit") && (!property || property->isInherited)))
        return true;
    if (is("initial")) {
        m_inherited.remove(name);
        return true;
    }
    if (property && (is("inherit") || property->accepts(value))) {
        (property->isInherited ? m_inherited : m_own)
            .insert(name, is("inherit") ? parent[name] : value);
        return true;
    }
    QStringList& ignored = property && property->isForText ? m_ignoredInText : m_ignored;
    if (!ignored.contains(name) && ignored.size() < kMostIgnored)
        ignored.append(name);
    return false;
}

/// These are inherited as what they come to here, and not as they were written.
void Context::computeRelativeValues(const QSet<QString>& declared, const Context& parent) {
    if (declared.contains("font-size")) {
        m_basis.fontSize = fontSizeOf((*this)["font-size"], parent.fontSize(), m_basis.rootFontSize)
                               .value_or(css::LengthBasis{}.fontSize);
        m_inherited["font-size"] = "1em";
    }
    if (declared.contains("color")) {
        if (keyword("color") != "currentcolor")
            m_colour = colour((*this)["color"]).value_or(Colour{});
        m_inherited["color"] = "currentcolor";
    }
    if (declared.contains("font-weight"))
        m_inherited["font-weight"] =
            QString::number(weightOf(keyword("font-weight"), weightOf(parent["font-weight"], 0)));
    for (const char* name :
         {"stroke-width", "stroke-dashoffset", "letter-spacing", "word-spacing"}) {
        if (const QString value = declared.contains(name) ? keyword(name) : QString();
            value.endsWith("em"))
            m_inherited[name] =
                QString::number(length(value, Extent::Diagonal).value_or(0), 'g', 17);
    }
}

} // namespace tawami::svg
