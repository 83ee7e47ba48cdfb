#pragma once

#include "core/io/drawing_file.h"
#include "core/numeric/progress.h"

namespace tawami {

inline constexpr const char* kUsualCharacters = R"(A-Z a-z 0-9 .,;:!?"'-+=/%&()[])";

/// The characters of a text, without spaces. A range of letters or digits, such as A-Z, stands for
/// all of them. Throws FormatError if one comes twice.
std::u32string parseCharacters(const QString& text);

QString textOf(std::u32string_view characters);

/// The glyphs on the pages of a filled-in sheet, in order, or in a folder of images. In a folder,
/// each image is named after its character, as A.png or U+0041.png, unless `characters` lists them
/// in the order of their names. Throws FileError or Cancelled.
LoadedDrawing loadGlyphs(const QStringList& paths, std::u32string_view characters,
                         const Progress& progress = {});

/// Whether every image in the folder is named after its character.
bool namesItsCharacters(const QString& folder);

/// Pages of boxes to write the characters in. Throws FormatError without a QGuiApplication.
QByteArray blankSheetPdf(std::u32string_view characters);

/// Throws FileError unless the name ends in .ttf or .ufo.
void checkFontName(const QString& path);

/// Writes the document's glyphs as a TrueType file or a UFO folder, whole or not at all. Throws
/// FileError or Cancelled.
void saveFont(const QString& path, const Document& document, const Progress& progress = {});

} // namespace tawami
