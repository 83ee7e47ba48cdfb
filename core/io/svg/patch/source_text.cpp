#include "core/io/svg/patch/source_text.h"

#include "core/io/errors.h"

namespace tawami::svg {

namespace {

class SourceSplitter {
public:
    explicit SourceSplitter(QStringView text) : m_rest(text) {}

    void readInto(SourceNode& top) {
        SourceNode* open = &top;
        while (!m_rest.isEmpty()) {
            const QString lead = takeSpace();
            // What follows the root need not be XML.
            const bool isOver = open == &top && m_hasRoot;
            if (!isOver && open != &top && m_rest.startsWith(u"</")) {
                open->endTag = lead + takeThrough(u">");
                open = open->parent;
                continue;
            }
            SourceNode& node =
                open->children.emplace_back(SourceNode{.lead = lead, .parent = open});
            node.place = std::prev(open->children.end());
            if (isOver || m_rest.isEmpty())
                node.text = take(m_rest.size());
            else if (!m_rest.startsWith('<'))
                node.text = take(m_rest.indexOf('<'));
            else if (m_rest.startsWith(u"<!") || m_rest.startsWith(u"<?"))
                node.text = takeAside();
            else if (readStartTag(node))
                open = &node;
        }
    }

private:
    /// All that is left, for a negative count.
    QString take(qsizetype count) {
        const QStringView taken = m_rest.left(count);
        m_rest = m_rest.sliced(taken.size());
        return taken.toString();
    }
    QString takeThrough(QStringView end, qsizetype from = 0) {
        const qsizetype at = m_rest.indexOf(end, from);
        return take(at < 0 ? at : at + end.size());
    }
    QString takeUntil(QStringView stops) {
        return take(std::ranges::find_first_of(m_rest, stops) - m_rest.begin());
    }
    QString takeSpace() {
        return take(std::ranges::find_if_not(m_rest, [](QChar c) { return c.isSpace(); }) -
                    m_rest.begin());
    }

    /// A comment, character data, an instruction or a declaration. The declarations inside a
    /// document type come one by one.
    QString takeAside() {
        for (const auto& [start, end] : {std::pair<QStringView, QStringView>{u"<!--", u"-->"},
                                         {u"<![", u"]]>"},
                                         {u"<?", u"?>"}}) {
            if (m_rest.startsWith(start))
                return takeThrough(end, start.size());
        }
        QString text = takeUntil(u"\"'[>");
        while (m_rest.startsWith('"') || m_rest.startsWith('\'')) {
            text += takeThrough(m_rest.first(1), 1);
            text += takeUntil(u"\"'[>");
        }
        return text + take(1);
    }

    /// Whether it leaves the element open.
    bool readStartTag(SourceNode& node) {
        m_hasRoot = true;
        take(1);
        node.name = takeUntil(u" \t\r\n/>");
        for (node.text = takeSpace();
             !m_rest.isEmpty() && !m_rest.startsWith('/') && !m_rest.startsWith('>');
             node.text = takeSpace()) {
            SourceNode::Attribute& attribute = node.attributes.emplace_back();
            attribute.lead = node.text;
            attribute.name = takeUntil(u" \t\r\n=");
            attribute.opening = takeUntil(u"\"'");
            const QString quote = take(1);
            attribute.opening += quote;
            attribute.value = takeUntil(quote);
            take(1);
        }
        return !takeThrough(u">").startsWith('/');
    }

    QStringView m_rest;
    bool m_hasRoot = false;
};

void appendSource(const SourceNode& node, QString& text) {
    text += node.lead;
    if (!node.name.isEmpty())
        text += '<' + node.name;
    for (const auto& [lead, name, opening, value] : node.attributes)
        text += lead + name + opening + value + opening.right(1);
    text += node.text;
    if (!node.name.isEmpty())
        text += node.endTag.isEmpty() ? u"/>" : u">";
    for (const SourceNode& child : node.children)
        appendSource(child, text);
    text += node.endTag;
}

/// The white space after the last line break; nothing if there is no break.
std::optional<QString> indentIn(const QString& lead) {
    const qsizetype at = std::max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r'));
    return at < 0 ? std::nullopt : std::optional(lead.sliced(at + 1));
}

void reindent(SourceNode& node, const QString& from, const QString& to) {
    const auto shift = [&](QString& lead) {
        if (const auto indent = indentIn(lead); indent && indent->startsWith(from))
            lead.replace(lead.size() - indent->size(), from.size(), to);
    };
    shift(node.lead);
    for (SourceNode::Attribute& attribute : node.attributes)
        shift(attribute.lead);
    // There, white space may show.
    if (node.localName() == u"text")
        return;
    shift(node.endTag);
    for (SourceNode& child : node.children)
        reindent(child, from, to);
}

void splice(SourceNode& node, SourceNode& parent, const SourceNode* next) {
    parent.children.splice(next ? next->place : parent.children.end(), node.parent->children,
                           node.place);
    node.parent = &parent;
}

} // namespace

const SourceNode::Attribute* SourceNode::find(const QString& attribute) const {
    const auto found = std::ranges::find(attributes, attribute, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

void SourceNode::setRaw(const QString& attribute, const QString& value) {
    if (const auto found = std::ranges::find(attributes, attribute, &Attribute::name);
        found != attributes.end())
        found->value = value;
    else if (attributes.empty())
        attributes.push_back({" ", attribute, "=\"", value});
    else
        attributes.push_back({attributes.back().lead, attribute, attributes.back().opening, value});
}

void SourceNode::set(const QString& attribute, const QString& value) {
    setRaw(attribute, QString::fromUtf8(escapedForXml(value)).replace('\'', "&#39;"));
}

void SourceNode::unset(const QString& attribute) {
    std::erase_if(attributes, [&](const Attribute& own) { return own.name == attribute; });
}

void SourceNode::rename(const QString& newName) {
    const QString qualified = name.left(name.indexOf(':') + 1) + newName;
    endTag.replace(name, qualified);
    name = qualified;
}

SourceText::SourceText(QStringView text) {
    SourceSplitter(text).readInto(m_top);
    for (SourceNode& node : m_top.children)
        m_root = node.name.isEmpty() ? m_root : &node;
    if (!m_root)
        throw FormatError("there is no drawing in the file");
    for (const SourceNode& child : m_root->children) {
        if (const auto indent = indentIn(child.lead); indent && m_break.isEmpty()) {
            m_break = child.lead.contains("\r\n") ? "\r\n"
                      : child.lead.contains('\n') ? "\n"
                                                  : "\r";
            m_step = *indent;
        }
    }
}

QString SourceText::toString() const {
    QString text;
    appendSource(m_top, text);
    return text;
}

SourceNode& SourceText::insert(const Tag& tag, SourceNode& parent, SourceNode* next) {
    SourceNode& node = m_removed.children.emplace_back(
        SourceNode{.lead = leadIn(parent, next),
                   .name = tag.name.contains(':')
                               ? tag.name
                               : m_root->name.left(m_root->name.indexOf(':') + 1) + tag.name,
                   .parent = &m_removed});
    node.place = std::prev(m_removed.children.end());
    open(parent);
    splice(node, parent, next);
    for (const auto& [name, value] : tag.attributes)
        node.set(name, value);
    for (const Tag& child : tag.children)
        insert(child, node, nullptr);
    if (!tag.text.isEmpty())
        node.endTag = QString::fromUtf8(escapedForXml(tag.text)) + "</" + node.name + '>';
    return node;
}

void SourceText::move(SourceNode& node, SourceNode& parent, SourceNode* next) {
    if (&node == next)
        return;
    const QString lead = leadIn(parent, next);
    const std::optional<QString> from = indentIn(node.lead);
    if (const std::optional<QString> to = indentIn(lead); from && to)
        reindent(node, *from, *to);
    node.lead = lead;
    open(parent);
    splice(node, parent, next);
}

void SourceText::remove(SourceNode& node) {
    splice(node, m_removed, nullptr);
}

SourceNode* SourceText::after(const SourceNode& node) {
    const auto next = std::next(node.place);
    return next == node.parent->children.end() ? nullptr : &*next;
}

QString SourceText::leadIn(const SourceNode& parent, const SourceNode* next) const {
    const SourceNode* sibling = next || parent.children.empty() ? next : &parent.children.back();
    if (const auto indent = indentIn(sibling ? sibling->lead : QString()))
        return m_break + *indent;
    const std::optional<QString> outer = &parent == m_root ? QString() : indentIn(parent.lead);
    return outer && !sibling ? m_break + *outer + m_step : QString();
}

void SourceText::open(SourceNode& element) const {
    if (!element.endTag.isEmpty())
        return;
    const std::optional<QString> indent = indentIn(element.lead);
    element.endTag = (indent ? m_break + *indent : QString()) + "</" + element.name + '>';
    element.text.clear();
}

} // namespace tawami::svg
