#include "widgets/editor/edit_commands.h"

namespace tawami {

NodeSet nodesToEdit(const Editor& editor) {
    const NodeSet& nodes = editor.selection().nodes;
    return nodes.empty() ? nodesOf(editor.document(), editor.selected().editable) : nodes;
}

void addNodeCommands(Commands& commands, Editor& editor) {
    using Edit = Document (*)(Document, const NodeSet&);
    enum class Nodes : unsigned char { Stay, AreRenumbered };

    const auto hasNodes = [&] { return !editor.selection().nodes.empty(); };
    const auto canEdit = [&] { return !editor.selected().editable.empty(); };
    const auto add = [&](const CommandInfo& info, Edit edit, Nodes effect,
                         const std::function<bool()>& isEnabled, const QString& ifIdle = {}) {
        const auto run = [&editor, edit, effect, ifIdle, name = QString(info.text).remove('&')] {
            Selection selection = editor.selection();
            const NodeSet nodes = nodesToEdit(editor);
            if (effect == Nodes::AreRenumbered)
                selection.nodes.clear();
            Document edited = edit(editor.document(), nodes);
            if (!ifIdle.isEmpty() && edited == editor.document())
                emit editor.noticed(ifIdle);
            else
                editor.apply(name, std::move(edited), selection);
        };
        commands.add(info, run, isEnabled);
    };

    add({"insert-nodes", tr("&Insert Nodes"),
         tr("Add a node halfway between the selected ones; the shape stays"), "Ins"},
        withNodesBetween, Nodes::AreRenumbered, canEdit);
    add({"delete-nodes", tr("&Delete Nodes"),
         tr("Remove the selected nodes and keep the shape as well as possible")},
        withoutNodes, Nodes::AreRenumbered, hasNodes);
    add({"make-smooth", tr("Make &Smooth"), tr("Line up the handles of the selected nodes"),
         "Shift+S"},
        withSmoothNodes, Nodes::Stay, canEdit);
    add({"make-corner", tr("Make &Corner"),
         tr("Let the handles of the selected nodes move separately"), "Shift+C"},
        withCornerNodes, Nodes::Stay, canEdit);
    add({"harmonise", tr("&Harmonise"),
         tr("Slide smooth nodes until the curvature is the same on both sides"), "Shift+A"},
        withNodesHarmonised, Nodes::Stay, canEdit,
        tr("There was nothing to harmonise. It evens out a smooth node between two curves that "
           "bend the same way."));
    add({"add-extremes", tr("Add Nodes at E&xtremes"),
         tr("Add a node wherever the curve is level or upright; the shape stays"), "Shift+X"},
        withNodesAtExtremes, Nodes::AreRenumbered, canEdit,
        tr("Every extreme has a node already."));

    add({"raise-degree", tr("&Raise Degree"),
         tr("Give the segments one more handle; the shape stays"), "Shift+D"},
        withDegreeRaised, Nodes::Stay, canEdit);
    add({"break-path", tr("&Break at Nodes"), tr("Cut the path at the selected nodes"), "Shift+B"},
        withContoursCut, Nodes::AreRenumbered, hasNodes);
    add({"join-ends", tr("&Join Ends"), tr("Connect the two nearest selected ends"),
         "Shift+J; Ctrl+J"},
        withEndsJoined, Nodes::AreRenumbered, canEdit);
    add({"close-path", tr("C&lose Path"), tr("Connect the path's end to its start")},
        withContoursClosed, Nodes::Stay, canEdit);
    add({"open-path", tr("&Open Path"), tr("Open a closed path at the selected node")},
        withContoursOpened, Nodes::AreRenumbered, canEdit);
}

} // namespace tawami
