#include "widgets/editor/edit_commands.h"

namespace tawami {

void addNodeCommands(Commands& commands, Editor& editor) {
    using Edit = Document (*)(Document, const NodeSet&);
    enum class Nodes : unsigned char { Stay, AreRenumbered };

    const auto tr = [](const char* text) { return QObject::tr(text); };
    const auto hasNodes = [&] { return !editor.selection().nodes.empty(); };
    const auto canEdit = [&] { return !editor.selected().editable.empty(); };
    const auto add = [&](const CommandInfo& info, Edit edit, Nodes effect,
                         const std::function<bool()>& isEnabled) {
        const auto run = [&editor, edit, effect, name = QString(info.text).remove('&')] {
            Selection selection = editor.selection();
            const NodeSet nodes = selection.nodes.empty()
                                      ? nodesOf(editor.document(), editor.selected().editable)
                                      : selection.nodes;
            if (effect == Nodes::AreRenumbered)
                selection.nodes.clear();
            editor.apply(name, edit(editor.document(), nodes), selection);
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
