#include "core/io/svg/markup.h"
#include "core/io/svg/properties.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/source.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

/// Whether it is drawn, kept, named in another notice, or another editor's own setting.
bool isAccountedFor(const Element& element) {
    static const QRegularExpression known(
        "^(svg|g|a|defs|use|switch|symbol|image|text|tspan|textPath|tref|altGlyph|title|desc|style|"
        "script|"
        "set|animate\\w*|mpath|(linear|radial)Gradient|stop|pattern|clipPath|mask|marker|filter|"
        "fe[A-Z]\\w+|foreignObject|flow\\w+|video|canvas|iframe|.+:.+)$");
    return isShape(element) || element.name.contains(known) ||
           (element.name == "metadata" && element.parent && !element.parent->parent);
}

bool isAccountedFor(const QString& attribute) {
    static const QRegularExpression known(
        "^(id|style|d|points|[crd]?[xy][12]?|r|width|height|pathLength|viewBox|preserveAspectRatio|"
        "version|baseProfile|zoomAndPan|xmlns|href|systemLanguage|required\\w+|on\\w+|.+:.+)$");
    return attribute.contains(known) || isKeptAttribute(attribute) ||
           (isPresentationAttribute(attribute) && attribute != "cursor");
}

void nameStrangers(const Element& element, QStringList& names) {
    constexpr qsizetype kLongestName = 40;
    if (!isAccountedFor(element)) {
        names.append('<' + element.name.left(kLongestName) + '>');
        return;
    }
    if (isShape(element) || element.name == "g" || element.name == "svg") {
        QStringList attributes = element.attributes.keys();
        attributes.removeIf([](const QString& name) { return isAccountedFor(name); });
        attributes.sort();
        for (const QString& name : attributes)
            names.append("the attribute " + name.left(kLongestName));
    }
    if (element.name == "metadata" || element.name == "foreignObject" || element.name.contains(':'))
        return;
    for (const auto& child : element.children) {
        if (!child->name.isEmpty())
            nameStrangers(*child, names);
    }
}

} // namespace

QStringList Source::unexported() const {
    constexpr qsizetype kMostNamed = 8;
    // Of an export, it would no longer be true.
    static const QRegularExpression byline("generat|creat(or|ed with)|uploaded to",
                                           QRegularExpression::CaseInsensitiveOption);
    QStringList names;
    if (m_sheet.hasIdleRules())
        names.append("style rules for other conditions, such as dark mode or hovering");
    m_root->forEachElement([&](const Element& element) {
        const bool isSpare =
            element.name == "symbol" ||
            (element.parent && element.parent->name == "defs" && element.name == "g");
        if (isSpare && !m_copied.contains(&element))
            names.append("symbols that are not used");
    });
    if (std::ranges::any_of(m_root->comments, [](const QString& comment) {
            return !isCredit(comment) && !comment.contains(byline) && !comment.trimmed().isEmpty();
        }))
        names.append("comments");
    nameStrangers(*m_root, names);
    names.removeDuplicates();
    if (names.isEmpty())
        return {};
    return {"these were left out: " + names.mid(0, kMostNamed).join("; ") +
            (names.size() > kMostNamed ? "; and more" : "")};
}

} // namespace tawami::svg
