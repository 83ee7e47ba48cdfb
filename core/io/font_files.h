#pragma once

#include "core/base/progress.h"
#include "core/io/drawing_file.h"

namespace tawami {

inline constexpr const char* kUsualCharacters = R"(A-Z a-z 0-9 .,;:!?"'-+=/%&()[])";

/// The characters of a text, without spaces. A range of letters or digits, such as A-Z, stands for
/// all of them. Throws FormatError if one comes twice.
std::u32string parseCharacters(const QString& text);

/// The same, but a character may come again, for a variant.
std::u32string parseCharactersWithRepeats(const QString& text);

/// What the boxes of a sheet are for.
struct SheetPlan {
    std::u32string characters;
    /// How many times each small letter among them is written.
    int variants = 1;
    /// Such as "th ff".
    QString ligatures;
};

/// For each box in order: the characters, their small letters again, and the ligatures. Throws
/// FormatError for a ligature that is too short or too long.
std::vector<std::u32string> sheetTexts(const SheetPlan& plan);

QString textOf(std::u32string_view characters);

/// The glyphs on the pages of a filled-in sheet, in order, or in a folder of images. In a folder,
/// each image is named after its character, as A.png or U+0041.png, unless `characters` lists them
/// in the order of their names. Throws FileError or Cancelled.
LoadedDrawing loadGlyphs(const QStringList& paths, std::u32string_view characters,
                         const Progress& progress = {});

/// The glyphs on the pages of a sheet whose boxes hold these texts. Tawami's own sheets need none.
/// Throws FileError or Cancelled.
LoadedDrawing loadSheets(const QStringList& paths, const std::vector<std::u32string>& texts,
                         const Progress& progress = {});

/// Whether every image in the folder is named after its character.
bool namesItsCharacters(const QString& folder);

/// Pages of boxes to write the characters in. Throws FormatError without a QGuiApplication.
QByteArray blankSheetPdf(std::u32string_view characters);
QByteArray blankSheetPdfFor(const std::vector<std::u32string>& texts);

/// Throws FileError unless the name ends in .ttf, .woff2 or .ufo.
void checkFontName(const QString& path);

/// Writes the document's glyphs as a TrueType or WOFF2 file or a UFO folder, whole or not at all.
/// Throws FileError or Cancelled.
void saveFont(const QString& path, const Document& document, const Progress& progress = {});

/// The same for either style of the family. Returns what the user should know.
QStringList saveFontStyle(const QString& path, const Document& document, FontStyle style,
                          const Progress& progress = {});

} // namespace tawami
