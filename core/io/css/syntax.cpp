#include "core/io/css/syntax.h"

#include <QRegularExpression>

namespace tawami::css {

namespace {

/// The index of the last character of the escape or the string that starts at `i`, or else `i`.
qsizetype endOfLiteral(QStringView text, qsizetype i) {
    if (text[i] == '\\')
        return i + 1;
    if (text[i] != '"' && text[i] != '\'')
        return i;
    const QChar quote = text[i];
    for (++i; i < text.size() && text[i] != quote && text[i] != '\n'; ++i)
        i += static_cast<int>(text[i] == '\\');
    return i;
}

int changeOfDepth(QChar character) {
    return int{QStringView(u"([{").contains(character)} -
           int{QStringView(u")]}").contains(character)};
}

} // namespace

QString withoutComments(QStringView text) {
    QString result;
    for (qsizetype i = 0; i < text.size(); ++i) {
        if (text.sliced(i).startsWith(u"/*")) {
            const qsizetype end = text.indexOf(u"*/", i + 2);
            i = end < 0 ? text.size() : end + 1;
        } else {
            const qsizetype first = std::exchange(i, endOfLiteral(text, i));
            result += text.mid(first, i - first + 1);
        }
    }
    return result;
}

qsizetype findOutside(QStringView text, QStringView characters, qsizetype from) {
    int depth = 0;
    for (qsizetype i = from; i < text.size(); i = endOfLiteral(text, i) + 1) {
        if (depth == 0 && characters.contains(text[i]))
            return i;
        depth = std::max(depth + changeOfDepth(text[i]), 0);
    }
    return text.size();
}

QStringList splitAt(QStringView text, QChar separator) {
    QStringList parts;
    for (qsizetype start = 0; start <= text.size();) {
        const qsizetype end = findOutside(text, {&separator, 1}, start);
        parts.append(text.sliced(start, end - start).trimmed().toString());
        start = end + 1;
    }
    return parts;
}

QStringList wordsOf(QStringView text) {
    QStringList words;
    for (qsizetype start = 0; start < text.size();) {
        qsizetype end = findOutside(text, u" \t\r\n,/(", start);
        if (end < text.size() && text[end] == '(')
            end = std::min(findOutside(text, u")", end + 1) + 1, text.size());
        else if (end == start && text[end] == '/')
            ++end;
        if (end > start)
            words.append(text.sliced(start, end - start).toString());
        start = std::max(end, start + 1);
    }
    return words;
}

QString unquoted(QStringView text) {
    static const QRegularExpression escape(R"(\\(?:([0-9a-fA-F]{1,6})\s?|(.)))");
    text = text.trimmed();
    if (text.size() > 1 && (text.front() == '"' || text.front() == '\'') &&
        text.back() == text.front())
        text = text.sliced(1, text.size() - 2);
    const QString escaped = text.toString();
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(escaped)) {
        const char32_t code = match.captured(1).toUInt(nullptr, 16);
        result += text.sliced(done, match.capturedStart() - done);
        result += match.hasCaptured(1) ? QString::fromUcs4(&code, 1) : match.captured(2);
        done = match.capturedEnd();
    }
    return result.append(text.sliced(done));
}

std::optional<Function> asFunction(QStringView text) {
    text = text.trimmed();
    const qsizetype open = text.indexOf('(');
    if (open < 0 || findOutside(text, u")", open + 1) != text.size() - 1)
        return std::nullopt;
    return Function{text.first(open).trimmed().toString().toLower(),
                    text.sliced(open + 1).chopped(1).trimmed().toString()};
}

std::optional<QString> asUrl(QStringView text) {
    const auto function = asFunction(text);
    return function && function->name == "url" ? std::optional(unquoted(function->arguments))
                                               : std::nullopt;
}

bool isNestedTooDeeply(QStringView text) {
    int depth = 0;
    return std::ranges::any_of(text, [&](QChar character) {
        depth = std::max(depth + changeOfDepth(character), 0);
        return depth > kDeepestNesting;
    });
}

std::vector<Declaration> parseDeclarations(QStringView text) {
    std::vector<Declaration> declarations;
    for (const QString& entry : splitAt(text, ';')) {
        const qsizetype colon = entry.indexOf(':');
        if (colon <= 0)
            continue;
        const QString name = entry.first(colon).trimmed();
        const qsizetype mark = findOutside(entry, u"!", colon);
        const bool isImportant = entry.mid(mark + 1).trimmed().toLower() == "important";
        declarations.push_back({name.startsWith("--") ? name : name.toLower(),
                                entry.mid(colon + 1, isImportant ? mark - colon - 1 : -1).trimmed(),
                                isImportant});
    }
    return declarations;
}

} // namespace tawami::css
