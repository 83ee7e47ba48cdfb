#include "widgets/editor/edit_commands.h"

#include "widgets/editor/clipboard.h"

namespace tawami {

namespace {

void addHistoryCommands(Commands& commands, History& history) {
    QAction* undo = commands.add(
        {"undo", QObject::tr("&Undo"), QObject::tr("Take back the last change"), "Ctrl+Z"},
        [&history] { history.undo(); });
    QAction* redo = commands.add({"redo", QObject::tr("&Redo"),
                                  QObject::tr("Make the change again"), "Ctrl+Shift+Z; Ctrl+Y"},
                                 [&history] { history.redo(); });
    const auto describe = [&history, undo, redo] {
        undo->setEnabled(history.undoName().has_value());
        undo->setText(QObject::tr("&Undo %1").arg(history.undoName().value_or("")).trimmed());
        redo->setEnabled(history.redoName().has_value());
        redo->setText(QObject::tr("&Redo %1").arg(history.redoName().value_or("")).trimmed());
    };
    QObject::connect(&history, &History::changed, &commands, describe);
    describe();
}

void deleteSelection(Editor& editor) {
    const Selection& selection = editor.selection();
    if (selection.nodes.empty())
        editor.apply(QObject::tr("Delete"),
                     withoutObjects(editor.document(), editableSelection(editor)));
    else
        editor.apply(QObject::tr("Delete Nodes"), withoutNodes(editor.document(), selection.nodes),
                     {selection.objects});
}

void selectAll(Editor& editor) {
    const Selection& selection = editor.selection();
    if (selection.nodes.empty())
        editor.select(
            {objectsInside(editor.document(), {{-kInfinity, -kInfinity}, {kInfinity, kInfinity}})});
    else
        editor.select({selection.objects, nodesOf(editor.document(), selection.objects)});
}

} // namespace

void addEditCommands(Commands& commands, Editor& editor) {
    const auto tr = [](const char* text) { return QObject::tr(text); };
    const auto hasSelection = [&] { return !editor.selection().objects.empty(); };
    const auto canEdit = [&] { return !editableSelection(editor).empty(); };
    const auto selected = [&] { return excerpt(editor.document(), editor.selection().objects); };

    addHistoryCommands(commands, editor.history());
    commands.add(
        {"copy", tr("&Copy"), tr("Copy the selection as SVG, which other programs can paste"),
         "Ctrl+C"},
        [=] { copyToClipboard(selected()); }, hasSelection);
    commands.add(
        {"cut", tr("Cu&t"), tr("Copy the selection and remove it"), "Ctrl+X"},
        [=, &editor] {
            copyToClipboard(selected());
            editor.apply(tr("Cut"), withoutObjects(editor.document(), editableSelection(editor)));
        },
        canEdit);
    commands.add(
        {"duplicate", tr("D&uplicate"), tr("Add a copy of the selection beside it"), "Ctrl+D"},
        [=, &editor] {
            const double offset = std::ceil(editor.document().page().width() / 80);
            insertDrawing(editor, tr("Duplicate"), selected(), {offset, offset});
        },
        hasSelection);
    commands.add(
        {"delete", tr("&Delete"), tr("Delete the selected nodes or objects"), "Del; Backspace"},
        [&] { deleteSelection(editor); }, canEdit);
    commands.add({"select-all", tr("Select &All"),
                  tr("Select every object, or every node while editing nodes"), "Ctrl+A"},
                 [&] { selectAll(editor); });
    commands.add(
        {"select-none", tr("Select &None"), tr("Clear the selection"), "Ctrl+Shift+A"},
        [&] { editor.select({}); }, hasSelection);
}

ObjectSet editableSelection(const Editor& editor) {
    ObjectSet ids;
    for (const Item& item : editor.document().items()) {
        if (editor.selection().objects.contains(item.id()) && item.isEditable())
            ids.insert(item.id());
    }
    return ids;
}

ObjectSet selectedPaths(const Editor& editor) {
    ObjectSet paths = editableSelection(editor);
    std::erase_if(paths, [&](ObjectId id) {
        return std::holds_alternative<Picture>(editor.document().at(id)->shape);
    });
    return paths;
}

void transformSelection(Editor& editor, const QString& name, const Affine& map, Editor::Step step) {
    const ObjectSet ids = editableSelection(editor);
    const Vec2 centre = outlineBounds(editor.document(), ids).centre();
    editor.apply(name, withObjectsTransformed(editor.document(), ids, map.about(centre)), step);
}

void moveSelection(Editor& editor, const QString& name, Vec2 move, Editor::Step step) {
    const NodeSet& nodes = editor.selection().nodes;
    editor.apply(name,
                 nodes.empty()
                     ? withObjectsTransformed(editor.document(), editableSelection(editor),
                                              Affine::translation(move))
                     : withNodesMoved(editor.document(), nodes, move),
                 step);
}

void insertDrawing(Editor& editor, const QString& name, const Document& source, Vec2 offset) {
    Document document = editor.document();
    ObjectSet added = addAll(document, source, offset);
    editor.apply(name, std::move(document), {std::move(added)});
}

void insertObject(Editor& editor, const QString& name, Object object) {
    Document document = editor.document();
    const ObjectId id = document.add(std::move(object));
    editor.apply(name, std::move(document), Selection{{id}});
}

} // namespace tawami
