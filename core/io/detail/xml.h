#pragma once

#include <QHash>
#include <QStringList>

#include <memory>
#include <vector>

namespace tawami::io_detail {

/// An element, or with no name a piece of text. Elements in the root's namespace have no prefix.
struct XmlNode {
    QString name;
    QString text;
    QHash<QString, QString> attributes;
    std::vector<std::unique_ptr<XmlNode>> children;
    const XmlNode* parent = nullptr;
    qint64 line = 0;
    /// In the root: all those of the file, up to its end.
    QStringList comments;

    /// Empty if there is no such attribute.
    QString operator[](const QString& attribute) const { return attributes.value(attribute); }

    /// Empty if the prefix is not declared here or further out.
    [[nodiscard]] QString namespaceOf(const QString& prefix) const;
    /// The text directly inside the element.
    [[nodiscard]] QString innerText() const;
    /// Null if there is none.
    [[nodiscard]] const XmlNode* firstChild(const QString& childName) const;

    /// Calls `visit` for this element and all below it, in document order.
    template <class Visit>
    void forEachElement(const Visit& visit) const {
        if (!name.isEmpty())
            visit(*this);
        for (const auto& child : children)
            child->forEachElement(visit);
    }
};

/// Empty if its declaration names none.
QByteArray declaredEncoding(const QByteArray& bytes);

/// The root element. External entities are never read. Throws FormatError.
std::unique_ptr<XmlNode> parseXml(const QByteArray& bytes);

} // namespace tawami::io_detail
