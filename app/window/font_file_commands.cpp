#include "app/window/task_files.h"
#include "core/io/files.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/operations/font/lettering.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/font/sheet_dialogs.h"

#include <QFileInfo>
#include <QInputDialog>

namespace tawami {

namespace {

/// Asks again after a faulty answer. Empty if the user cancels.
std::u32string askForCharacters(QWidget& window, const QString& question, QString& text) {
    for (bool isAccepted = true;;) {
        const QString answer = QInputDialog::getText(
            &window, tr("Characters"),
            question + tr("\nA-Z stands for a range, and spaces do not count."), QLineEdit::Normal,
            text, &isAccepted);
        if (!isAccepted)
            return {};
        try {
            return parseCharacters(text = answer);
        } catch (const FormatError& error) {
            showError(window, error.what());
        }
    }
}

void addGlyphs(FileSession& files, Editor& editor, const LoadedDrawing& drawing) {
    if (drawing.document.items().empty())
        return;
    editor.apply(tr("Read Glyphs"), withGlyphsAdded(editor.document(), drawing.document));
    emit files.pageArrived();
    emit files.arrived(editor.document().items().back().object());
}

void readFolder(FileSession& files, Editor& editor, const QString& folder,
                const std::u32string& characters) {
    if (const auto drawing =
            files.load(QFileInfo(folder).fileName(), [=](const Progress& progress) {
                return loadGlyphs({folder}, characters, progress);
            }))
        addGlyphs(files, editor, *drawing);
}

void giveCharacters(Editor& editor, QWidget& window, FileSession& files) {
    QString text;
    const std::u32string characters = askForCharacters(
        window, tr("Which characters does the selection show, in reading order?"), text);
    try {
        if (characters.empty())
            return;
        editor.apply(tr("Give Characters"),
                     withCharactersGiven(editor.document(), selectedPaths(editor), characters));
        emit files.arrived(glyphPartsOf(editor.document()).at(characters[0])[0].object());
    } catch (const std::logic_error& error) {
        showError(window, tr("In the selection, %1.").arg(error.what()));
    }
}

} // namespace

void readSheetsInto(FileSession& files, Editor& editor, QWidget& window, const QStringList& paths) {
    const QString title = tr("Read Sheet");
    const auto isOwn =
        paths.isEmpty() ? std::nullopt : files.run(title, [paths](const Progress& progress) {
            return font::namesItsTexts(paths, progress);
        });
    if (!isOwn)
        return;
    const std::vector<std::u32string> texts =
        *isOwn ? std::vector<std::u32string>()
               : askForSheetTexts(window, title, tr("Which characters does it hold, row by row?"));
    if (!*isOwn && texts.empty())
        return;
    auto reading = files.run(title, [paths, texts](const Progress& progress) {
        return font::readSheetPages(paths, texts, progress);
    });
    if (!reading || (!reading->disagreement.isEmpty() && !reviewSheet(window, *reading)))
        return;
    const LoadedDrawing drawing = glyphsOf(*reading);
    addGlyphs(files, editor, drawing);
    files.tell(QFileInfo(paths[0]).fileName(), drawing.notices);
}

void addFontFileCommands(Commands& commands, FileSession& files, Editor& editor, QWidget& window) {
    commands.add(
        {"blank-sheet", tr("Make &Blank Sheet…"), tr("Write a PDF of boxes to print and fill in")},
        [&] {
            const auto texts = askForSheetTexts(window, tr("Blank Sheet"),
                                                tr("Which characters is the sheet for?"));
            const QString path =
                texts.empty() ? QString()
                              : files.chooseOutput(tr("Blank Sheet"), kindsFor(Holds::BlankSheet));
            if (!path.isEmpty() && files.run(tr("Blank Sheet"), [path, texts](const Progress&) {
                    writeFile(path, blankSheetPdfFor(texts));
                    return true;
                }))
                emit editor.remarked(tr("Wrote %1. Print it, fill it in, and read a photo of it.")
                                         .arg(QFileInfo(path).fileName()));
        });
    commands.add({"read-sheet", tr("&Read Sheet…"),
                  tr("Make glyphs from photos or scans of filled-in boxes, or of rows of letters")},
                 [&] {
                     readSheetsInto(
                         files, editor, window,
                         inNaturalOrder(files.chooseInputs(tr("Read Sheet"), tr("Images"),
                                                           patternsFor(Holds::Image))));
                 });

    commands.add(
        {"read-glyph-folder", tr("Read &Folder of Glyphs…"),
         tr("Make a glyph from each image in a folder")},
        [&] {
            const QString folder = files.chooseFolder(tr("Read Folder of Glyphs"));
            QString text;
            if (folder.isEmpty())
                return;
            if (namesItsCharacters(folder))
                readFolder(files, editor, folder, {});
            else if (const auto characters = askForCharacters(
                         window,
                         tr("Which characters do the images show, in the order of their names?"),
                         text);
                     !characters.empty())
                readFolder(files, editor, folder, characters);
        });
    commands.add(
        {"give-characters", tr("&Give Characters to Selection…"),
         tr("Make glyphs of the selected outlines, or of the letters in a traced line of text")},
        [&] { giveCharacters(editor, window, files); },
        [&] { return editor.selected().hasCurves; });
    commands.add(
        {"remove-characters", tr("Remove &Characters from Selection"),
         tr("Take the selected glyphs out of the font, and keep their outlines")},
        [&] {
            editor.apply(tr("Remove Characters"),
                         withObjectsEdited(editor.document(), selectedPaths(editor),
                                           [](Object& object) { object.glyph.reset(); }));
        },
        [&] { return editor.selected().hasCurves; });
}

} // namespace tawami
