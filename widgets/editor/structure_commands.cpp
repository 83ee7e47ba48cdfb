#include "core/operations/structure/alignment.h"
#include "core/operations/structure/grouping.h"
#include "widgets/editor/edit_commands.h"

namespace tawami {

namespace {

void applyRestructured(Editor& editor, const QString& name, Restructured result) {
    editor.apply(name, std::move(result.document), Selection::of(std::move(result.parts)));
}

bool anySelectedHas(const Editor& editor, bool (*isWanted)(const Effects&)) {
    const Document& document = editor.document();
    return std::ranges::any_of(editor.selected().outermost, [&](ObjectId id) {
        const GroupEntry* entry = document.findGroup(id);
        return isWanted(entry ? entry->group->effects : document.at(id)->effects) &&
               isEditable(document, id);
    });
}

void addLayer(Editor& editor) {
    Document document = editor.document();
    const ObjectId id = document.takeId();
    const auto count = std::ranges::count_if(
        document.groups(), [](const GroupEntry& entry) { return entry->isLayer; });
    Members members = document.tree();
    members.emplace_back(
        Branch{id, Shared(Group{tr("Layer %1").arg(count + 1).toStdString(), true})});
    document.setTree(std::move(members));
    editor.apply(tr("New Layer"), std::move(document), Selection{.groups = {id}});
}

void addGroupCommands(Commands& commands, Editor& editor) {
    commands.add({"new-layer", tr("New &Layer"), tr("Add an empty layer in front, and draw on it"),
                  "Ctrl+Shift+N"},
                 [&] { addLayer(editor); });
    commands.add(
        {"group", tr("&Group"), tr("Make the selection one thing to select and move"), "Ctrl+G"},
        [&] {
            applyRestructured(editor, tr("Group"),
                              grouped(editor.document(), editor.selected().movable));
        },
        [&] { return !editor.selected().movable.isEmpty(); });
    commands.add(
        {"ungroup", tr("&Ungroup"), tr("Free the members of the selected groups"), "Ctrl+Shift+G"},
        [&] {
            if (ungroupingMayShow(editor.document(), editor.selected().movable))
                emit editor.noticed(tr("Each member has taken over the group's opacity and "
                                       "effects, which looks different where they overlap."));
            applyRestructured(editor, tr("Ungroup"),
                              ungrouped(editor.document(), editor.selected().movable));
        },
        [&] { return !editor.selected().movable.groups.empty(); });
    commands.add(
        {"set-clip", tr("Set &Clip"), tr("Show the selection only inside its frontmost shape"),
         "Ctrl+7"},
        [&] {
            applyRestructured(editor, tr("Set Clip"),
                              clippedByFrontmost(editor.document(), editor.selected().movable));
        },
        [&] {
            return editor.selected().outermost.size() > 1 && editor.selected().editable.size() > 1;
        });
    commands.add(
        {"release-clip", tr("&Release Clip"),
         tr("Turn the selection's clip or mask back into shapes"), "Ctrl+Alt+7"},
        [&] {
            applyRestructured(editor, tr("Release Clip"),
                              withClipsReleased(editor.document(), editor.selected().movable));
        },
        [&] {
            return anySelectedHas(
                editor, [](const Effects& effects) { return effects.clip || effects.mask; });
        });
    commands.add(
        {"remove-filter", tr("R&emove Filter"),
         tr("Take the blur, shadow or other filter off the selection")},
        [&] {
            editor.apply(tr("Remove Filter"),
                         withLooksEdited(editor.document(), editor.selected().movable,
                                         [](double&, Effects& effects) { effects.filter = {}; }));
        },
        [&] {
            return anySelectedHas(
                editor, [](const Effects& effects) { return static_cast<bool>(effects.filter); });
        });
}

void addAlignCommands(Commands& commands, Editor& editor) {
    const auto addAlign = [&](const char* id, const QString& text, const QString& what, Axis axis,
                              double share) {
        commands.add(
            {id, text,
             tr("Line up the selection's %1; a single thing goes to the page's").arg(what)},
            [&editor, axis, share] {
                const NodeSet& nodes = editor.selection().nodes;
                editor.apply(
                    tr("Align"),
                    nodes.empty()
                        ? aligned(editor.document(), editor.selected().movable, axis, share)
                        : withNodesAligned(editor.document(), nodes, axis, share));
            },
            [&] { return !editor.selected().box.isEmpty(); });
    };
    addAlign("align-left", tr("Align &Left"), tr("left edges"), Axis::Across, 0);
    addAlign("align-centre", tr("Align &Centres"), tr("centres from left to right"), Axis::Across,
             0.5);
    addAlign("align-right", tr("Align &Right"), tr("right edges"), Axis::Across, 1);
    addAlign("align-top", tr("Align &Tops"), tr("top edges"), Axis::Down, 0);
    addAlign("align-middle", tr("Align &Middles"), tr("middles from top to bottom"), Axis::Down,
             0.5);
    addAlign("align-bottom", tr("Align &Bottoms"), tr("bottom edges"), Axis::Down, 1);

    const auto addDistribute = [&](const CommandInfo& info, Axis axis) {
        commands.add(
            info,
            [&editor, axis] {
                const NodeSet& nodes = editor.selection().nodes;
                editor.apply(tr("Distribute"),
                             nodes.empty()
                                 ? distributed(editor.document(), editor.selected().movable, axis)
                                 : withNodesDistributed(editor.document(), nodes, axis));
            },
            [&] {
                const NodeSet& nodes = editor.selection().nodes;
                return (nodes.empty() ? editor.selected().outermost.size() : nodes.size()) > 2;
            });
    };
    addDistribute({"distribute-across", tr("Distribute &Across"),
                   tr("Make the gaps from left to right equal")},
                  Axis::Across);
    addDistribute(
        {"distribute-down", tr("Distribute &Down"), tr("Make the gaps from top to bottom equal")},
        Axis::Down);
}

} // namespace

void addStructureCommands(Commands& commands, Editor& editor) {
    addGroupCommands(commands, editor);
    addAlignCommands(commands, editor);
}

} // namespace tawami
