#pragma once

#include "core/font/font.h"
#include "core/io/files.h"

#include <QRegularExpression>
#include <QStringList>

namespace tawami::font {

/// Throws FormatError for a glyph of too many points.
QByteArray toTrueType(const Font& font);

/// The same, compressed for the web.
QByteArray toWoff2(const Font& font);

/// The files of a UFO 3 folder, by their paths within it.
std::vector<FileContents> toUfo(const Font& font);

/// As the Adobe Glyph List's rules read it.
inline QString glyphName(char32_t character) {
    const QString code = QString::number(character, 16).toUpper().rightJustified(4, '0');
    if (character == 0 || character == U' ')
        return character == 0 ? ".notdef" : "space";
    if (character < 0x80 && QChar::isLetter(character))
        return QChar(static_cast<char16_t>(character));
    return (character > 0xffff ? "u" : "uni") + code;
}

inline QString glyphName(const GlyphId& id) {
    QStringList parts;
    for (const char32_t character : id.text)
        parts.append(glyphName(character));
    return parts.join('_') + (id.variant > 0 ? QString(".alt%1").arg(id.variant) : QString());
}

inline QString styleName(const Font& font) {
    return font.style == FontStyle::Bold ? "Bold" : "Regular";
}

inline QString familyName(const Font& font) {
    constexpr int kLongest = 200;
    static const QRegularExpression controls(R"([\x00-\x1f\x{fffe}\x{ffff}])");
    return QString::fromStdString(font.family).remove(controls).simplified().left(kLongest);
}

/// Short and in plain ASCII. Other families still get names that differ.
inline QString postScriptName(const Font& font) {
    constexpr int kLongest = 20;
    static const QRegularExpression others("[^A-Za-z0-9]");
    const QString family = familyName(font).remove(' ');
    QString name = QString(family).remove(others).left(kLongest);
    if (name.isEmpty() || name != family)
        name = (name.isEmpty() ? "Font" : name.left(kLongest - 4)) +
               QString::number(qChecksum(family.toUtf8()), 16);
    return name + '-' + styleName(font);
}

} // namespace tawami::font
