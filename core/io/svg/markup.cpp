#include "core/io/svg/markup.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

QString textOfChild(const Element& element, const QString& name) {
    const Element* child = element.firstChild(name);
    return child ? child->innerText().trimmed() : QString();
}

} // namespace

bool isKeptAttribute(const QString& name) {
    static const QRegularExpression own(R"(\A(data|aria)-[\w.-]+\z)");
    static const QStringList others{"class", "role", "lang", "xml:lang", "shape-rendering"};
    return others.contains(name) ||
           ((name.startsWith("data-") || name.startsWith("aria-")) && name.contains(own));
}

Shared<Markup> readMarkup(const Element& element, const Context& context) {
    Markup markup;
    if (!context.isCopy) {
        markup = {element["id"].toStdString(), textOfChild(element, "title").toStdString(),
                  textOfChild(element, "desc").toStdString()};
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
