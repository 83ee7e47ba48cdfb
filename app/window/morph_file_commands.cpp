#include "app/window/task_files.h"
#include "core/io/images.h"
#include "core/io/morph_files.h"

namespace tawami {

namespace {

using EndSlot = std::optional<MorphEnd> Morph::*;

void loadEnds(FileSession& files, Editor& editor, const QStringList& paths, EndSlot first) {
    const auto result =
        files.run(tr("Opening…"), [=, morph = editor.document().morph()](const Progress& progress) {
            const EndSlot second = first == &Morph::source ? &Morph::destination : &Morph::source;
            // One image takes the role that the other end has already.
            const std::optional<MorphEnd>& other = morph.*second;
            const bool followsOther = paths.size() == 1 && other && !(morph.*first);
            const ImageRole role = !followsOther       ? likelyRole(paths)
                                   : isPicture(*other) ? ImageRole::Picture
                                                       : ImageRole::Silhouette;
            Morph loaded = morph;
            QStringList notices;
            loaded.*first = loadDrawnEnd(paths[0], role, progress, notices);
            if (paths.size() > 1) {
                loaded.*second = loadDrawnEnd(paths[1], role, progress, notices);
                loaded.guides = {};
            }
            notices.removeDuplicates();
            return std::pair{loaded, notices};
        });
    if (result) {
        editor.apply(tr("Choose Morph End"), withMorph(editor.document(), result->first));
        files.tell(tr("The morph"), result->second);
    }
}

} // namespace

void openMorphEnds(FileSession& files, Editor& editor, const QStringList& paths) {
    const bool isSecond = paths.size() == 1 && editor.document().morph().source;
    if (!paths.isEmpty())
        loadEnds(files, editor, paths, isSecond ? &Morph::destination : &Morph::source);
}

void addMorphFileCommands(Commands& commands, FileSession& files, Editor& editor) {
    const auto chooser = [&](const QString& title, EndSlot end) {
        return [&, title, end] {
            const QStringList paths = files.chooseInputs(
                title, tr("Images and drawings"), patternsFor(Holds::Drawing | Holds::Image));
            if (!paths.isEmpty()) {
                loadEnds(files, editor, paths, end);
                commands["morph-tool"]->trigger();
            }
        };
    };
    commands.add({"morph-source-file", tr("&Morph from File…"),
                  tr("Open the morph's source; choose two files for both ends")},
                 chooser(tr("Morph From"), &Morph::source));
    commands.add(
        {"morph-destination-file", tr("Morph t&o File…"), tr("Open the morph's destination")},
        chooser(tr("Morph To"), &Morph::destination));
}

} // namespace tawami
