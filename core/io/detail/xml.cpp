#include "core/io/detail/xml.h"

#include "core/io/detail/limits.h"
#include "core/io/detail/text.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace tawami::io_detail {

QByteArray declaredEncoding(const QByteArray& bytes) {
    static const QRegularExpression declaration(R"(<\?xml[^>]*encoding\s*=\s*["']([\w-]+))");
    return declaration.match(QString::fromLatin1(bytes.left(200))).captured(1).toLatin1();
}

QString XmlNode::namespaceOf(const QString& prefix) const {
    const QString declaration = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
    const XmlNode* node = this;
    while (node->parent && !node->attributes.contains(declaration))
        node = node->parent;
    return (*node)[declaration];
}

QString XmlNode::innerText() const {
    QString result;
    for (const auto& child : children)
        result += child->text;
    return result;
}

const XmlNode* XmlNode::firstChild(const QString& childName) const {
    const auto found = std::ranges::find(children, childName, &XmlNode::name);
    return found == children.end() ? nullptr : found->get();
}

std::unique_ptr<XmlNode> parseXml(const QByteArray& bytes) {
    const QString text = decodeText(bytes, declaredEncoding(bytes)).trimmed();
    kXmlElements.check(text.count('<') - text.count("</"));
    QXmlStreamReader reader(text);
    // Files often use prefixes that they never declare.
    reader.setNamespaceProcessing(false);
    XmlNode top;
    std::vector<XmlNode*> open{&top};
    QString rootPrefix;
    QString rootNamespace;
    QStringList comments;
    const auto addNode = [&]() -> XmlNode& {
        XmlNode& node = *open.back()->children.emplace_back(std::make_unique<XmlNode>());
        node.parent = open.size() > 1 ? open.back() : nullptr;
        node.line = reader.lineNumber();
        return node;
    };
    while (!reader.atEnd()) {
        reader.readNext();
        if (reader.isStartElement()) {
            kXmlDepth.check(open.size());
            XmlNode& node = addNode();
            node.name = reader.qualifiedName().toString();
            for (const QXmlStreamAttribute& attribute : reader.attributes())
                node.attributes.insert(attribute.qualifiedName().toString(),
                                       attribute.value().toString());
            const QString prefix = node.name.left(std::max<qsizetype>(node.name.indexOf(':'), 0));
            if (open.size() == 1)
                std::tie(rootPrefix, rootNamespace) = std::pair(prefix, node.namespaceOf(prefix));
            if (!prefix.isEmpty() &&
                (prefix == rootPrefix ||
                 (!rootNamespace.isEmpty() && node.namespaceOf(prefix) == rootNamespace)))
                node.name.remove(0, prefix.size() + 1);
            open.push_back(&node);
        } else if (reader.isEndElement()) {
            open.pop_back();
            if (open.size() == 1) {
                top.children.front()->comments = comments;
                return std::move(top.children.front());
            }
        } else if (reader.isComment()) {
            comments.append(reader.text().toString());
        } else if (reader.isCharacters() && open.size() > 1) {
            addNode().text = reader.text().toString();
        }
    }
    throw FormatError(QString("the file is damaged or cut short on line %1: %2")
                          .arg(reader.lineNumber())
                          .arg(reader.errorString().simplified()));
}

} // namespace tawami::io_detail
