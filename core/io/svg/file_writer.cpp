#include "core/io/keywords.h"
#include "core/io/svg/guides.h"
#include "core/io/svg/markup.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/writer.h"

#include <set>

namespace tawami::svg {

namespace {

/// Tawami calls what it makes by its kind, which tells another editor nothing.
bool isOnlyAKind(const std::string& name) {
    static const std::set<std::string> kinds{"Clip",    "Ellipse",   "Hatching", "Mask",  "Path",
                                             "Polygon", "Rectangle", "Star",     "Stroke"};
    return kinds.contains(name);
}

/// Text from a document must not end its comment.
QByteArray commentOf(const std::string& words) {
    QString text = QString::fromStdString(words);
    text.removeIf(
        [](QChar c) { return (c < u' ' && c != '\n' && c != '\t') || c.unicode() >= 0xfffe; });
    while (text.contains("--"))
        text.replace("--", "- -");
    return "<!--" + QByteArray(text.startsWith('>') || text.startsWith("->") ? " " : "") +
           text.toUtf8() + (text.endsWith('-') ? " " : "") + "-->\n";
}

} // namespace

std::vector<Tag> Writer::write(const Document& document, const Affine& space) {
    const auto reserve = [&](const Shared<Markup>& markup) {
        if (!markup)
            return;
        for (const std::string& id : {markup->id, markup->titleId, markup->descriptionId})
            m_reserved.insert(QString::fromStdString(id));
    };
    reserve(document.markup());
    for (const Item& item : document.items())
        reserve(item->markup);
    for (const GroupEntry& entry : document.groups())
        reserve(entry->markup);
    return memberTags(document, nullptr, space);
}

QByteArray Writer::finish(const Document& document, std::vector<Tag> content,
                          std::optional<Vec2> pixels) {
    const Markup markup = document.markup() ? *document.markup() : Markup{};
    const Rect& page = document.page();
    Tag root{"svg", {{"xmlns", kSvgNamespace}}};
    if (std::optional<Tag> metadata = metadataTag(markup.metadata))
        root.add(std::move(*metadata));
    if (!document.guides().empty()) {
        useNamespace("sodipodi");
        root.add(guidesTag(document.guides(), page, page.size(), m_decimals));
    }
    for (const auto& [prefix, name] : m_namespaces)
        root.set("xmlns:" + prefix, name);
    setPageSize(root, document, pixels);
    root.set("viewBox",
             formatNumbers({roundedTo(page.min.x, m_decimals), roundedTo(page.min.y, m_decimals),
                            roundedKeepingDigits(page.width(), m_decimals),
                            roundedKeepingDigits(page.height(), m_decimals)}));

    if (document.units().pixelAspect() != 1)
        root.set("preserveAspectRatio", "none");

    if (!m_definitions.children.empty())
        root.add(std::move(m_definitions));
    std::ranges::move(content, std::back_inserter(root.children));
    setIdentity(root, {}, document.markup());
    QByteArray bytes = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    for (const std::string& comment : markup.comments)
        bytes += commentOf(comment);
    root.writeTo(bytes);
    return bytes;
}

void Writer::setPageSize(Tag& root, const Document& document, std::optional<Vec2> pixels) const {
    const Units& units = document.units();
    // Pixels that are not those of CSS need a real unit to keep their size.
    const Unit unit = pixels                                          ? Unit::Pixel
                      : units.unit == Unit::Pixel && units != Units{} ? Unit::Inch
                                                                      : units.unit;
    const Vec2 size = pixels.value_or(units.measure(document.page().size(), unit));
    const auto length = [&](double value) {
        return formatNumber(roundedKeepingDigits(
                   value,
                   decimalsIn(Affine::scaling(unit == Unit::Inch ? kUsualPixelsPerInch : 1)))) +
               (unit == Unit::Pixel ? QString() : keyword(unit));
    };
    root.set("width", length(size.x)).set("height", length(size.y));
}

void Writer::useNamespace(const QString& prefix) {
    m_namespaces[prefix] = prefix == "inkscape"   ? kInkscapeNamespace
                           : prefix == "sodipodi" ? kSodipodiNamespace
                                                  : "http://www.w3.org/1999/xlink";
}

void Writer::setIdentity(Tag& tag, const std::string& name, const Shared<Markup>& markup) {
    const Markup known = markup ? *markup : Markup{};
    for (const auto& [attribute, value] : known.attributes) {
        if (isKeptAttribute(QString::fromStdString(attribute)))
            tag.set(QString::fromStdString(attribute), QString::fromStdString(value));
    }
    if (m_isInDefinition)
        return;
    if (!name.empty() && name != known.id && name != known.title && !isOnlyAKind(name)) {
        useNamespace("inkscape");
        tag.set("inkscape:label", QString::fromStdString(name));
    }
    if (const QString id = QString::fromStdString(known.id); !id.isEmpty()) {
        tag.attributes.insert(tag.attributes.begin(),
                              {"id", m_written.contains(id) ? freeId(id + '-') : id});
        m_written.insert(id);
    }
    for (const auto& [element, text, id] :
         {std::tuple{"desc", known.description, known.descriptionId},
          {"title", known.title, known.titleId}}) {
        if (text.empty())
            continue;
        Tag child{.name = element, .text = QString::fromStdString(text)};
        if (const QString own = QString::fromStdString(id);
            !own.isEmpty() && !m_written.contains(own)) {
            m_written.insert(own);
            child.set("id", own);
        }
        tag.children.insert(tag.children.begin(), std::move(child));
    }
}

} // namespace tawami::svg
