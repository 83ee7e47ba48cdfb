#include "app/cli/silenced_errors.h"
#include "app/cli/subcommand.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/operations/lettering.h"

#include <QDir>

namespace tawami::cli {

namespace {

std::u32string listedCharacters(const Invocation& call) {
    try {
        std::u32string characters = parseCharacters(call.text("characters"));
        if (characters.empty())
            throw FormatError("there are none");
        return characters;
    } catch (const FormatError& error) {
        throw UsageError(QString("--characters: ") + error.what());
    }
}

Document loadFontSource(const Invocation& call, const QStringList& inputs, const QString& output) {
    if (inputs.size() == 1 && extensionOf(inputs[0]) == "tawami") {
        Document document = call.load(inputs[0]);
        if (glyphPartsOf(document).empty())
            throw FileError(inputs[0], "no outline in the document has been given a character");
        return document;
    }
    const bool isNamedByFiles = !call.has("characters") && QFileInfo(inputs[0]).isDir();
    const std::u32string characters = isNamedByFiles ? std::u32string() : listedCharacters(call);
    Document document =
        call.accept(inputs.join(", "), silently([&] { return loadGlyphs(inputs, characters); }));
    document.setFont({QFileInfo(QDir::cleanPath(output)).completeBaseName().toStdString()});
    return document;
}

void runFont(const Invocation& call) {
    const QString output = call.text("output");
    if (extensionOf(output) == "pdf") {
        if (!call.operands({"[SHEET]"}).isEmpty())
            throw UsageError("a .pdf is a blank sheet, which takes no SHEET");
        writeFile(output,
                  blankSheetPdf(call.has("characters") ? listedCharacters(call)
                                                       : parseCharacters(kUsualCharacters)));
        return;
    }
    const QStringList inputs = call.operands({"SHEET..."});
    const bool isDocument = extensionOf(output) == "tawami";
    if (!isDocument)
        checkFontName(output);
    Document document = loadFontSource(call, inputs, output);
    FontSettings font = document.font();
    if (call.has("family"))
        font.family = call.text("family").toStdString();
    document.setFont(font);
    if (isDocument)
        call.save(output, document);
    else
        saveFont(output, document);
    call.report({{"glyphs", static_cast<qint64>(glyphPartsOf(document).size())},
                 {"segments", static_cast<qint64>(segmentCount(document))}});
}

} // namespace

Subcommand fontCommand() {
    return {"font",
            "SHEET... -o OUT --characters TEXT [--family NAME]",
            "Make a font from a filled-in sheet, a folder of glyph images or a document",
            {outputOption("a .ttf, .ufo or .tawami file; or, with no SHEET, a blank sheet as .pdf"),
             {"characters", "TEXT", "what the boxes hold, row by row; A-Z stands for a range"},
             {"family", "NAME", "the font's name (that of OUT)"},
             jsonOption()},
            runFont};
}

} // namespace tawami::cli
