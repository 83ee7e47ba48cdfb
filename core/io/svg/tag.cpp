#include "core/io/svg/tag.h"

#include "core/io/svg/path_data.h"

#include <algorithm>

namespace tawami::svg {

QByteArray escapedForXml(const QString& text) {
    const auto isPlain = [](QChar c) {
        return c >= u' ' && c.unicode() < 0xfffe && c != '<' && c != '>' && c != '&' && c != '"';
    };
    if (std::ranges::all_of(text, isPlain))
        return text.toUtf8();
    QString result;
    for (const QChar character : text.toHtmlEscaped()) {
        // XML cannot hold the other control characters, even escaped.
        if (character == '\n' || character == '\r' || character == '\t')
            result += QString("&#%1;").arg(int{character.unicode()});
        else if (character >= u' ' && character.unicode() < 0xfffe)
            result += character;
    }
    return result.toUtf8();
}

QString Tag::operator[](const QString& attribute) const {
    const auto found =
        std::ranges::find(attributes, attribute, &std::pair<QString, QString>::first);
    return found == attributes.end() ? QString() : found->second;
}

Tag& Tag::set(const QString& attribute, const QString& value) {
    const auto found =
        std::ranges::find(attributes, attribute, &std::pair<QString, QString>::first);
    if (found == attributes.end())
        attributes.emplace_back(attribute, value);
    else
        found->second = value;
    return *this;
}

Tag& Tag::set(const QString& attribute, double value) {
    return set(attribute, formatNumber(value));
}

void Tag::writeTo(QByteArray& bytes, int depth) const {
    constexpr int kDeepestIndent = 20;
    const QByteArray indent(2 * std::min(depth, kDeepestIndent), ' ');
    bytes += indent + '<' + name.toUtf8();
    for (const auto& [attribute, value] : attributes)
        bytes += ' ' + attribute.toUtf8() + "=\"" + escapedForXml(value) + '"';
    if (children.empty() && text.isEmpty()) {
        bytes += "/>\n";
        return;
    }
    bytes += children.empty() ? '>' + escapedForXml(text) : QByteArray(">\n");
    for (const Tag& child : children)
        child.writeTo(bytes, depth + 1);
    bytes += (children.empty() ? QByteArray() : indent) + "</" + name.toUtf8() + ">\n";
}

QByteArray Tag::toBytes() const {
    QByteArray bytes;
    writeTo(bytes);
    return bytes;
}

} // namespace tawami::svg
