#include "app/window/task_files.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/operations/lettering.h"
#include "widgets/editor/edit_commands.h"

#include <QFileInfo>
#include <QInputDialog>
#include <QSettings>

namespace tawami {

namespace {

/// Asks again after a faulty answer. Empty if the user cancels.
std::u32string askForCharacters(QWidget& window, const QString& question, QString& text) {
    for (bool isAccepted = true;;) {
        const QString answer = QInputDialog::getText(
            &window, QObject::tr("Characters"),
            question + QObject::tr("\nA-Z stands for a range, and spaces do not count."),
            QLineEdit::Normal, text, &isAccepted);
        if (!isAccepted)
            return {};
        try {
            return parseCharacters(text = answer);
        } catch (const FormatError& error) {
            showError(window, error.what());
        }
    }
}

/// The answer is offered next time, since a sheet is read with the characters it was printed for.
std::u32string askForSheetCharacters(QWidget& window, const QString& question) {
    constexpr const char* kKey = "sheetCharacters";
    QString text = QSettings().value(kKey, kUsualCharacters).toString();
    std::u32string characters = askForCharacters(window, question, text);
    if (!characters.empty())
        QSettings().setValue(kKey, text);
    return characters;
}

void addGlyphs(FileSession& files, Editor& editor, const QStringList& paths,
               const std::u32string& characters) {
    const auto drawing = files.load(QFileInfo(paths[0]).fileName(), [=](const Progress& progress) {
        return loadGlyphs(paths, characters, progress);
    });
    if (drawing) {
        editor.apply(QObject::tr("Read Glyphs"),
                     withGlyphsAdded(editor.document(), drawing->document));
        emit files.pageArrived();
        emit files.arrived(editor.document().items().back().object());
    }
}

QStringList exportFont(const QString& path, const Document& document, const Progress& progress) {
    saveFont(path, document, progress);
    return {};
}

void giveCharacters(Editor& editor, QWidget& window, FileSession& files) {
    QString text;
    const std::u32string characters = askForCharacters(
        window, QObject::tr("Which characters does the selection show, in reading order?"), text);
    try {
        if (characters.empty())
            return;
        editor.apply(QObject::tr("Give Characters"),
                     withCharactersGiven(editor.document(), selectedPaths(editor), characters));
        emit files.arrived(glyphPartsOf(editor.document()).at(characters[0])[0].object());
    } catch (const std::logic_error& error) {
        showError(window, QObject::tr("In the selection, %1.").arg(error.what()));
    }
}

} // namespace

void addFontFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window) {
    const auto tr = [](const char* text) { return QObject::tr(text); };
    commands.add(
        {"blank-sheet", tr("Make &Blank Sheet…"), tr("Write a PDF of boxes to print and fill in")},
        [&, tr] {
            if (const std::u32string characters =
                    askForSheetCharacters(window, tr("Which characters is the sheet for?"));
                !characters.empty())
                files.exportAs(tr("Blank Sheet"), {{tr("PDF document"), "pdf"}},
                               [characters](const QString& path, const Document&, const Progress&) {
                                   writeFile(path, blankSheetPdf(characters));
                                   return QStringList();
                               });
        });
    commands.add({"read-sheet", tr("&Read Sheet…"),
                  tr("Make glyphs from photos or scans of filled-in boxes")},
                 [&, tr] {
                     const QStringList paths = inNaturalOrder(
                         files.chooseInputs(tr("Read Sheet"), tr("Images"), kImagePatterns));
                     const std::u32string characters =
                         paths.isEmpty()
                             ? std::u32string()
                             : askForSheetCharacters(
                                   window, tr("Which characters do the boxes hold, row by row?"));

                     if (!characters.empty())
                         addGlyphs(files, editor, paths, characters);
                 });
    commands.add(
        {"read-glyph-folder", tr("Read &Folder of Glyphs…"),
         tr("Make a glyph from each image in a folder")},
        [&, tr] {
            const QString folder = files.chooseFolder(tr("Read Folder of Glyphs"));
            QString text;
            if (folder.isEmpty())
                return;
            if (namesItsCharacters(folder))
                addGlyphs(files, editor, {folder}, {});
            else if (const auto characters = askForCharacters(
                         window,
                         tr("Which characters do the images show, in the order of their names?"),
                         text);
                     !characters.empty())
                addGlyphs(files, editor, {folder}, characters);
        });
    commands.add(
        {"give-characters", tr("&Give Characters to Selection…"),
         tr("Make glyphs of the selected outlines, or of the letters in a traced line of text")},
        [&] { giveCharacters(editor, window, files); },
        [&] { return editor.selected().hasCurves; });
    commands.add(
        {"remove-characters", tr("Remove &Characters from Selection"),
         tr("Take the selected glyphs out of the font, and keep their outlines")},
        [&, tr] {
            editor.apply(tr("Remove Characters"),
                         withObjectsEdited(editor.document(), selectedPaths(editor),
                                           [](Object& object) { object.glyph.reset(); }));
        },
        [&] { return editor.selected().hasCurves; });
    const auto hasGlyphs = [&] { return !glyphPartsOf(editor.document()).empty(); };
    commands.add(
        {"export-font", tr("&Export Font…"), tr("Write a TrueType font to install")},
        [&, tr] { files.exportAs(tr("Export Font"), {{tr("TrueType font"), "ttf"}}, exportFont); },
        hasGlyphs);
    commands.add(
        {"export-ufo", tr("Export &UFO…"),
         tr("Write the font's source, a folder, for a font editor")},
        [&, tr] { files.exportAsFolder(tr("Export UFO"), "ufo", exportFont); }, hasGlyphs);
}

} // namespace tawami
