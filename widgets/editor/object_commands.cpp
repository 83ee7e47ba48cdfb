#include "core/geometry/epsilon.h"
#include "widgets/editor/edit_commands.h"

namespace tawami {

void addObjectCommands(Commands& commands, Editor& editor) {
    const auto canEdit = [&] { return !editor.selected().editable.empty(); };
    const auto addRestack = [&](const CommandInfo& info, Restack move) {
        commands.add(
            info,
            [&editor, move] {
                editor.apply(tr("Restack"), withPartsRestacked(editor.document(),
                                                               editor.selection().parts(), move));
            },
            [&] { return !editor.selection().isEmpty(); });
    };
    addRestack({"to-front", tr("Bring to &Front"),
                tr("Put the selection in front of the rest of its group"), "Ctrl+Shift+]"},
               Restack::ToFront);
    addRestack({"forward", tr("Bring F&orward"), tr("Raise the selection by one place"), "Ctrl+]"},
               Restack::Forward);
    addRestack({"backward", tr("Send Back&ward"), tr("Lower the selection by one place"), "Ctrl+["},
               Restack::Backward);
    addRestack({"to-back", tr("Send to &Back"),
                tr("Put the selection behind the rest of its group"), "Ctrl+Shift+["},
               Restack::ToBack);

    commands.add(
        {"reverse-path", tr("Re&verse Path"), tr("Let the selected paths run the other way"),
         "Shift+R"},
        [&] {
            editor.apply(tr("Reverse Path"),
                         withPathsReversed(editor.document(), selectedPaths(editor)),
                         Selection::of(editor.selection().parts()));
        },
        [&] { return editor.selected().hasCurves; });

    const auto addEdit = [&](const CommandInfo& info, const QString& name, void (*edit)(Object&)) {
        commands.add(
            info,
            [&editor, name, edit] {
                const ObjectSet ids = editor.selected().editable;
                editor.apply(name, withObjectsEdited(editor.document(), ids, edit), Selection{ids});
            },
            canEdit);
    };
    addEdit({"to-path", tr("Convert to &Path"),
             tr("Turn text, B-splines and metacircles into ordinary nodes and handles"),
             "Ctrl+Shift+C"},
            tr("Convert to Path"),
            [](Object& object) { reshape(object, outlineOf(object.shape)); });
    addEdit({"remove-pins", tr("Remove P&ins"), tr("Free every pinned point of the selection")},
            tr("Remove Pins"), [](Object& object) { object.pins.clear(); });
}

} // namespace tawami
