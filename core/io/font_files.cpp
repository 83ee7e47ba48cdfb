#include "core/io/font_files.h"

#include "core/font/typesetting.h"
#include "core/io/font/sheet_reading.h"
#include "core/io/font/writers.h"
#include "core/io/formats.h"
#include "core/io/image/image_file.h"
#include "core/operations/font/lettering.h"
#include "core/operations/shaping/warping.h"

#include <QDir>

#include <set>

namespace tawami {

namespace {

bool isRange(char32_t first, char32_t last) {
    constexpr char32_t kLongest = 200;
    return first + 1 < last && last - first < kLongest && QChar::isLetterOrNumber(first) &&
           QChar::category(first) == QChar::category(last) &&
           QChar::script(first) == QChar::script(last);
}

std::optional<char32_t> characterNamed(const QString& stem) {
    static const QRegularExpression code(R"(^(?:U\+|uni|u|0x)([0-9a-f]{4,6})$)",
                                         QRegularExpression::CaseInsensitiveOption);
    if (const QRegularExpressionMatch match = code.match(stem); match.hasMatch())
        return match.captured(1).toUInt(nullptr, 16);
    const std::u32string text = stem.normalized(QString::NormalizationForm_C).toStdU32String();
    // Font editors mark a capital as A_.
    return text.size() == 1 || (text.size() == 2 && text[1] == U'_') ? std::optional(text[0])
                                                                     : std::nullopt;
}

std::vector<Lettering> readGlyphFolder(const QString& folder, std::u32string_view characters,
                                       QStringList& notices, const Progress& progress) {
    const QStringList paths = imagesIn(folder);
    if (!characters.empty() && std::ssize(characters) != paths.size())
        throw FileError(folder, QString("there are %1 images but %2 characters")
                                    .arg(paths.size())
                                    .arg(characters.size()));
    std::vector<Lettering> letterings;
    for (qsizetype i = 0; i < paths.size(); ++i) {
        progress.report(static_cast<double>(i) / static_cast<double>(paths.size()));
        const char32_t character =
            characters.empty() ? characterNamed(QFileInfo(paths[i]).completeBaseName()).value_or(0)
                               : characters[i];
        if (!canBeGlyph(character))
            throw FileError(paths[i], "the name does not say which character this is; call it A or "
                                      "U+0041, or list the characters");
        if (std::ranges::count(letterings, character, &Lettering::character) > 0)
            throw FileError(paths[i], "another image in the folder is for the same character");
        const GreyImage image = blaming(paths[i], [&] {
            const ImageFile file(readFile(paths[i]));
            for (const QString& notice : file.noticesOnFirstPage())
                notices.append(notice + " in " + QFileInfo(paths[i]).fileName());
            return toGrey(file.decode());
        });
        Path outline =
            std::get<Path>(trace(image, {.nodes = NodePlacement::Extremes}, {progress.stop}).shape);
        if (outline.contours.empty())
            notices.append("no ink was found in " + QFileInfo(paths[i]).fileName());
        else
            letterings.push_back(
                {character, std::move(outline), {{}, {1.0 * image.width(), 1.0 * image.height()}}});
    }
    if (letterings.empty())
        throw FileError(folder, "no ink was found");
    return letterings;
}

} // namespace

std::u32string parseCharactersWithRepeats(const QString& text) {
    const std::u32string listed = text.normalized(QString::NormalizationForm_C).toStdU32String();
    std::u32string characters;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const char32_t first = listed[i];
        if (i + 2 < listed.size() && listed[i + 1] == U'-' && isRange(first, listed[i + 2]))
            i += 2;
        for (char32_t character = first; character <= listed[i]; ++character) {
            if (canBeGlyph(character) && !QChar::isSpace(character) &&
                QChar::category(character) != QChar::Other_Format &&
                QChar::category(character) == QChar::category(first))
                characters += character;
        }
    }
    return characters;
}

std::u32string parseCharacters(const QString& text) {
    std::u32string characters = parseCharactersWithRepeats(text);
    std::set<char32_t> seen;
    for (const char32_t character : characters) {
        if (!seen.insert(character).second)
            throw FormatError(
                QString("the character %1 is listed twice").arg(textOf({&character, 1})));
    }
    return characters;
}

std::vector<std::u32string> sheetTexts(const SheetPlan& plan) {
    std::vector<std::u32string> texts;
    for (int round = 0; round < plan.variants; ++round) {
        for (const char32_t character : plan.characters) {
            if (round == 0 || QChar::isLower(character))
                texts.push_back({character});
        }
    }
    static const QRegularExpression separators(R"([\s,]+)");
    for (const QString& word : plan.ligatures.normalized(QString::NormalizationForm_C)
                                   .split(separators, Qt::SkipEmptyParts)) {
        const std::u32string& letters = texts.emplace_back(word.toStdU32String());
        if (letters.size() < 2 || letters.size() > kLongestLigature ||
            !std::ranges::all_of(letters, canBeGlyph))
            throw FormatError(QString("the ligature %1 must have 2 to %2 characters")
                                  .arg(word)
                                  .arg(kLongestLigature));
    }
    return texts;
}

QString textOf(std::u32string_view characters) {
    return QString::fromStdU32String(std::u32string(characters));
}

LoadedDrawing loadGlyphs(const QStringList& paths, std::u32string_view characters,
                         const Progress& progress) {
    if (paths.size() != 1 || !QFileInfo(paths[0]).isDir())
        return loadSheets(paths, sheetTexts({std::u32string(characters)}), progress);
    QStringList notices;
    const std::vector<Lettering> letterings =
        readGlyphFolder(paths[0], characters, notices, progress);
    return {fontDocument(letterings), notices};
}

LoadedDrawing loadSheets(const QStringList& paths, const std::vector<std::u32string>& texts,
                         const Progress& progress) {
    const font::SheetReading reading = font::readSheetPages(paths, texts, progress);
    if (!reading.disagreement.isEmpty())
        throw FileError(paths.join(", "), reading.disagreement);
    return font::glyphsOf(reading);
}

bool namesItsCharacters(const QString& folder) {
    return std::ranges::all_of(
        QDir(folder).entryInfoList(QString(kImagePatterns).split(' '), QDir::Files),
        [](const QFileInfo& file) { return characterNamed(file.completeBaseName()).has_value(); });
}

void checkFontName(const QString& path) {
    formatOf(path, Holds::Font);
}

void saveFont(const QString& path, const Document& document, const Progress& progress) {
    saveFontStyle(path, document, FontStyle::Regular, progress);
}

QStringList saveFontStyle(const QString& path, const Document& document, FontStyle style,
                          const Progress& progress) {
    constexpr qsizetype kLongestWindowsName = 31;
    const FormatId format = formatOf(path, Holds::Font);
    return blaming(path, [&] {
        const Font font =
            (style == FontStyle::Bold ? boldFontOf : fontOf)(withWarpApplied(document), progress);
        if (format == FormatId::Ufo)
            writeFolder(QDir::cleanPath(path), font::toUfo(font));
        else
            writeFile(path,
                      format == FormatId::TrueType ? font::toTrueType(font) : font::toWoff2(font));
        QStringList notices;
        if (font::familyName(font).size() > kLongestWindowsName)
            notices.append(QString("the family name is longer than %1 characters, so Windows may "
                                   "not list the font")
                               .arg(kLongestWindowsName));
        const auto ligatures = std::ranges::count(font.alternates, 0, &FontGlyph::variant);
        if (std::ssize(ligaturesOf(font)) < ligatures)
            notices.append(
                "a ligature is not used, because one of its letters has no glyph of its own");
        return notices;
    });
}

} // namespace tawami
