#include "core/io/detail/xml.h"

#include "core/io/detail/limits.h"
#include "core/io/detail/text.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace tawami::io_detail {

namespace {

QByteArray declaredEncoding(const QByteArray& bytes) {
    static const QRegularExpression declaration(R"(<\?xml[^>]*encoding\s*=\s*["']([\w-]+))");
    return declaration.match(QString::fromLatin1(bytes.left(200))).captured(1).toLatin1();
}

} // namespace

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
            if (open.size() == 1)
                rootPrefix = node.name.left(node.name.indexOf(':') + 1);
            if (node.name.startsWith(rootPrefix))
                node.name.remove(0, rootPrefix.size());
            for (const QXmlStreamAttribute& attribute : reader.attributes())
                node.attributes.insert(attribute.qualifiedName().toString(),
                                       attribute.value().toString());
            open.push_back(&node);
        } else if (reader.isEndElement()) {
            open.pop_back();
            if (open.size() == 1)
                return std::move(top.children.front());
        } else if (reader.isCharacters() && open.size() > 1) {
            addNode().text = reader.text().toString();
        }
    }
    throw FormatError(QString("the file is damaged or cut short on line %1: %2")
                          .arg(reader.lineNumber())
                          .arg(reader.errorString().simplified()));
}

} // namespace tawami::io_detail
