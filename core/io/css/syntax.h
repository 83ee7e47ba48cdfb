#pragma once

#include <QStringList>

#include <optional>
#include <vector>

namespace tawami::css {

QString withoutComments(QStringView text);

/// The first of `characters` at or after `from` that is outside quotes and brackets; the size of
/// `text` if there is none.
qsizetype findOutside(QStringView text, QStringView characters, qsizetype from = 0);

/// The trimmed parts between separators that are outside quotes and brackets.
QStringList splitAt(QStringView text, QChar separator);

/// The parts between spaces or commas. A slash is a word of its own, and a function ends one.
QStringList wordsOf(QStringView text);

/// Without the quotes around it, if it has any, and with its escapes resolved.
QString unquoted(QStringView text);

struct Function {
    /// In lower case.
    QString name;
    QString arguments;
};

/// Nothing unless all of `text` is one function, such as "rgb(0 0 0)".
std::optional<Function> asFunction(QStringView text);

/// What is inside "url(…)"; nothing for any other text.
std::optional<QString> asUrl(QStringView text);

/// Values nest no deeper than this, which bounds every parser's recursion.
inline constexpr int kDeepestNesting = 32;
bool isNestedTooDeeply(QStringView text);

struct Declaration {
    /// In lower case, unless it is a custom property.
    QString property;
    QString value;
    bool isImportant = false;
};

std::vector<Declaration> parseDeclarations(QStringView text);

} // namespace tawami::css
