#pragma once

#include <QByteArray>
#include <QString>

#include <vector>

namespace tawami::svg {

/// An element to be written. Its attributes keep their order, and all its text is escaped.
struct Tag {
    QString name;
    std::vector<std::pair<QString, QString>> attributes;
    std::vector<Tag> children;
    QString text;

    /// Empty if there is no such attribute.
    QString operator[](const QString& attribute) const;
    Tag& set(const QString& attribute, const QString& value);
    Tag& set(const QString& attribute, double value);
    /// Returns the child.
    Tag& add(Tag child) { return children.emplace_back(std::move(child)); }

    /// Appends it in UTF-8, an element to a line.
    void writeTo(QByteArray& bytes, int depth = 0) const;
    [[nodiscard]] QByteArray toBytes() const;
};

/// In UTF-8, for an element's text or between double quotes.
QByteArray escapedForXml(const QString& text);

} // namespace tawami::svg
