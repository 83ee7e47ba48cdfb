#include "core/io/svg/source.h"

#include "core/io/errors.h"
#include "core/io/svg/properties.h"

#include <QUrl>

namespace tawami::svg {

Source::Source(const QByteArray& bytes)
    : m_root(io_detail::parseXml(bytes)), m_sheet(*m_root, isSupported) {
    if (m_root->name != "svg")
        throw FormatError(
            QString("this is not an SVG drawing: it starts with <%1>").arg(m_root->name));
    if (!m_sheet.isComplete() || bytes.left(4096).contains("<?xml-stylesheet"))
        notice("some style sheet rules were left out");
    for (const auto& [name, value] : m_root->attributes.asKeyValueRange()) {
        if (name.startsWith("xmlns:") &&
            (value == kInkscapeNamespace || value == kSodipodiNamespace))
            (value == kInkscapeNamespace ? m_inkscape : m_sodipodi) = name.section(':', 1) + ':';
    }
    m_root->forEachElement([&](const Element& element) {
        if (const QString id = element["id"]; !id.isEmpty() && !m_byId.contains(id))
            m_byId.insert(id, &element);
        if (element.name.startsWith("animate") || element.name == "set" || m_sheet.hasAnimation())
            notice("animation was left out");
        const bool hasHandler =
            std::any_of(element.attributes.keyBegin(), element.attributes.keyEnd(),
                        [](const QString& name) { return name.startsWith("on"); });
        if (hasHandler ||
            (element.name == "script" && (!element.children.empty() || !linkOf(element).isEmpty())))
            notice("scripts were left out");
    });
}

const Element* Source::find(const QString& reference) const {
    const QString target = css::asUrl(reference).value_or(reference.trimmed());
    if (!target.startsWith('#'))
        return nullptr;
    return m_byId.value(target.mid(1),
                        m_byId.value(QUrl::fromPercentEncoding(target.mid(1).toUtf8())));
}

QString Source::linkOf(const Element& element) {
    for (const auto& [name, value] : element.attributes.asKeyValueRange()) {
        if (name.endsWith(":href") && !element.attributes.contains("href"))
            return value;
    }
    return element["href"];
}

Context Source::ofDefinition(const Element& definition, const Context& user) {
    Context context = inPlace(definition);
    context.toDocument = user.toDocument;

    context.viewport = user.viewport;
    context.isCopy = true;
    return context;
}

void Source::notice(const QString& text) {
    if (!m_notices.contains(text))
        m_notices.append(text);
}

void Source::noticeIgnored(const Context& context, bool isText) {
    constexpr qsizetype kMostNamed = 12;
    constexpr qsizetype kLongestName = 40;
    for (const QString& name : context.ignored(isText)) {
        if (const QString shown = name.simplified().left(kLongestName);
            !m_ignored.contains(shown) && m_ignored.size() < kMostNamed)
            m_ignored.append(shown);
    }
}

QStringList Source::notices() const {
    if (m_ignored.isEmpty())
        return m_notices;
    return m_notices +
           QStringList{
               "these properties were ignored where their values are unknown or unsupported: " +
               m_ignored.join(", ")};
}

const Context& Source::inPlace(const Element& element) {
    if (const auto known = m_contexts.find(&element); known != m_contexts.end())
        return known->second;
    return m_contexts[&element] =
               styled(element, element.parent ? inPlace(*element.parent) : Context{});
}

Definition::Definition(const Element& element, const Source& source) {
    constexpr std::size_t kLongestChain = 32;
    for (const Element* link = &element; link && m_chain.size() < kLongestChain;
         link = source.find(Source::linkOf(*link)))
        m_chain.push_back(link);
}

QString Definition::attribute(const QString& name, const QString& fallback) const {
    for (const Element* link : m_chain) {
        if (link->attributes.contains(name))
            return (*link)[name];
    }
    return fallback;
}

const Element& Definition::holderOf(const QString& kind) const {
    const auto found = std::ranges::find_if(m_chain, [&](const Element* link) {
        return std::ranges::any_of(link->children, [&](const auto& child) {
            return kind.isEmpty()
                       ? !QStringList{"", "title", "desc", "metadata"}.contains(child->name)
                       : child->name == kind;
        });
    });
    return found == m_chain.end() ? element() : **found;
}

Rect Definition::region(const Context& context, const Rect& fallback) const {
    const auto pair = [&](const char* x, const char* y, Vec2 shares) {
        return Vec2{
            context.length(attribute(x), Extent::Width).value_or(shares.x * context.viewport.x),
            context.length(attribute(y), Extent::Height).value_or(shares.y * context.viewport.y)};
    };
    const Vec2 corner = pair("x", "y", fallback.min);
    return {corner, corner + pair("width", "height", fallback.size())};
}

} // namespace tawami::svg
