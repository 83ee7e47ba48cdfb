#include "core/io/svg/markup.h"

#include "core/io/errors.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

QString textOfChild(const Element& element, const QString& name) {
    const Element* child = element.firstChild(name);
    return child ? child->innerText().trimmed() : QString();
}

std::string idOfChild(const Element& element, const QString& name) {
    const Element* child = element.firstChild(name);
    return child ? (*child)["id"].toStdString() : std::string();
}

/// With the prefixes that it uses declared on `top`. Nothing for an element of SVG or HTML, which
/// may run a script, or for Illustrator's copy of the drawing, which would be stale.
std::optional<Tag> foreignTag(const Element& element, Tag& top) {
    static const QRegularExpression unwanted(
        R"(^$|w3\.org/(2000/svg|1999/xhtml|1998/Math)|AdobeIllustrator)");
    const auto declare = [&](const QString& name) {
        const QString prefix = name.section(':', 0, -2);
        const QString space = element.namespaceOf(prefix);
        if (prefix.isEmpty() || prefix == "xml")
            return true;
        if (top["xmlns:" + prefix].isEmpty() && !space.contains(unwanted))
            top.set("xmlns:" + prefix, space);
        return !space.contains(unwanted) && top["xmlns:" + prefix] == space;
    };
    if (element.name.isEmpty() ||
        element.namespaceOf(element.name.section(':', 0, -2)).contains(unwanted) ||
        !declare(element.name))
        return std::nullopt;
    Tag tag{.name = element.name, .text = element.innerText().trimmed()};
    if (!element.name.contains(':'))
        tag.set("xmlns", element.namespaceOf({}));
    QStringList names = element.attributes.keys();
    names.sort();
    for (const QString& name : names) {
        if (!name.startsWith("xmlns") && !name.startsWith("on", Qt::CaseInsensitive) &&
            declare(name))
            tag.set(name, element[name]);
    }
    for (const auto& child : element.children) {
        if (std::optional<Tag> inner = foreignTag(*child, top))
            tag.add(std::move(*inner));
    }
    return tag;
}

std::optional<Tag> metadataOf(const Element& element) {
    Tag tag{.name = "metadata", .text = element.innerText().trimmed()};
    for (const auto& child : element.children) {
        if (std::optional<Tag> inner = foreignTag(*child, tag))
            tag.add(std::move(*inner));
    }
    return tag.children.empty() && tag.text.isEmpty() ? std::nullopt : std::optional(tag);
}

} // namespace

bool isCredit(const QString& comment) {
    static const QRegularExpression words(
        R"(^!|licen[cs]|lizenz|copyright|©|\(c\)|\bauthor|\bcc[ -]?(by|0)|public domain|rights reserved|attribution)",
        QRegularExpression::CaseInsensitiveOption);
    return comment.contains(words);
}

std::optional<Tag> metadataTag(const std::string& text) {
    try {
        return text.empty() ? std::nullopt
                            : metadataOf(*io_detail::parseXml(QByteArray::fromStdString(text)));
    } catch (const FormatError&) {
        return Tag{.name = "metadata", .text = QString::fromStdString(text)};
    }
}

Shared<Markup> readRootMarkup(const Source& source, const Context& context) {
    const Element& root = source.root();
    const Shared<Markup> own = readMarkup(root, context);
    Markup markup = own ? *own : Markup{};
    const Element* metadata = root.firstChild("metadata");
    if (const std::optional<Tag> tag = metadata ? metadataOf(*metadata) : std::nullopt)
        markup.metadata = tag->toBytes().toStdString();
    for (const QString& comment : root.comments) {
        if (isCredit(comment))
            markup.comments.push_back(comment.toStdString());
    }
    return markup == Markup{} ? Shared<Markup>() : Shared(std::move(markup));
}

bool isKeptAttribute(const QString& name) {
    static const QRegularExpression own(R"(\A(data|aria)-[\w.-]+\z)");
    static const QStringList others{
        "class",    "role",      "lang",           "xml:lang", "shape-rendering",
        "tabindex", "focusable", "pointer-events", "name",     "title"};
    return others.contains(name) ||
           ((name.startsWith("data-") || name.startsWith("aria-")) && name.contains(own));
}

Shared<Markup> readMarkup(const Element& element, const Context& context) {
    Markup markup;
    if (!context.isCopy) {
        markup = {element["id"].toStdString(), textOfChild(element, "title").toStdString(),
                  textOfChild(element, "desc").toStdString()};
        markup.titleId = markup.title.empty() ? "" : idOfChild(element, "title");
        markup.descriptionId = markup.description.empty() ? "" : idOfChild(element, "desc");
        for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
            if (isKeptAttribute(name))
                markup.attributes[name.toStdString()] = value.toStdString();
        }
    }
    // Pixel art shows seams without it.
    if (context.keyword("shape-rendering") == "crispedges")
        markup.attributes["shape-rendering"] = "crispEdges";
    return markup == Markup{} ? Shared<Markup>() : Shared(std::move(markup));
}

std::string readName(const Element& element, const Source& source) {
    for (const QString& name : {source.inkscape(element, "label"), textOfChild(element, "title"),
                                element["data-name"], element["serif:id"], element["id"]}) {
        if (!name.trimmed().isEmpty())
            return name.simplified().toStdString();
    }
    return {};
}

} // namespace tawami::svg
