#include "core/io/font_files.h"

#include "core/font/sheet.h"
#include "core/io/font/writers.h"
#include "core/io/image/image_file.h"
#include "core/operations/lettering.h"
#include "core/operations/warping.h"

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

std::vector<Lettering> readSheets(const QStringList& paths, std::u32string_view characters,
                                  QStringList& notices, const Progress& progress) {
    std::vector<Lettering> boxes;
    notices += forEachPage(paths, progress, [&](const GreyImage& image, const QString& name) {
        const std::vector<Lettering> page = readSheet(image, {progress.stop});
        if (page.empty())
            throw FileError(name, "no grid of boxes was found");
        boxes.insert(boxes.end(), page.begin(), page.end());
    });

    boxes = blaming(paths.join(", "), [&] { return withCharacters(std::move(boxes), characters); });
    std::u32string missing(characters);
    std::erase_if(missing, [&](char32_t character) {
        return std::ranges::count(boxes, character, &Lettering::character) > 0;
    });
    if (!missing.empty())
        notices.append("empty boxes were skipped: " + textOf(missing));
    return boxes;
}

} // namespace

std::u32string parseCharacters(const QString& text) {
    const std::u32string listed = text.normalized(QString::NormalizationForm_C).toStdU32String();
    std::u32string characters;
    std::set<char32_t> seen;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const char32_t first = listed[i];
        if (i + 2 < listed.size() && listed[i + 1] == U'-' && isRange(first, listed[i + 2]))
            i += 2;
        for (char32_t character = first; character <= listed[i]; ++character) {
            if (!canBeGlyph(character) || QChar::isSpace(character) ||
                QChar::category(character) == QChar::Other_Format ||
                (character != first && QChar::category(character) != QChar::category(first)))
                continue;
            if (!seen.insert(character).second)
                throw FormatError(
                    QString("the character %1 is listed twice").arg(textOf({&character, 1})));
            characters += character;
        }
    }
    return characters;
}

QString textOf(std::u32string_view characters) {
    return QString::fromStdU32String(std::u32string(characters));
}

LoadedDrawing loadGlyphs(const QStringList& paths, std::u32string_view characters,
                         const Progress& progress) {
    QStringList notices;
    const std::vector<Lettering> letterings =
        paths.size() == 1 && QFileInfo(paths[0]).isDir()
            ? readGlyphFolder(paths[0], characters, notices, progress)
            : readSheets(paths, characters, notices, progress);
    return {fontDocument(letterings), notices};
}

bool namesItsCharacters(const QString& folder) {
    return std::ranges::all_of(
        QDir(folder).entryInfoList(QString(kImagePatterns).split(' '), QDir::Files),
        [](const QFileInfo& file) { return characterNamed(file.completeBaseName()).has_value(); });
}

void checkFontName(const QString& path) {
    if (!QStringList{"ttf", "ufo"}.contains(extensionOf(QDir::cleanPath(path))))
        throw FileError(path, "the name must end in .ttf or .ufo");
}

void saveFont(const QString& path, const Document& document, const Progress& progress) {
    checkFontName(path);
    blaming(path, [&] {
        const Font font = fontOf(withWarpApplied(document), progress);
        if (extensionOf(path) == "ttf")
            writeFile(path, font::toTrueType(font));
        else
            writeFolder(QDir::cleanPath(path), font::toUfo(font));
    });
}

} // namespace tawami
