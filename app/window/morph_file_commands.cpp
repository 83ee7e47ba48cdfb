#include "app/window/task_files.h"
#include "core/io/images.h"
#include "core/io/morph_files.h"
#include "core/operations/morph/sequence.h"
#include "widgets/panels/morph/morph_commands.h"

namespace tawami {

namespace {

using EndSlot = std::optional<MorphEnd> Morph::*;

void matchSize(std::optional<MorphEnd>& fresh, const std::optional<MorphEnd>& other) {
    if (fresh && other && areOfUnlikeSize(*fresh, *other))
        fresh = fittedTo(*fresh, other->page);
}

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
            if (paths.size() > 1)
                matchSize(loaded.*second, loaded.*first);
            else
                matchSize(loaded.*first, loaded.*second);
            loaded.options.plan = {};
            for (const QString& path : paths.mid(2))
                loaded = withShapeInserted(loaded, shapesOf(loaded).size(),
                                           loadDrawnEnd(path, role, progress, notices));
            notices.removeDuplicates();
            return std::pair{loaded, notices};
        });
    if (result) {
        chooseShapes(editor, tr("Choose Morph End"), result->first);
        files.tell(tr("The morph"), result->second);
    }
}

void appendShapes(FileSession& files, Editor& editor, const QStringList& paths) {
    const auto result = files.run(
        tr("Opening…"), [=, before = editor.document().morph()](const Progress& progress) {
            const ImageRole role = shapesOf(before).empty()          ? likelyRole(paths)
                                   : isPicture(*shapesOf(before)[0]) ? ImageRole::Picture
                                                                     : ImageRole::Silhouette;
            Morph morph = before;
            QStringList notices;
            for (const QString& path : paths) {
                const MorphEnd shape = loadDrawnEnd(path, role, progress, notices);
                const bool isScaled = morph.source && ((before.source && before.destination) ||
                                                       areOfUnlikeSize(shape, *morph.source));
                morph = withShapeInserted(morph, shapesOf(morph).size(),
                                          isScaled ? fittedTo(shape, morph.source->page) : shape);
            }
            notices.removeDuplicates();
            return std::pair{morph, notices};
        });
    if (result) {
        chooseShapes(editor, tr("Add Shape"), result->first);
        files.tell(tr("The morph"), result->second);
    }
}

} // namespace

void openMorphEnds(FileSession& files, Editor& editor, const QStringList& paths) {
    if (!paths.isEmpty())
        appendShapes(files, editor, paths);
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
    commands.add({"add-morph-file", tr("Add F&ile to Morph…"),
                  tr("The morph goes on to the drawings in these files")},
                 [&] {
                     const QStringList paths =
                         files.chooseInputs(tr("Add to Morph"), tr("Images and drawings"),
                                            patternsFor(Holds::Drawing | Holds::Image));
                     if (!paths.isEmpty()) {
                         appendShapes(files, editor, paths);
                         commands["morph-tool"]->trigger();
                     }
                 });
}

} // namespace tawami
