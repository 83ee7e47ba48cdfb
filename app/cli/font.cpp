#include "app/cli/silenced_errors.h"
#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/operations/font/lettering.h"

#include <QDir>
#include <QRegularExpression>

namespace tawami::cli {

namespace {

/// `fallback` stands for --characters if that is not given.
std::vector<std::u32string> listedTexts(const Invocation& call, const QString& fallback) {
    try {
        const std::u32string characters =
            parseCharactersWithRepeats(call.has("characters") ? call.text("characters") : fallback);
        if (characters.empty() &&
            (call.has("characters") || call.has("variants") || call.has("ligatures")))
            throw UsageError("--characters: there are none");
        return sheetTexts({characters, call.count("variants", 1, kMostVariants).value_or(1),
                           call.has("ligatures") ? call.text("ligatures") : QString()});
    } catch (const FormatError& error) {
        throw UsageError(QString("--ligatures: ") + error.what());
    }
}

Document loadFontSource(const Invocation& call, const QStringList& inputs, const QString& output) {
    if (inputs.size() == 1 && namesFormatFor(inputs[0], Holds::Document)) {
        Document document = call.load(inputs[0]);
        if (glyphPartsOf(document).empty())
            throw FileError(inputs[0], "no outline in the document has been given a character");
        return document;
    }
    const std::vector<std::u32string> texts = listedTexts(call, {});
    Document document = call.accept(
        inputs.join(", "), silently([&] {
            if (inputs.size() > 1 || !QFileInfo(inputs[0]).isDir())
                return loadSheets(inputs, texts);
            return loadGlyphs(inputs, call.has("characters")
                                          ? parseCharactersWithRepeats(call.text("characters"))
                                          : std::u32string());
        }));
    // Hand.ttf and Hand-Bold.ttf are one family.
    static const QRegularExpression style("(?<=.)[-_ ](bold|regular)$",
                                          QRegularExpression::CaseInsensitiveOption);
    QString family = QFileInfo(QDir::cleanPath(output)).completeBaseName();
    document.setFont(
        {(call.has("bold") || family.endsWith("regular", Qt::CaseInsensitive) ? family.remove(style)
                                                                              : family)
             .toStdString()});

    return document;
}

void runFont(const Invocation& call) {
    const QString output = call.text("output");
    if (namesFormatFor(output, Holds::BlankSheet)) {
        if (!call.operands({"[SHEET]"}).isEmpty())
            throw UsageError("a .pdf is a blank sheet, which takes no SHEET");
        writeFile(output, blankSheetPdfFor(listedTexts(call, kUsualCharacters)));

        return;
    }
    const QStringList inputs = call.operands({"SHEET..."});
    const bool isDocument = formatOf(output, Holds::Document | Holds::Font) == FormatId::Tawami;
    Document document = loadFontSource(call, inputs, output);
    FontSettings font = document.font();
    if (call.has("family"))
        font.family = call.text("family").toStdString();
    font.weight = call.number("weight", -FontSettings::kMostWeight, FontSettings::kMostWeight)
                      .value_or(font.weight);
    document.setFont(font);
    if (isDocument)
        call.save(output, document);
    else
        call.warn(output, saveFontStyle(output, document,
                                        call.has("bold") ? FontStyle::Bold : FontStyle::Regular));
    call.report({{"glyphs", static_cast<qint64>(partsByGlyph(document).size())},
                 {"segments", static_cast<qint64>(segmentCount(document))}});
}

} // namespace

Subcommand fontCommand() {
    return {
        "font",
        "SHEET... -o OUT [OPTIONS]",
        "Make a font from a filled-in sheet, a folder of glyph images or a document",
        {outputOption(Holds::Document | Holds::Font, "; or, with no SHEET, a blank sheet as .pdf"),
         {"characters", "TEXT",
          "what the boxes hold, row by row, unless the sheet is Tawami's; A-Z is a range"},
         {"variants", "N", "the small letters come N times in all (1)"},
         {"ligatures", "LIST", "the last boxes hold these, such as \"th ff\""},
         {"weight", "UNITS", "thicken the pen by thousandths of the em, or thin it (0)"},
         {"bold", {}, "write the family's Bold"},
         {"family", "NAME", "the font's name (that of OUT)"},
         jsonOption()},
        runFont};
}

} // namespace tawami::cli
